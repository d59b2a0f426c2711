package matrix

import (
	"context"
	"slices"

	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/ints"
	"github.com/popov/popov/internal/job"
	"github.com/popov/popov/internal/strided"
)

// PLUQ is a factorisation that reveals the rank profiles of an m×n matrix a of rank r:
//
//	a.Submatrix(RowOrder, ColumnOrder) = L·U
//
// The first r entries of the two orders are the positions of the pivots.
type PLUQ[E any] struct {
	RowOrder, ColumnOrder []int
	// L is m×r and lower triangular, with no zero on its diagonal.
	L *Dense[E]
	// U is r×n and upper triangular, with ones on its diagonal.
	U *Dense[E]
}

// Factorize returns the PLUQ factorisation of a.
func Factorize[E any](ctx context.Context, a *Dense[E]) (*PLUQ[E], error) {
	return job.Run(ctx, func() *PLUQ[E] {
		e := eliminate(ctx, a, triangularFactors)
		defer e.Release()
		top, upper := e.Triangles()
		lower := strided.Make[E](a.Rows(), e.Rank)
		lower.RowRange(0, e.Rank).CopyFrom(top)
		lower.RowRange(e.Rank, a.Rows()).CopyFrom(e.dependentRows())
		return &PLUQ[E]{slices.Concat(e.independent, e.dependent), e.Columns, a.with(lower), a.with(upper)}
	})
}

// Rank returns r.
func (f *PLUQ[E]) Rank() int { return f.U.Rows() }

// RowRankProfile lists the rows that are independent of those before them.
func (f *PLUQ[E]) RowRankProfile() []int { return slices.Clone(f.RowOrder[:f.Rank()]) }

// ColumnRankProfile lists the columns that are independent of those before them.
func (f *PLUQ[E]) ColumnRankProfile() []int {
	return slices.Sorted(slices.Values(f.ColumnOrder[:f.Rank()]))
}

// An elimination is the echelon of all the rows of a matrix.
type elimination[E any] struct {
	*arith.Echelon[E]
	independent, dependent []int
	rows                   strided.Block[E]
}

type factorShape bool

const (
	blockFactors      factorShape = false // the faster
	triangularFactors factorShape = true
)

func eliminate[E any](ctx context.Context, a *Dense[E], shape factorShape) elimination[E] {
	e := elimination[E]{Echelon: arith.New(ctx, a.Field()).NewEchelon(a.Rows(), a.Cols()), rows: a.block().Clone()}
	if shape == triangularFactors {
		e.LeafRows = 1
	}
	e.Progress = true
	isPivot := e.Absorb(e.rows)
	e.independent, e.dependent = ints.Split(a.Rows(), func(i int) bool { return isPivot[i] })
	return e
}

// dependentRows returns the coordinates of those rows on the rows of U.
func (e elimination[E]) dependentRows() strided.Block[E] {
	return e.rows.Select(e.dependent, ints.Range(0, e.Rank))
}

// Rank returns the rank of a.
func Rank[E any](ctx context.Context, a *Dense[E]) (int, error) {
	return job.Run(ctx, func() int {
		e := eliminate(ctx, a, blockFactors)
		defer e.Release()
		return e.Rank
	})
}

// WeakPopovTransform returns an invertible lower triangular t such that the rows
// of t·a have their last nonzero entries in distinct columns. It is step 2 of
// Neiger and Pernet's Algorithm 3. If the rows of a are dependent, the error wraps [ErrSingular].
func WeakPopovTransform[E any](ctx context.Context, a *Dense[E]) (*Dense[E], error) {
	return job.Run(ctx, func() *Dense[E] {
		e := eliminate(ctx, a.Submatrix(a.everyRow(), ints.Reversed(a.everyColumn())), triangularFactors)
		defer e.Release()
		e.requireIndependent()
		inverse := e.Identity(e.Rank)
		e.Coordinates(inverse)
		return a.with(inverse)
	})
}

func (e elimination[E]) requireIndependent() {
	if len(e.dependent) > 0 {
		job.Failf("the matrix is %w: it has %d rows and rank %d", ErrSingular, e.rows.Rows, e.Rank)
	}
}
