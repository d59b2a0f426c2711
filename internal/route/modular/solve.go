package modular

import (
	"math/big"
	"slices"

	"github.com/popov/popov/internal/algorithm/echelon"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/arith/primes"
	"github.com/popov/popov/internal/fields/rational"
	"github.com/popov/popov/internal/kernel/bigint"
	"github.com/popov/popov/internal/kernel/rns"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/pattern"
	"github.com/popov/popov/internal/storage/view"
)

// A system is X·A = B over the integers, where A is n×n and invertible modulo a known prime, and B has m rows.
type system struct {
	f    *arith.Field
	n, m int
	ints rns.Ints // A, then B
	// transposed, if not nil, is the pattern of the transpose of A, whose entries alone are listed.
	transposed *pattern.Pattern
	// bits bounds det A, and the numerators that Cramer's rule puts over it.
	bits int
	// No column of A has magnitudes that add up to 2^normBits, and no entry of B reaches 2^rightBits.
	normBits, rightBits int
}

// newSystem takes the rows of A, then those of B, in the given columns of a matrix.
func newSystem(f *arith.Field, matrix rational.Cleared, rows, cols []int) system {
	n := len(cols)
	both := rational.Cleared{Shape: rational.Shape{Rows: len(rows), Cols: n}}
	both.Ints = matrix.Ints.Pick(len(rows)*n, func(at int) int {
		if at%n == 0 {
			f.Check()
		}
		return matrix.Start(rows[at/n], cols[at%n])
	})
	_, norm := normBits(f, rational.Cleared{Shape: rational.Shape{Rows: n, Cols: n}, Ints: both.Ints})
	return system{f, n, len(rows) - n, both.Ints, nil, minorBits(f, both, false), norm, both.Ints.Slice(n*n, both.Len()).Largest().BitLen()}
}

var (
	byLifting      = trace.Optional("Dixon's p-adic lifting")
	smallSolution  = trace.Declare("rational system: proved before the bound")
	byCramer       = trace.Declare("rational system: by primes, up to the bound")
	singularModulo = trace.Declare("rational system: singular modulo a later prime")
)

// solve returns X. A is invertible modulo p.
func (s system) solve(p primes.Prime) []commonRow {
	switch {
	case s.n == 0 || s.m == 0:
		return slices.Repeat([]commonRow{{denominator: bigint.One}}, s.m)
	case s.transposed != nil || byLifting.If(s.liftingCost() < s.primesCost()):
		return s.byLifting(p)
	}
	return s.byPrimes()
}

// certified returns X if the approximation shows it, and else nil.
//
// The numerators N and the denominator d of a row have N·A ≡ d·B modulo M. If both
// sides are below M/2 in magnitude, they are equal.
func (s system) certified(x approximation) []commonRow {
	rows := reconstruct(quietly(s.f).Integers(), x, ints.Map(s.m+1, func(i int) int { return i * s.n }), s.normBits)
	for _, row := range rows {
		if max(row.numerators.Largest().BitLen()+s.normBits, row.denominator.BitLen()+s.rightBits) > x.modulus().BitLen()-2 {
			return nil
		}
	}
	return rows
}

// byPrimes solves modulo primes. It refuses only those that divide det A. If no certificate holds sooner,
// it goes on to the bound of Cramer's rule, where det A and det A·X are integers that the primes give.
func (s system) byPrimes() []commonRow {
	defer s.f.Begin(byPrimes, s.n).End()
	const earlyFactor = 3 // between attempts, so that those in vain cost little
	need := s.bits + rns.SpareBits
	expectBits(s.f, need)
	source := &supply{f: s.f, ints: s.ints}
	solve := func(p primes.Prime, residues view.Vec) (view.Vec, bool) {
		both := residues.Block(s.n+s.m, s.n)
		e := echelon.Of(p.Field, both.RowRange(0, s.n), echelon.BlockFactors, 0)
		defer e.Release()
		if singularModulo.If(e.Rank < s.n) {
			return view.Vec{}, false
		}
		image := p.Field.New(s.m*s.n + 1) // X, then det A
		x := image.Block(s.m, s.n)
		p.Field.CopyBlock(x, both.RowRange(s.n, both.Rows))
		e.Reduce(x)
		e.Coordinates(x)
		p.Field.Copy(arith.Lead(image), e.Determinant())
		return image, true
	}
	var images []image[view.Vec]
	for goal := s.normBits + 2*plausibleBits; ; goal *= earlyFactor {
		if 2*goal > need {
			goal = need
		}
		if bitsOf(images) <= goal {
			images = append(images, cover(source, goal-bitsOf(images), solve)...)
		}
		x := combine(s.f, images, s.m*s.n+1, copyResidues)
		if byCramer.If(bitsOf(images) > need) {
			rows, d := make([]commonRow, s.m), new(big.Int).Abs(x.times(bigint.One, s.m*s.n, s.m*s.n+1).At(0))
			numerators := x.times(d, 0, s.m*s.n)
			for i := range rows {
				rows[i] = commonRow{numerators.Slice(i*s.n, (i+1)*s.n), d}
			}
			return rows
		}
		if rows := s.certified(x); smallSolution.If(rows != nil) {
			return rows
		}
	}
}

// primesCost and liftingCost are in nanoseconds, for a solution as large as the bound.
func (s system) primesCost() float64 {
	const perInteger = 4
	p := primes.Nth(s.f.Setup, 0)
	return float64(s.bits/p.Bits()+1) * (p.Field.EliminationCost(s.n, s.n) + p.Field.ProductCost(s.m, s.n, s.n) + perInteger*float64(s.ints.Len()))
}

func (s system) liftingCost() float64 {
	const perResidue = 25
	p := primes.Nth(s.f.Setup, 0)
	k := float64(max(s.normBits, s.rightBits)/p.Bits() + 1)
	step := (1+k)*p.Field.ProductCost(s.m, s.n, s.n) + k*(perResidue+k)*float64(s.m*s.n)
	return (float64(2*s.bits/p.Bits()+1)*step + 2*p.Field.ProductCost(s.n, s.n, s.n)) * float64(s.f.Limits.LiftingPercent) / 100
}
