package matrix

import (
	"context"

	"github.com/popov/popov/internal/algorithm/echelon"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/view"
)

// Rank returns the rank of a.
func Rank[E any](ctx context.Context, a *Dense[E]) (int, error) {
	return job.Run(ctx, func() int { return routeOf(a.field().In(ctx), a.entries()).Rank(a.entries()) })
}

// ReducedEchelon returns the reduced row echelon form. It has the shape of a, with its zero rows at the bottom.
// The first nonzero entry of each other row is 1, is alone in its column, and is to the right of the one above.
func ReducedEchelon[E any](ctx context.Context, a *Dense[E]) (*Dense[E], error) {
	return job.Run(ctx, func() *Dense[E] { return a.with(reducedEchelon(a.field().In(ctx), a.entries())) })
}

// ReducedEchelonWithTransform also returns an invertible matrix such that transform·a is the form. Side by side, they are the form of [a I].
func ReducedEchelonWithTransform[E any](ctx context.Context, a *Dense[E]) (form, transform *Dense[E], err error) {
	return job.Run2(ctx, func() (*Dense[E], *Dense[E]) {
		f, m, n := a.field().In(ctx), a.Rows(), a.Cols()
		f.RequireRoom(m, n+m)
		both := reducedEchelon(f, f.Transposed(f.Stacked(f.Transposed(a.entries()), f.Identity(m))))
		return a.with(f.CloneBlock(both.ColRange(0, n))), a.with(f.CloneBlock(both.ColRange(n, n+m)))
	})
}

// reducedEchelon writes each column of a on its column rank profile.
func reducedEchelon(f *arith.Field, a view.Block) view.Block {
	columns := routeOf(f, a).Dependencies(f.Transposed(a))
	form, rest, others := f.ZeroBlock(a.Rows, a.Cols), f.Transposed(columns.X), f.Columns(ints.Others(a.Cols, columns.Independent))
	for i, j := range columns.Independent {
		f.Copy(form.At(i, j), f.One())
		others.Scatter(form.Row(i), rest.Row(i))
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
func inverseOfLower(f *arith.Field, a view.Block) view.Block {
	e := echelon.Of(f, a, echelon.TriangularFactors, a.Rows/2)
	defer e.Release()
	contents.Shape{Rows: a.Rows, Cols: a.Cols}.RequireIndependent("matrix", e.Rank)
	inverse := f.Identity(e.Rank)
	e.Coordinates(inverse)
	return inverse
}
