package modular

import (
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/popov/popov/internal/algorithm/echelon"
	"github.com/popov/popov/internal/algorithm/schur"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/arith/primes"
	"github.com/popov/popov/internal/fields/rational"
	"github.com/popov/popov/internal/kernel/bigint"
	"github.com/popov/popov/internal/kernel/modp"
	"github.com/popov/popov/internal/kernel/rns"
	"github.com/popov/popov/internal/route/profile"
	"github.com/popov/popov/internal/run/memory"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/pattern"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// Sparse is the route of sparse matrices over the rationals. It has the proofs of the dense one. Package route describes its methods.
type Sparse struct{ r Rationals }

// Sparse returns that route.
func (r Rationals) Sparse() Sparse { return Sparse{r} }

func onPattern[Out any](a arith.Sparse, generic arith.Algorithm[arith.Sparse, Out]) flat[Out] {
	return func(f *arith.Field, entries view.Vec) Out { return generic(f, f.SparseOn(a.Pattern, entries)) }
}

// SparseSimilarity is Similarity for them.
type SparseSimilarity struct {
	InvariantFactors arith.Algorithm[arith.Sparse, []view.Vec]
	CharPoly         arith.Algorithm[arith.Sparse, view.Vec]
}

// CharPoly is the route's.
func (s Sparse) CharPoly(a arith.Sparse, generic SparseSimilarity) view.Vec {
	return s.r.charPoly(rational.Sparse(a), onPattern(a, generic.CharPoly))
}

// MinPoly is the route's.
func (s Sparse) MinPoly(a arith.Sparse, generic SparseSimilarity) view.Vec {
	return s.r.minPoly(rational.Sparse(a), onPattern(a, generic.InvariantFactors), func() view.Vec { return s.CharPoly(a, generic) })
}

// InvariantFactors is the route's.
func (s Sparse) InvariantFactors(a arith.Sparse, generic SparseSimilarity) []view.Vec {
	return s.r.invariantFactors(rational.Sparse(a), onPattern(a, generic.InvariantFactors), func() view.Vec { return s.CharPoly(a, generic) })
}

// Determinant is the route's.
func (s Sparse) Determinant(a arith.Sparse) view.Vec {
	search := func(m rational.Cleared, isWanted bool) *big.Int { return s.divisor(a, m, isWanted) }
	return s.r.determinant(rational.Sparse(a), search, onPattern(a, schur.Determinant))
}

// divisor lifts a solution if the elimination ends in a large dense block. A step of that then costs far less than a prime.
func (s Sparse) divisor(a arith.Sparse, m rational.Cleared, isWanted bool) *big.Int {
	n := a.Rows
	first := cover(&supply{f: quietly(s.r.f), ints: m.Ints}, 0, func(p primes.Prime, residues view.Vec) ([2]int, bool) {
		x := schur.Of(p.Field, p.Field.SparseOn(a.Pattern, residues))
		defer x.Release()
		return [2]int{x.Rank(), x.DenseRank()}, true
	})[0]
	switch rank, dense := first.value[0], first.value[1]; {
	case rank < n && (Sparse{Over(quietly(s.r.f))}).Rank(a) < n:
		return new(big.Int)
	case rank < n || !knownDivisor.If(isWanted || dense >= s.r.f.Limits.KrylovDegree/2):
		return bigint.One
	}
	defer s.r.f.Begin(knownDivisor, n).End()
	return newSparseSystem(s.r.f, m, anyRightSide(n), 1).leastDenominator(first.Prime)
}

// newSparseSystem takes the square integer matrix M of M·x = b, and so many right-hand sides in turn.
// A numerator is a minor of M with one column replaced, so it is at most the sum of the magnitudes in b times a minor of M.
func newSparseSystem(f *arith.Field, m rational.Cleared, right rns.Ints, count int) system {
	norm, _ := normBits(f, m)
	rightBits := right.Largest().BitLen()
	return system{f, m.Rows, count, rns.Concat(m.Ints, right), m.Pattern, minorBits(f, m, false) + rightBits + bits.Len(uint(m.Rows)), norm, rightBits}
}

// Rank is the route's.
func (s Sparse) Rank(a arith.Sparse) int {
	f := s.r.f
	units, a := s.WithoutUnits(a)
	if !schur.IsSparse(f, a.Rows, a.Cols, a.Len()) {
		return units + s.r.Rank(f.DenseOf(a))
	} else if a.Cols > a.Rows {
		a = f.SparseTransposed(a)
	}
	rank, _ := profile.Rank(a.Cols, s.guesses(a, a.Cols, schur.Of))
	return units + rank
}

var exactUnits = trace.Optional("sparse elimination over the integers, on 1 and -1")

// WithoutUnits eliminates on entries 1 and -1 of a, once its rows are cleared. It returns their number, and the
// complement without its zero rows and columns. Over the integers, that has the other invariant factors.
//
// It computes modulo one prime p. Let no row have magnitudes that add up to over s. If each value so
// far is an integer below p/2s, then the next is below p/2, and so is the residue nearest zero. It stops before that fails.
func (s Sparse) WithoutUnits(a arith.Sparse) (count int, rest arith.Sparse) {
	const prime, mostBits = 1<<32 - 5, 24
	f := s.r.f
	m := rational.Sparse(a).Clear(quietly(f).Integers(), rational.ByRows)
	if !exactUnits.If(m.Ints.Largest().BitLen() <= mostBits) {
		rest, _, _ = f.Compacted(arith.Sparse{Pattern: a.Pattern, Values: fractions(f, m.Ints, bigint.One)})
		return 0, rest
	}
	p := primes.New(prime, f.Setup)
	residues := rns.Residues(quietly(f).Integers(), m.Ints, []*modp.Modulus{p.Modulus}).Data
	count, rest = schur.ByUnits(p.Field.In(f.Ctx), arith.Sparse{Pattern: a.Pattern, Values: view.Of(residues)}, func(a arith.Sparse) func(view.Vec) bool {
		norm := uint64(1)
		for i := range a.Rows {
			var sum uint64
			for _, x := range view.Slice[uint64](a.RowValues(i)) {
				sum += min(x, prime-x)
			}
			norm = max(norm, sum)
		}
		most := prime / 2 / norm
		return func(node view.Vec) bool {
			var largest uint64
			for _, x := range view.Slice[uint64](node) {
				largest = max(largest, min(x, prime-x))
			}
			return max(largest, 1) < most
		}
	})
	numbers := memory.Make[rational.Number](rest.Len())
	for at, x := range view.Slice[uint64](rest.Values) {
		numbers[at] = rational.FromInt(int64(x) - prime*int64(2*x/prime))
	}
	return count, arith.Sparse{Pattern: rest.Pattern, Values: view.Of(numbers)}
}

// Dependencies is the route's.
func (s Sparse) Dependencies(a arith.Sparse) echelon.Combinations {
	c, _ := profile.Dependencies(s.r.f, a.Cols, s.guesses(a, a.Cols, schur.Canonical))
	return c
}

// Solve is the route's.
func (s Sparse) Solve(a arith.Sparse, b view.Block) (c echelon.Combinations, outside int) {
	f := s.r.f
	both := f.NewTriplets(a.Len())
	right, _ := f.SparseOf(f.Transposed(b), math.MaxInt)
	both.AddSparse(a, 0, 0)
	both.AddSparse(right, 0, a.Cols)
	c, outside, _ = profile.Solve(f, a.Cols, b.Rows, s.guesses(both.Sum(a.Rows, a.Cols+b.Rows), a.Cols, schur.Canonical))
	return c, outside
}

// guesses are for the transpose of a, from one prime after another, and never run out. They eliminate in so many
// of its columns. Of the later ones, they have only the first that is outside the span of those.
func (s Sparse) guesses(a arith.Sparse, cols int, eliminate func(*arith.Field, arith.Sparse) *schur.Factors) profile.Guesses {
	m := rational.Sparse(a).Clear(quietly(s.r.f).Integers(), rational.ByRows)
	source := &supply{f: quietly(s.r.f), ints: m.Ints}
	return func(yield func(profile.Guess) bool) {
		for yield(cover(source, 0, func(p primes.Prime, residues view.Vec) (profile.Guess, bool) {
			f, image := p.Field, p.Field.SparseOn(a.Pattern, residues)
			left, right := f.SparseSelect(image, ints.Range(0, a.Rows), pattern.Places(a.Cols, ints.Range(0, cols)), cols), schur.Columns(f, image, ints.Range(cols, a.Cols))
			x := eliminate(f, left)
			defer x.Release()
			g := profile.Guess{Rows: slices.Sorted(slices.Values(x.Cols)), Cols: slices.Sorted(slices.Values(x.Rows))}
			if outside := schur.Outside(f, left, x.Solve(right), right); outside >= 0 {
				g.Rows = append(g.Rows, cols+outside)
			}
			g.Express = func(g profile.Guess, wanted []int, _ bool) (view.Block, bool) {
				return s.express(m, p, g.Cols, g.Rows, wanted)
			}
			return g, true
		})[0].value) {
		}
	}
}

// express writes the wanted columns of m on the pivot columns. It lifts the solution in the pivot rows, and checks the other rows by an exact product.
func (s Sparse) express(m rational.Cleared, p primes.Prime, rows, cols, wanted []int) (x view.Block, ok bool) {
	f, rank := quietly(s.r.f), len(cols)
	part := func(rows, cols []int) rational.Cleared {
		selected, origins := m.Pattern.Select(rows, pattern.Places(m.Cols, cols), len(cols))
		return rational.Cleared{Shape: rational.OfPattern(selected), Ints: m.Ints.Pick(len(origins), func(k int) int { return origins[k] })}
	}
	asNumbers := func(m rational.Cleared) arith.Sparse {
		return arith.Sparse{Pattern: m.Pattern, Values: fractions(f, m.Ints, bigint.One)}
	}
	x = f.RoomFor(len(wanted), rank)
	right := rational.Constants(f.DenseOf(f.SparseTransposed(asNumbers(part(rows, wanted))))).Clear(f.Integers(), rational.Altogether).Ints
	solution := newSparseSystem(s.r.f, part(rows, cols), right, len(wanted)).solve(p)

	others := ints.Others(m.Rows, rows)
	numerators, multiples := f.NewBlock(len(wanted), rank), f.DenseOf(f.SparseTransposed(asNumbers(part(others, wanted))))
	for i, row := range solution {
		rational.Over(f.Integers(), view.Slice[rational.Number](numerators.Row(i)), row.numerators, bigint.One)
		rational.Over(f.Integers(), view.Slice[rational.Number](x.Row(i)), row.numerators, row.denominator)
		f.Scale(strided.Set, multiples.Row(i), fractions(f, rns.Of(row.denominator), bigint.One), multiples.Row(i))
	}
	return x, !falseRank.If(schur.Outside(f, asNumbers(part(others, cols)), numerators, multiples) >= 0)
}
