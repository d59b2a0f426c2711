package modular

import (
	"cmp"
	"encoding/binary"
	"math/big"
	"slices"

	"github.com/popov/popov/internal/algorithm/echelon"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/arith/primes"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/fields/rational"
	"github.com/popov/popov/internal/kernel/bigint"
	"github.com/popov/popov/internal/kernel/rns"
	"github.com/popov/popov/internal/run/checkpoint"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/view"
)

var (
	knownDivisor = trace.Optional("a divisor of the determinant, from a linear system")
	byPrimes     = trace.Required("residues, and Chinese remainders")
)

// Determinant returns the determinant of a constant matrix. By Cramer's rule, the least denominator of the solution of
// an integer system divides it. That is most of it, and the primes need only pass Hadamard's bound over that divisor.
func (r Rationals) Determinant(a view.Block) view.Vec {
	n := a.Rows
	if chi, ok := smallCharPoly(r.f, a); ok {
		if n%2 == 1 {
			return r.f.Negated(chi.At(0))
		}
		return chi.At(0)
	}
	return r.denseDeterminant(a, func(m rational.Cleared, isWanted bool) *big.Int { return r.divisor(a, m, isWanted) })
}

// DeterminantWith takes a matrix of integers, and a positive divisor of its determinant.
func (r Rationals) DeterminantWith(a view.Block, divisor *big.Int) view.Vec {
	return r.denseDeterminant(a, func(rational.Cleared, bool) *big.Int { return divisor })
}

func (r Rationals) denseDeterminant(a view.Block, search divisorSearch) view.Vec {
	return r.determinant(rational.Constants(a), search, func(f *arith.Field, entries view.Vec) view.Vec {
		return echelon.Determinant(f, entries.Block(a.Rows, a.Rows))
	})
}

// A divisorSearch returns a divisor of the determinant of a cleared matrix, which is 0 only if that is. Unless one is wanted at any cost, it may settle for 1.
type divisorSearch = func(m rational.Cleared, isWanted bool) *big.Int

// A flat algorithm takes the list of the entries of a matrix.
type flat[Out any] = arith.Algorithm[view.Vec, Out]

func (r Rationals) determinant(a rational.Matrix, search divisorSearch, generic flat[view.Vec]) view.Vec {
	files := r.openJob("det", a)
	m, bits := clearTighter(r.f, a, false)
	divisor, isSaved := r.savedDivisor(a, m, bits, search)
	if divisor.Sign() == 0 {
		r.EndPart()
		return r.f.Zeros(1)
	}
	s := withScales(r.f, m).keepIn(files, func(values [][]uint64) bool { return len(values) == 1 && len(values[0]) == 1 })
	if s.avoids = divisor; isSaved {
		s.saved.doubted[noPrime] = true
	}
	return s.liftDeterminant(m, bits+1-divisor.BitLen(), 1, generic)
}

// noPrime stands for the prime in the file of a divisor.
const noPrime = 0

// savedDivisor is divisor, through the checkpoint if there is one. There, whether it is worth finding must not depend on the processor.
func (r Rationals) savedDivisor(a rational.Matrix, m rational.Cleared, bits int, search divisorSearch) (divisor *big.Int, isSaved bool) {
	const fewestRows, longestEntry = 64, 128
	if checkpoint.Of(r.f.Ctx) == nil {
		return search(m, false), false
	} else if a.Rows < fewestRows || bits > longestEntry*a.Rows {
		return bigint.One, false
	}
	files := r.openJob([]string{rational.ByRows: "divisor by rows", rational.ByColumns: "divisor by columns"}[m.Side], a)
	if values, ok := files.Load(noPrime, func(values [][]uint64) bool { return len(values) == 1 && len(values[0]) > 0 && values[0][0] != 0 }); ok {
		var digits []byte
		for _, word := range values[0] {
			digits = binary.BigEndian.AppendUint64(digits, word)
		}
		return new(big.Int).SetBytes(digits), true
	}
	divisor = search(m, true)
	var words []uint64
	for digits := range slices.Chunk(divisor.FillBytes(make([]byte, 8*ints.CeilDiv(divisor.BitLen(), 64))), 8) {
		words = append(words, binary.BigEndian.Uint64(digits))
	}
	if len(words) > 0 {
		files.Save(noPrime, [][]uint64{words})
	}
	return divisor, false
}

// anyRightSide is as good as any other.
func anyRightSide(n int) rns.Ints {
	right := rns.NewInts(n)
	for j := range right.Small {
		k := int64(j % 251)
		right.Small[j] = k*k*k%251 - 125
	}
	return right
}

// leastDenominator is that of the one solution of s.
func (s system) leastDenominator(p primes.Prime) *big.Int {
	x, z := s.byLifting(p)[0], quietly(s.f).Integers()
	common := x.denominator
	for j := 0; j < s.n && !bigint.IsOne(common); j++ {
		common = z.GCD(common, x.numerators.At(j))
	}
	return z.Quo(x.denominator, common)
}

