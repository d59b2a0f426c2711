// Package profile proves ranks and rank profiles from guesses, each of which is what elimination gave in one image of the matrix.
// The guesses may run out. Then its functions fail.
package profile

import (
	"iter"
	"slices"

	"github.com/popov/popov/internal/algorithm/echelon"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/view"
)

// A Guess is the places of some pivots. Their block is invertible, since it is so in an image. But the rank may be higher, or the pivots earlier.
type Guess struct {
	Rows, Cols []int
	// Express writes other rows on the pivot rows of g, exactly, or fails if one is outside their span. It may leave out x if that is not wanted.
	Express func(g Guess, rows []int, isWanted bool) (x view.Block, ok bool)
}

// Guesses are those for one matrix. One from a lucky image is true, and is always accepted.
type Guesses = iter.Seq[Guess]

var falseProfile = trace.Declare("rank profile: an image moves a pivot")

// onEarlier is Express, and also fails unless each of the rows is written on the pivot rows before it. Then none of them is in the row rank profile.
func (g Guess) onEarlier(f *arith.Field, rows []int) (x view.Block, ok bool) {
	x, ok = g.Express(g, rows, true)
	for i := 0; ok && i < len(rows); i++ {
		earlier, _ := slices.BinarySearch(g.Rows, rows[i])
		ok = !falseProfile.If(f.Length(x.Row(i)) > earlier)
	}
	return x, ok
}

// Rank is that of a guess, once every other row is shown to depend on the pivot rows.
func Rank(rows int, guesses Guesses) (rank int, ok bool) {
	for g := range guesses {
		if len(g.Rows) == rows {
			return rows, true
		} else if _, ok := g.Express(g, ints.Others(rows, g.Rows), false); ok {
			return len(g.Rows), true
		}
	}
	return 0, false
}

// Wide returns a or its transpose, whichever has the fewer rows to prove.
func Wide(f *arith.Field, a view.Block) view.Block {
	if a.Rows > a.Cols {
		return f.Transposed(a)
	}
	return a
}

// Dependencies proves the row rank profile of a guess, by writing each other row on the pivot rows before it.
func Dependencies(f *arith.Field, rows int, guesses Guesses) (c echelon.Combinations, ok bool) {
	for g := range guesses {
		if x, ok := g.onEarlier(f, ints.Others(rows, g.Rows)); ok {
			return echelon.Combinations{Independent: g.Rows, X: x}, true
		}
	}
	return c, false
}

// Solve is Dependencies for a above b, with only the rows that the answer rests on. Its results are those of echelon.Solve.
//
// If a row of b is a pivot row, that is every row before it: then it is outside the span of a,
// and no earlier one is. Otherwise the rows of a after its last pivot can change nothing.
func Solve(f *arith.Field, aRows, bRows int, guesses Guesses) (c echelon.Combinations, outside int, ok bool) {
	for g := range guesses {
		rank, _ := slices.BinarySearch(g.Rows, aRows)
		var rows []int
		if outside = -1; rank < len(g.Rows) {
			outside, rows = g.Rows[rank]-aRows, ints.Others(g.Rows[rank], g.Rows[:rank])
		} else {
			rows = slices.Concat(ints.Others(ints.Max(-1, g.Rows)+1, g.Rows), ints.Range(aRows, aRows+bRows))
		}
		g.Rows, g.Cols = g.Rows[:rank], g.Cols[:rank]
		if x, ok := g.onEarlier(f, rows); ok && outside >= 0 {
			return echelon.Combinations{Independent: g.Rows}, outside, true
		} else if ok {
			return echelon.Combinations{Independent: g.Rows, X: x.RowRange(x.Rows-bRows, x.Rows)}, outside, true
		}
	}
	return c, 0, false
}
