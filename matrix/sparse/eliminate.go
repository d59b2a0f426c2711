package sparse

import (
	"context"

	"github.com/popov/popov/internal/algorithm/echelon"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/route"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/storage/view"
	"github.com/popov/popov/matrix"
)

// An operand is a matrix in the job of its field. The algorithms are written for it, and so are compiled once.
type operand struct {
	f *arith.Field
	arith.Sparse
}

func bind(ctx context.Context, m contents.Sparse) operand { return operand{m.Field.In(ctx), m.Sparse} }

func (a operand) shape() contents.Shape { return contents.Shape{Rows: a.Rows, Cols: a.Cols} }
func (a operand) transposed() operand   { return operand{a.f, a.f.SparseTransposed(a.Sparse)} }

// eliminator picks the sparse route or the dense one.
func (a operand) eliminator() eliminator {
	if route.StaysSparse(a.f, a.Sparse) {
		return route.ForSparse(a.f, min(a.Rows, a.Cols))
	}
	return densely{a.f, route.For(a.f, min(a.Rows, a.Cols))}
}

// An eliminator is a part of a route.SparseRoute.
type eliminator interface {
	Rank(a arith.Sparse) int
	Determinant(a arith.Sparse) view.Vec
	Dependencies(a arith.Sparse) echelon.Combinations
	Solve(a arith.Sparse, b view.Block) (c echelon.Combinations, outside int)
}

type densely struct {
	f     *arith.Field
	route route.Route
}

func (d densely) columns(a arith.Sparse) view.Block   { return d.f.DenseOf(d.f.SparseTransposed(a)) }
func (d densely) Rank(a arith.Sparse) int             { return d.route.Rank(d.f.DenseOf(a)) }
func (d densely) Determinant(a arith.Sparse) view.Vec { return d.route.Determinant(d.f.DenseOf(a)) }

func (d densely) Dependencies(a arith.Sparse) echelon.Combinations {
	return d.route.Dependencies(d.columns(a))
}

func (d densely) Solve(a arith.Sparse, b view.Block) (c echelon.Combinations, outside int) {
	return d.route.Solve(d.columns(a), b)
}

// Rank is that of package matrix.
func Rank[E any](ctx context.Context, a *Matrix[E]) (int, error) {
	return job.Run(ctx, func() int {
		m := bind(ctx, a.open())
		return m.eliminator().Rank(m.Sparse)
	})
}

// Determinant is that of package matrix. Over the rationals, it heeds popov.WithCheckpoint.
func Determinant[E any](ctx context.Context, a *Matrix[E]) (E, error) {
	return job.Run(ctx, func() E {
		m := bind(ctx, a.open())
		m.shape().RequireSquare()
		return arith.EdgeOf[E](m.f).At(m.eliminator().Determinant(m.Sparse), 0)
	})
}

// LeftKernel is that of package matrix. The basis is dense.
func LeftKernel[E any](ctx context.Context, a *Matrix[E]) (*matrix.Dense[E], error) {
	return job.Run(ctx, func() *matrix.Dense[E] { return a.block(bind(ctx, a.open()).transposed().kernel()) })
}

// RightKernel is that of package matrix. The basis is dense.
func RightKernel[E any](ctx context.Context, a *Matrix[E]) (*matrix.Dense[E], error) {
	return job.Run(ctx, func() *matrix.Dense[E] { return a.block(bind(ctx, a.open()).kernel()).Transpose() })
}

// kernel returns the z with a·z = 0, as rows.
func (a operand) kernel() view.Block {
	a.f.RequireRoom(max(0, a.Cols-a.Rows), a.Cols)
	return echelon.Kernel(a.f, a.eliminator().Dependencies(a.Sparse), a.Cols)
}

// SolveLeft is that of package matrix.
func SolveLeft[E any](ctx context.Context, a *Matrix[E], b *matrix.Dense[E]) (*matrix.Dense[E], error) {
	return job.Run(ctx, func() *matrix.Dense[E] {
		m, right := bind(ctx, a.open()), contents.OpenDense(b)
		m.shape().RequireFit(right.Shape(), m.Cols == b.Cols(), "solve x·a = b for")
		return a.block(m.transposed().solve(right.EntriesIn(m.f)))
	})
}

// SolveRight is that of package matrix.
func SolveRight[E any](ctx context.Context, a *Matrix[E], b *matrix.Dense[E]) (*matrix.Dense[E], error) {
	return job.Run(ctx, func() *matrix.Dense[E] {
		m, right := bind(ctx, a.open()), contents.OpenDense(b)
		m.shape().RequireFit(right.Shape(), m.Rows == b.Rows(), "solve a·x = b for")
		return a.block(m.solve(m.f.Transposed(right.EntriesIn(m.f)))).Transpose()
	})
}

// solve returns a row z with a·z = b for each row b.
func (a operand) solve(b view.Block) view.Block {
	x, outside := a.eliminator().Solve(a.Sparse, b)
	if outside >= 0 {
		job.Failf("%w: right-hand side %d is outside the span of the matrix", matrix.ErrNoSolution, outside)
	}
	return echelon.Spread(a.f, x, a.Cols)
}
