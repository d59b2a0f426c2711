package matrix

import (
	"context"

	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/job"
	"github.com/popov/popov/internal/strided"
)

// SolveLower returns the x with l·x = b, where l is the lower triangle of a, diagonal included.
// A zero on the diagonal gives an error that wraps [ErrSingular].
func SolveLower[E any](ctx context.Context, a, b *Dense[E]) (*Dense[E], error) {
	return solveTriangular(ctx, a, b, false)
}

// SolveUpper is SolveLower for the upper triangle.
func SolveUpper[E any](ctx context.Context, a, b *Dense[E]) (*Dense[E], error) {
	return solveTriangular(ctx, a, b, true)
}

func solveTriangular[E any](ctx context.Context, a, b *Dense[E], upper bool) (*Dense[E], error) {
	return job.Run(ctx, func() *Dense[E] {
		a.requireSquare()
		job.Require(a.fits(b, a.Rows() == b.Rows(), "solve a·x = b for"))
		o, t, x := arith.New(ctx, a.Field()), a.block(), b.block().Clone()
		var solve func(rows [2]int)
		solve = func(rows [2]int) {
			switch i, size := rows[0], rows[1]-rows[0]; {
			case size > 1:
				first, second := [2]int{i, i + size/2}, [2]int{i + size/2, i + size}
				if upper {
					first, second = second, first
				}
				solve(first)
				coupling := t.RowRange(second[0], second[1]).ColRange(first[0], first[1])
				o.Multiply(strided.Subtract, x.RowRange(second[0], second[1]), coupling, x.RowRange(first[0], first[1]))
				solve(second)
			case size == 0:
			case o.IsZero(t.At(i, i)):
				job.Failf("the triangle is %w: diagonal entry %d is zero", ErrSingular, i)
			default:
				o.Scale(x.Row(i), o.Inverse(t.At(i, i)), x.Row(i))
			}
		}
		solve([2]int{0, a.Rows()})
		return a.with(x)
	})
}
