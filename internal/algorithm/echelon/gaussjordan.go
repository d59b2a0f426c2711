package echelon

import (
	"slices"

	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

var (
	byGaussJordan = trace.Required("Gauss-Jordan elimination")
	distantPivots = trace.Declare("Gauss-Jordan: pivots beyond the first columns")
)

// With so many more columns than rows, a window seldom lacks a pivot, even over GF(2).
const pivotSlack = 8

// Reducer sets t to an invertible matrix such that t·a, after the swaps of columns, is [I X; 0 0].
// a has cols columns, and read fills a window with the first of them. A window a little wider than it is high usually holds the pivots.
func Reducer(f *arith.Field, t view.Block, cols int, read func(window view.Block)) (rank int, swaps [][2]int) {
	eliminate := func(width int) Elimination {
		window := f.BorrowBlock(t.Rows, width)
		read(window)
		return eliminateInPlace(f, window, BlockFactors)
	}
	e := eliminate(min(cols, t.Rows+min(pivotSlack, t.Rows-1)))
	if distantPivots.If(e.Rank < t.Rows && len(e.Columns) < cols) {
		e.Release()
		e = eliminate(cols)
	}
	defer e.Release()

	x := f.BorrowBlock(t.Rows, e.Rank) // the coordinates of the rows [I X], then of the dependent ones
	defer f.ReturnBlocks(x)
	for i := range e.Rank {
		f.Clear(x.Row(i))
		f.Copy(x.At(i, i), f.One())
	}
	e.solveUpper(x.RowRange(0, e.Rank), 0, len(e.starts)-1)
	for k, i := range e.Dependent {
		f.Copy(x.Row(e.Rank+k), e.rows.Row(i).To(e.Rank))
	}
	e.Coordinates(x)
	columns := f.Columns(e.Independent)
	for i := range t.Rows {
		f.Clear(t.Row(i))
		if columns.Scatter(t.Row(i), x.Row(i)); i >= e.Rank {
			f.SubFrom(t.At(i, e.Dependent[i-e.Rank]), f.One())
		}
	}
	return e.Rank, e.swaps
}

// SolveIdentity is Solve for the rows of the identity. If they are all Independent, X is the inverse of the square matrix.
func SolveIdentity(f *arith.Field, a view.Block) Combinations {
	f.Expect(f.ProductCost(a.Rows, a.Rows, a.Rows))
	defer f.Begin(byGaussJordan, a.Rows).End()
	inverse := inversion{f: f, x: f.CloneBlock(a)}
	if a.Rows > 0 && !inverse.exchange(0, a.Rows) {
		e := Of(f, a, BlockFactors, 0)
		defer e.Release()
		return Combinations{Independent: e.Independent}
	}
	slices.Reverse(inverse.swaps)
	f.SwapRows(inverse.x, inverse.swaps)
	return Combinations{ints.Range(0, a.Rows), inverse.x}
}

// An inversion is Gauss-Jordan elimination in place, by blocks. As in Exchange, a pivot's column, once cleared, holds that of the transformation.
type inversion struct {
	f     *arith.Field
	x     view.Block
	swaps [][2]int // of columns, which are those of the rows of the inverse
}

// exchange takes the steps of these rows, on these rows alone. They have had the earlier steps. It reports false if one has no pivot.
func (v *inversion) exchange(from, to int) bool {
	leaf := v.f.Limits.InversionLeaf
	if to-from <= leaf {
		return v.exchangeLeaf(from, to)
	}
	middle := from + ints.CeilDiv(to-from, 2*leaf)*leaf
	if !v.exchange(from, middle) {
		return false
	}
	if v.apply(from, middle, v.x.RowRange(middle, to)); !v.exchange(middle, to) {
		return false
	}
	v.apply(middle, to, v.x.RowRange(from, middle))
	return true
}

// apply takes those steps on other rows.
func (v *inversion) apply(from, to int, rows view.Block) {
	f, factors := v.f, v.f.BorrowBlock(rows.Rows, to-from)
	defer f.ReturnBlocks(factors)
	f.CopyBlock(factors, rows.ColRange(from, to))
	f.ClearBlock(rows.ColRange(from, to))
	f.Multiply(strided.Subtract, rows, factors, v.x.RowRange(from, to))
}

func (v *inversion) exchangeLeaf(from, to int) bool {
	f, rows := v.f, v.x.RowRange(from, to)
	t, old := f.BorrowBlock(rows.Rows, rows.Rows), f.BorrowBlock(rows.Rows, rows.Cols)
	defer f.ReturnBlocks(t, old)
	rank, swaps := Reducer(f, t, rows.Cols-from, func(window view.Block) { f.CopyBlock(window, rows.ColRange(from, from+window.Cols)) })
	if rank < rows.Rows {
		return false
	}
	f.SwapAllColumns(v.x.ColRange(from, rows.Cols), swaps)
	for _, swap := range swaps {
		v.swaps = append(v.swaps, [2]int{from + swap[0], from + swap[1]})
	}
	f.CopyBlock(old, rows)
	f.Multiply(strided.Set, rows.ColRange(0, from), t, old.ColRange(0, from))
	f.CopyBlock(rows.ColRange(from, to), t)
	f.Multiply(strided.Set, rows.ColRange(to, rows.Cols), t, old.ColRange(to, rows.Cols))
	return true
}
