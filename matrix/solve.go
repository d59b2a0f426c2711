package matrix

import (
	"context"

	"github.com/popov/popov/internal/algorithm/echelon"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/route"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/storage/view"
)

// routeOf returns the route of a problem on a, within the job of f.
func routeOf(f *arith.Field, a view.Block) route.Route { return route.For(f, min(a.Rows, a.Cols)) }

// SolveLeft returns an x with x·a = b, for a of any shape and rank. Its columns
// outside the row rank profile of a are zero. If there is none, the error wraps [ErrNoSolution].
func SolveLeft[E any](ctx context.Context, a, b *Dense[E]) (*Dense[E], error) {
	return job.Run(ctx, func() *Dense[E] {
		return a.with(solveLeft(a.field().In(ctx), a.entries(), a.operand(b, a.Cols() == b.Cols(), "solve x·a = b for")))
	})
}

func solveLeft(f *arith.Field, a, b view.Block) view.Block {
	x, outside := routeOf(f, a).Solve(a, b)
	if outside >= 0 {
		job.Failf("%w: right-hand side %d is outside the span of the matrix", ErrNoSolution, outside)
	}
	return echelon.Spread(f, x, a.Rows)
}

// SolveRight returns an x with a·x = b, as SolveLeft does.
func SolveRight[E any](ctx context.Context, a, b *Dense[E]) (*Dense[E], error) {
	return job.Run(ctx, func() *Dense[E] {
		a.operand(b, a.Rows() == b.Rows(), "solve a·x = b for")
		return job.Must(SolveLeft(ctx, a.Transpose(), b.Transpose())).Transpose()
	})
}

// Inverse returns the inverse of a. If there is none, the error wraps [ErrNotSquare] or [ErrSingular].
func Inverse[E any](ctx context.Context, a *Dense[E]) (*Dense[E], error) {
	return job.Run(ctx, func() *Dense[E] {
		a.shape().RequireSquare()
		f := a.field().In(ctx)
		inverse := routeOf(f, a.entries()).SolveIdentity(a.entries())
		a.shape().RequireIndependent("matrix", len(inverse.Independent))
		return a.with(inverse.X)
	})
}

// LeftKernel returns a matrix whose rows are a basis of the x with x·a = 0.
// Each row ends in -1, in a column where the others are zero.
func LeftKernel[E any](ctx context.Context, a *Dense[E]) (*Dense[E], error) {
	return job.Run(ctx, func() *Dense[E] { return a.with(leftKernel(a.field().In(ctx), a.entries())) })
}

func leftKernel(f *arith.Field, a view.Block) view.Block {
	return echelon.Kernel(f, routeOf(f, a).Dependencies(a), a.Rows)
}

// RightKernel returns a matrix whose columns are a basis of the x with a·x = 0, as LeftKernel does.
func RightKernel[E any](ctx context.Context, a *Dense[E]) (*Dense[E], error) {
	return job.Run(ctx, func() *Dense[E] { return job.Must(LeftKernel(ctx, a.Transpose())).Transpose() })
}
