package matrix

import (
	"context"

	"github.com/popov/popov/internal/block"
	"github.com/popov/popov/internal/block/ints"
	"github.com/popov/popov/internal/block/view"
	"github.com/popov/popov/internal/run/job"
)

// Rank returns the rank of a.
func Rank[E any](ctx context.Context, a *Dense[E]) (int, error) {
	return job.Run(ctx, func() int { return rank(a.field().In(ctx), a.entries()) })
}

func rank(f *block.Field, a view.Block) int {
	e := eliminate(f, a, blockFactors, 0)
	defer e.release()
	return e.Rank
}

// ReducedEchelon returns the reduced row echelon form. It has the shape of a, with its zero rows at the bottom.
// The first nonzero entry of each other row is 1, is alone in its column, and is to the right of the one above.
func ReducedEchelon[E any](ctx context.Context, a *Dense[E]) (*Dense[E], error) {
	return job.Run(ctx, func() *Dense[E] { return a.with(reducedEchelon(a.field().In(ctx), a.entries())) })
}

func reducedEchelon(f *block.Field, a view.Block) view.Block {
	e := eliminate(f, a, blockFactors, 0)
	defer e.release()
	form, rest := f.ZeroBlock(a.Rows, a.Cols), e.Reduced()
	for i, k := range ints.Order(e.Columns[:e.Rank]) {
		f.Copy(form.At(i, e.Columns[k]), f.One())
		f.Scatter(form.Row(i), rest.Row(k), e.Columns[e.Rank:])
	}
	return form
}

// WeakPopovTransform returns an invertible lower triangular t such that the rows
// of t·a have their last nonzero entries in distinct columns. It is step 2 of
// Neiger and Pernet's Algorithm 3. If the rows of a are dependent, the error wraps [ErrSingular].
func WeakPopovTransform[E any](ctx context.Context, a *Dense[E]) (*Dense[E], error) {
	return job.Run(ctx, func() *Dense[E] {
		backwards := a.SelectColumns(ints.Reversed(ints.Range(0, a.Cols())))
		return a.with(inverseOfLower(a.field().In(ctx), backwards.entries()))
	})
}

// inverseOfLower returns L⁻¹, where a = L·U up to the order of its columns.
func inverseOfLower(f *block.Field, a view.Block) view.Block {
	e := eliminate(f, a, triangularFactors, a.Rows/2)
	defer e.release()
	e.requireIndependent()
	inverse := f.Identity(e.Rank)
	e.Coordinates(inverse)
	return inverse
}