// divisor is the divisorSearch of a dense matrix.
func (r Rationals) divisor(a view.Block, m rational.Cleared, isWanted bool) *big.Int {
	n := a.Rows
	stacked := rational.Cleared{Shape: rational.Shape{Rows: n + 1, Cols: n}, Ints: rns.Concat(m.Ints, anyRightSide(n))}
	s := newSystem(r.f, stacked, ints.Range(0, n+1), ints.Range(0, n))
	if !knownDivisor.IsOn() || !isWanted && 2*s.liftingCost() >= s.primesCost() {
		return bigint.One
	}
	defer r.f.Begin(knownDivisor, n).End()
	switch p := r.profiles(m)(); {
	case len(p.rows) == n:
		return s.leastDenominator(p.prime)
	case r.Rank(a) < n:
		return new(big.Int)
	}
	return bigint.One
}

// CharPoly is the determinant of xI - a. With its denominators cleared, that is within Hadamard's bound on the unit circle.
func (r Rationals) CharPoly(a view.Block, generic arith.Algorithm[view.Block, view.Vec]) view.Vec {
	if chi, ok := smallCharPoly(r.f, a); ok {
		return chi
	}
	return r.charPoly(rational.Constants(a), func(f *arith.Field, entries view.Vec) view.Vec { return generic(f, entries.Block(a.Rows, a.Rows)) })
}

func (r Rationals) charPoly(a rational.Matrix, generic flat[view.Vec]) view.Vec {
	n, files := a.Rows, r.openJob("charpoly", a)
	m, bits := clearTighter(r.f, a, true)
	s := withScales(r.f, m).keepIn(files, func(values [][]uint64) bool { return len(values) == 1 && len(values[0]) == n+1 })
	s.preferRoots(m, bits)
	return s.liftDeterminant(m, bits, n+1, generic)
}

// PolyDeterminant has the same bound as CharPoly. A prime may lower the degrees, so generic must take any matrix.
func (r Rationals) PolyDeterminant(a view.Polys, generic arith.Algorithm[view.Polys, view.Vec]) view.Vec {
	entries := rational.Polynomials(a, whole)
	m, bits := clearTighter(r.f, entries, false)
	length := contents.PolyMatrixOf(r.f, a).MinorDegree() + 1
	s := withScales(r.f, m).keepIn(r.openJob("polynomial det", entries), func(values [][]uint64) bool { return len(values) == 1 && len(values[0]) <= length })
	s.preferRoots(m, bits)
	return r.f.Trim(s.liftDeterminant(m, bits, length, func(f *arith.Field, entries view.Vec) view.Vec {
		return f.Clone(generic(f, trimmed(f, m.Polys(entries))))
	}))
}

// liftDeterminant takes a supply from withScales, and returns count coefficients of a determinant of the matrix
// before it was cleared. Times the scales, and over the number that s avoids, they are integers of at most so many bits.
func (s *supply) liftDeterminant(m rational.Cleared, bits, count int, generic arith.Algorithm[view.Vec, view.Vec]) view.Vec {
	defer s.f.Begin(byPrimes, m.Rows).End()
	compute := func(p primes.Prime, residues view.Vec) ([]view.Vec, bool) {
		entries, ok := unscale(p, m, residues)
		if !ok {
			return nil, false
		}
		return []view.Vec{generic(p.Field, entries)}, true
	}
	z, divisor := quietly(s.f).Integers(), cmp.Or(s.avoids, bigint.One)
	divided := func(dst []uint64, found image[[]view.Vec]) {
		copy(dst, view.Slice[uint64](found.Field.Scaled(view.Of([]uint64{found.Inv(found.ReduceBig(divisor))}), found.value[0])))
	}
	s.doPart(bits+rns.SpareBits, compute)
	expectBits(s.f, bits)
	scale := z.Product(m.Scales)
	integers := combine(s.f, s.gather(bits+rns.SpareBits, compute), count, divided).times(scale, 0, count)
	if s.hasDoubts() {
		spare, residues := s.spare(compute), make([]uint64, count)
		divided(residues, spare)
		s.requireAgreement(integers, spare.Prime, view.Slice[uint64](spare.Field.Scaled(view.Of([]uint64{spare.ReduceBig(scale)}), view.Of(residues))))
	}
	if !bigint.IsOne(divisor) {
		integers = rns.Of(z.Mul(integers.At(0), divisor))
	}
	return fractions(s.f, integers, scale)
}

// trimmed trims each entry, in place.
func trimmed(f *arith.Field, a view.Polys) view.Polys {
	for at, p := range a.Data {
		a.Data[at] = f.Trim(p)
	}
	return a
}
