package modular

import (
	"iter"
	"slices"

	"github.com/popov/popov/internal/algorithm/echelon"
	"github.com/popov/popov/internal/arith/primes"
	"github.com/popov/popov/internal/fields/rational"
	"github.com/popov/popov/internal/kernel/rns"
	"github.com/popov/popov/internal/route/profile"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/view"
)

// pivots says where those of a matrix are modulo one prime. Their block is invertible
// modulo the prime, and so over the rationals. But the rank there may be higher, or the pivots earlier.
type pivots struct {
	prime      primes.Prime
	rows, cols []int
}

// profiles returns a function that gives the profile of m modulo each prime in turn. It is called again only
// if the rows of the last were false, so it passes over the primes that give the same rows.
// A lucky prime gives the true rows, which every caller accepts. So the loops here all end.
func (r Rationals) profiles(m rational.Cleared) func() pivots {
	s := &supply{f: quietly(r.f), ints: m.Ints}
	var last pivots
	return func() pivots {
		last = cover(s, 0, func(p primes.Prime, residues view.Vec) (pivots, bool) {
			e := echelon.Of(p.Field, residues.Block(m.Rows, m.Cols), echelon.BlockFactors, 0)
			defer e.Release()
			return pivots{p, e.Independent, e.Columns[:e.Rank]}, last.prime.Modulus == nil || !slices.Equal(e.Independent, last.rows)
		})[0].value
		return last
	}
}

var falseRank = trace.Declare("rational elimination: a prime lowers the rank")

// express writes some rows of a on the pivot rows of a profile, or fails if one is outside their span. m is a, cleared.
//
// It solves in the pivot columns, where the solution is unique, and checks the other columns by an exact product.
func (r Rationals) express(a view.Block, m rational.Cleared, p pivots, rows []int) (x view.Block, ok bool) {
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

// guesses never run out.
func (r Rationals) guesses(a view.Block) iter.Seq[profile.Guess] {
	m := r.cleared(a)
	return func(yield func(profile.Guess) bool) {
		for next := r.profiles(m); ; {
			p := next()
			if !yield(profile.Guess{Rows: p.rows, Cols: p.cols, Express: func(g profile.Guess, rows []int, _ bool) (view.Block, bool) {
				return r.express(a, m, pivots{p.prime, g.Rows, g.Cols}, rows)
			}}) {
				return
			}
		}
	}
}

// Rank is the route's.
func (r Rationals) Rank(a view.Block) int {
	rank, _ := profile.Rank(min(a.Rows, a.Cols), r.guesses(profile.Wide(r.f, a)))
	return rank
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

// Dependencies is the route's.
func (r Rationals) Dependencies(a view.Block) echelon.Combinations {
	c, _ := profile.Dependencies(r.f, a.Rows, r.guesses(a))
	return c
}

// Solve is the route's.
func (r Rationals) Solve(a, b view.Block) (c echelon.Combinations, outside int) {
	c, outside, _ = profile.Solve(r.f, a.Rows, b.Rows, r.guesses(r.f.Stacked(a, b)))
	return c, outside
}

// SolveIdentity is the route's.
func (r Rationals) SolveIdentity(a view.Block) echelon.Combinations {
	c, _ := r.Solve(a, r.f.Identity(a.Rows))
	return c
}

// IndependentRows returns as many of them as a has columns. Those must be independent.
func (r Rationals) IndependentRows(a view.Block) []int {
	for next := r.profiles(r.cleared(a)); ; {
		if p := next(); len(p.rows) == a.Cols {
			return p.rows
		}
	}
}
