package matrix

import (
	"context"

	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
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
		a.shape().RequireSquare()
		f := a.field().In(ctx)
		x := f.CloneBlock(a.operand(b, a.Rows() == b.Rows(), "solve a·x = b for"))
		f.Expect(f.ProductCost(x.Rows, x.Rows/2, x.Cols))
		substitute(f, a.entries(), x, upper, span{0, x.Rows})
		return a.with(x)
	})
}

// A span is the indices from up to but excluding to.
type span struct{ from, to int }

// substitute solves for some rows of x, in place, once the rows that they depend on have been taken out of them.
func substitute(f *arith.Field, t, x view.Block, upper bool, rows span) {
	switch i, size := rows.from, rows.to-rows.from; {
	case size > 1:
		first, second := span{i, i + size/2}, span{i + size/2, i + size}
		if upper {
			first, second = second, first
		}
		substitute(f, t, x, upper, first)
		coupling := t.RowRange(second.from, second.to).ColRange(first.from, first.to)
		f.Multiply(strided.Subtract, x.RowRange(second.from, second.to), coupling, x.RowRange(first.from, first.to))
		substitute(f, t, x, upper, second)
	case size == 0:
	case f.IsZero(t.At(i, i)):
		job.Failf("the triangle is %w: diagonal entry %d is zero", ErrSingular, i)
	default:
		f.Scale(strided.Set, x.Row(i), f.Inverse(t.At(i, i)), x.Row(i))
	}
}
