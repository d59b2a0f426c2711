package krylov

import (
	"slices"

	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// A BlackBox is a square matrix A that can only be applied to blocks.
type BlackBox interface {
	Size() int
	// Apply sets next to rows·A. The two share no entry.
	Apply(next, rows view.Block)
	// DenseRows is the cost of Apply, as the number of dense rows that a matrix of the same cost would have.
	DenseRows() int
}

// Of returns the operator of a dense matrix.
func Of(f *arith.Field, a view.Block) *Operator { return OfBlackBox(f, &denseBox{f: f, a: a}) }

type denseBox struct {
	f           *arith.Field
	a           view.Block
	multiplyRow func(dst, v view.Vec) // by a, once it is wanted
}

func (d *denseBox) Size() int      { return d.a.Cols }
func (d *denseBox) DenseRows() int { return d.a.Rows }

func (d *denseBox) Apply(next, rows view.Block) {
	if rows.Rows > 1 || d.f.Prepare == nil || isHeavy(d.f, d.a.Cols, d.a.Rows) {
		d.f.Multiply(strided.Set, next, rows, d.a)
		return
	}
	if d.multiplyRow == nil {
		d.multiplyRow = d.f.Prepare(d.a)
	}
	d.multiplyRow(next.Row(0), rows.Row(0))
	d.f.Did(d.f.ClassicalCost(1, d.a.Rows, d.a.Cols))
}

// Shifting returns the operator whose row i is unit row next[i]. If that is negative, row i is row ^next[i] of dense.
func Shifting(f *arith.Field, next []int, dense view.Block) *Operator {
	from, others := ints.Split(len(next), func(i int) bool { return next[i] >= 0 })
	slices.SortFunc(others, func(i, j int) int { return next[j] - next[i] })
	return OfBlackBox(f, &shiftingBox{denseBox{f: f, a: dense}, f.Columns(others), f.Columns(from), f.Columns(strided.Pick(next, from)), len(from)})
}

// A shiftingBox is a matrix of unit rows and dense rows.
type shiftingBox struct {
	denseBox               // the dense rows alone
	places   arith.Columns // their indices
	from, to arith.Columns // row from[k] is unit row to[k]
	units    int
}

func (s *shiftingBox) Apply(next, rows view.Block) {
	f := s.f
	picked, moved, depth := f.BorrowBlock(rows.Rows, s.a.Rows), f.BorrowBlock(2, s.Size()), 0
	defer f.ReturnBlocks(picked, moved)
	for i := range rows.Rows {
		s.places.Gather(picked.Row(i), rows.Row(i))
		depth = max(depth, f.Length(picked.Row(i)))
	}
	if 2*depth > picked.Cols {
		s.denseBox.Apply(next, picked)
	} else {
		f.Multiply(strided.Set, next, picked.ColRange(0, depth), s.a.RowRange(0, depth))
	}
	f.Clear(moved.Row(1))
	for i := 0; i < rows.Rows && s.units > 0; i++ {
		s.from.Gather(moved.Row(0).To(s.units), rows.Row(i))
		s.to.Scatter(moved.Row(1), moved.Row(0).To(s.units))
		f.AddTo(next.Row(i), moved.Row(1))
	}
}

// OfSparse returns the operator of a square sparse matrix.
func OfSparse(f *arith.Field, a arith.Sparse) *Operator {
	return OfBlackBox(f, sparseBox{f, f.SparseTransposed(a)})
}

type sparseBox struct {
	f       *arith.Field
	columns arith.Sparse
}

func (b sparseBox) Size() int      { return b.columns.Rows }
func (b sparseBox) DenseRows() int { return b.columns.Len()/max(1, b.columns.Rows) + 1 }

func (b sparseBox) Apply(dst, rows view.Block) {
	b.f.Transpose(dst, b.f.SparseProduct(b.columns, b.f.Transposed(rows)))
}
