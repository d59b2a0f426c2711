package modular

import (
	"slices"

	"github.com/popov/popov/internal/algorithm/echelon"
	"github.com/popov/popov/internal/arith/primes"
	"github.com/popov/popov/internal/fields/rational"
	"github.com/popov/popov/internal/kernel/rns"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/view"
)

// A profile is where the pivots of a matrix are modulo one prime. Their block is invertible
// modulo the prime, and so over the rationals. But the rank there may be higher, or the pivots earlier.
type profile struct {
	prime      primes.Prime
	rows, cols []int
}

// profiles returns a function that gives the profile of m modulo each prime in turn. It is called again only
// if the rows of the last were false, so it passes over the primes that give the same rows.
// A lucky prime gives the true rows, which every caller accepts. So the loops here all end.
func (r Rationals) profiles(m rational.Cleared) func() profile {
	s := &supply{f: quietly(r.f), ints: m.Ints}
	var last profile
	return func() profile {
		last = cover(s, 0, func(p primes.Prime, residues view.Vec) (profile, bool) {
			e := echelon.Of(p.Field, residues.Block(m.Rows, m.Cols), echelon.BlockFactors, 0)
			defer e.Release()
			return profile{p, e.Independent, e.Columns[:e.Rank]}, last.prime.Modulus == nil || !slices.Equal(e.Independent, last.rows)
		})[0].value
		return last
	}
}

var (
	falseRank    = trace.Declare("rational elimination: a prime lowers the rank")
	falseProfile = trace.Declare("rational elimination: a prime moves a pivot")
)

// express writes some rows of a on the pivot rows of a profile, or fails if one is outside their span. m is a, cleared.
//
// It solves in the pivot columns, where the solution is unique, and checks the other columns by an exact product.
func (r Rationals) express(a view.Block, m rational.Cleared, p profile, rows []int) (x view.Block, ok bool) {
	f, rank := quietly(r.f), len(p.rows)
	z, solution := f.Integers(), newSystem(r.f, m, slices.Concat(p.rows, rows), p.cols).solve(p.prime)
	x = f.NewBlock(len(rows), rank)
	f.Limits.Threads.For(len(rows), float64(len(rows)*rank)*100, func(i int) {
		numerators, denominator := solution[i].numerators, solution[i].denominator
		if m.Side == rational.ByRows && m.HasScales() {
			numerators, denominator = rns.Concat(numerators), z.Mul(denominator, m.Scales[rows[i]])
			for k, row := range p.rows {
				numerators.Set(k, z.Mul(numerators.At(k), m.Scales[row]))
			}
		}
		rational.Over(z, view.Slice[rational.Number](x.Row(i)), numerators, denominator)
	})
	others := ints.Others(a.Cols, p.cols)
	return x, !falseRank.If(!f.EqualBlocks(f.Product(x, f.Select(a, p.rows, others)), f.Select(a, rows, others)))
}

// usesOnlyEarlier reports whether each of the rows is written on the pivot rows before it.
// Then none of them is in the row rank profile.
func (r Rationals) usesOnlyEarlier(x view.Block, p profile, rows []int) bool {
	for i, row := range rows {
		if earlier, _ := slices.BinarySearch(p.rows, row); falseProfile.If(r.f.Length(x.Row(i)) > earlier) {
			return false
		}
	}
	return true
}

// Rank is that modulo a prime, once every other row is shown to depend on the pivot rows.
func (r Rationals) Rank(a view.Block) int {
	if a.Rows > a.Cols {
		a = r.f.Transposed(a)
	}
	m := r.cleared(a)
	for next := r.profiles(m); ; {
		p := next()
		if len(p.rows) == a.Rows {
			return a.Rows
		}
		if _, ok := r.express(a, m, p, ints.Others(a.Rows, p.rows)); ok {
			return len(p.rows)
		}
	}
}

// cleared clears the denominators by rows or by columns. Neither moves a pivot.
func (r Rationals) cleared(a view.Block) rational.Cleared {
	m := rational.Constants(a)
	if m.IsIntegral() {
		return m.Clear(quietly(r.f).Integers(), rational.ByColumns)
	}
	cleared, _ := clearTighter(r.f, m, false)
	return cleared
}

// Dependencies proves the row rank profile of a prime, by writing each other row on the pivot rows before it.
func (r Rationals) Dependencies(a view.Block) echelon.Combinations {
	m := r.cleared(a)
	for next := r.profiles(m); ; {
		p := next()
		rows := ints.Others(a.Rows, p.rows)
		if x, ok := r.express(a, m, p, rows); ok && r.usesOnlyEarlier(x, p, rows) {
			return echelon.Combinations{Independent: p.rows, X: x}
		}
	}
}

// Solve is Dependencies for a above b, with only the rows that the answer rests on.
//
// If a row of b is a pivot row, that is every row before it: then it is outside the span of a,
// and no earlier one is. Otherwise the rows of a after its last pivot can change nothing.
func (r Rationals) Solve(a, b view.Block) (c echelon.Combinations, outside int) {
	both := r.f.NewBlock(a.Rows+b.Rows, a.Cols)
	r.f.CopyBlock(both.RowRange(0, a.Rows), a)
	r.f.CopyBlock(both.RowRange(a.Rows, both.Rows), b)
	m := r.cleared(both)
	for next := r.profiles(m); ; {
		p := next()
		rank, _ := slices.BinarySearch(p.rows, a.Rows)
		var rows []int
		if outside = -1; rank < len(p.rows) {
			outside, rows = p.rows[rank]-a.Rows, ints.Others(p.rows[rank], p.rows[:rank])
		} else {
			rows = slices.Concat(ints.Others(ints.Max(-1, p.rows)+1, p.rows), ints.Range(a.Rows, both.Rows))
		}
		p.rows, p.cols = p.rows[:rank], p.cols[:rank]
		if x, ok := r.express(both, m, p, rows); ok && r.usesOnlyEarlier(x, p, rows) {
			if outside >= 0 {
				return echelon.Combinations{Independent: p.rows}, outside
			}
			return echelon.Combinations{Independent: p.rows, X: x.RowRange(x.Rows-b.Rows, x.Rows)}, outside
		}
	}
}

// SolveIdentity is the route's.
func (r Rationals) SolveIdentity(a view.Block) echelon.Combinations {
	c, _ := r.Solve(a, r.f.Identity(a.Rows))
	return c
}
