package matrix

import (
	"context"
	"slices"

	"github.com/popov/popov/internal/algorithm/echelon"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/storage/view"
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
		rowOrder, columnOrder, lower, upper := factorize(a.field().In(ctx), a.entries())
		return &PLUQ[E]{rowOrder, columnOrder, a.with(lower), a.with(upper)}
	})
}

func factorize(f *arith.Field, a view.Block) (rowOrder, columnOrder []int, lower, upper view.Block) {
	e := echelon.Of(f, a, echelon.TriangularFactors, 0)
	defer e.Release()
	top, upper := e.Triangles()
	lower = f.NewBlock(a.Rows, e.Rank)
	f.CopyBlock(lower.RowRange(0, e.Rank), top)
	f.CopyBlock(lower.RowRange(e.Rank, a.Rows), e.DependentRows())
	return slices.Concat(e.Independent, e.Dependent), e.Columns, lower, upper
}

// Rank returns r.
func (f *PLUQ[E]) Rank() int { return f.U.Rows() }

// RowRankProfile lists the rows that are independent of those before them.
func (f *PLUQ[E]) RowRankProfile() []int { return slices.Clone(f.RowOrder[:f.Rank()]) }

// ColumnRankProfile lists the columns that are independent of those before them.
func (f *PLUQ[E]) ColumnRankProfile() []int {
	return slices.Sorted(slices.Values(f.ColumnOrder[:f.Rank()]))
}
