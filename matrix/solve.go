package matrix

import (
	"context"

	"github.com/popov/popov/internal/job"
	"github.com/popov/popov/internal/strided"
)

// SolveLeft returns an x with x·a = b, for a of any shape and rank. Its columns
// outside the row rank profile of a are zero. If there is none, the error wraps [ErrNoSolution].
func SolveLeft[E any](ctx context.Context, a, b *Dense[E]) (*Dense[E], error) {
	return job.Run(ctx, func() *Dense[E] {
		job.Require(a.fits(b, a.Cols() == b.Cols(), "solve x·a = b for"))
		e := eliminate(job.Part(ctx, 0, 0.3), a, blockFactors)
		defer e.Release()
		return a.with(e.solve(b.block().Clone()))
	})
}

// SolveRight returns an x with a·x = b, as SolveLeft does.
func SolveRight[E any](ctx context.Context, a, b *Dense[E]) (*Dense[E], error) {
	return job.Run(ctx, func() *Dense[E] {
		job.Require(a.fits(b, a.Rows() == b.Rows(), "solve a·x = b for"))
		return job.Must(SolveLeft(ctx, a.Transpose(), b.Transpose())).Transpose()
	})
}

// solve destroys b.
func (e elimination[E]) solve(b strided.Block[E]) strided.Block[E] {
	e.Reduce(b)
	for i := range b.Rows {
		if len(e.Trim(b.Row(i)[e.Rank:])) > 0 {
			job.Failf("%w: right-hand side %d is outside the span of the matrix", ErrNoSolution, i)
		}
	}
	return e.combinations(b)
}

// combinations turns coordinates on the rows of U into combinations of the rows of the matrix.
func (e elimination[E]) combinations(coordinates strided.Block[E]) strided.Block[E] {
	e.Coordinates(coordinates)
	x := e.ZeroBlock(coordinates.Rows, e.rows.Rows)
	for i := range x.Rows {
		for k, j := range e.independent {
			x.Put(i, j, coordinates.At(i, k))
		}
	}
	return x
}

// Inverse returns the inverse of a. If there is none, the error wraps [ErrNotSquare] or [ErrSingular].
func Inverse[E any](ctx context.Context, a *Dense[E]) (*Dense[E], error) {
	return job.Run(ctx, func() *Dense[E] {
		a.requireSquare()
		e := eliminate(job.Part(ctx, 0, 0.3), a, blockFactors)
		defer e.Release()
		e.requireIndependent()
		return a.with(e.solve(e.Identity(a.Rows())))
	})
}

func (a *Dense[E]) requireSquare() {
	if a.Rows() != a.Cols() {
		job.Failf("the matrix is %w: it is %d×%d", ErrNotSquare, a.Rows(), a.Cols())
	}
}

// LeftKernel returns a matrix whose rows are a basis of the x with x·a = 0.
// Each row ends in -1, in a column where the others are zero.
func LeftKernel[E any](ctx context.Context, a *Dense[E]) (*Dense[E], error) {
	return job.Run(ctx, func() *Dense[E] {
		e := eliminate(ctx, a, blockFactors)
		defer e.Release()
		basis := e.combinations(e.dependentRows())
		for i, j := range e.dependent {
			basis.Put(i, j, e.Neg(e.One()))
		}
		return a.with(basis)
	})
}

// RightKernel returns a matrix whose columns are a basis of the x with a·x = 0, as LeftKernel does.
func RightKernel[E any](ctx context.Context, a *Dense[E]) (*Dense[E], error) {
	return job.Run(ctx, func() *Dense[E] { return job.Must(LeftKernel(ctx, a.Transpose())).Transpose() })
}
