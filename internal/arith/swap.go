package arith

import "github.com/popov/popov/internal/storage/view"

// SwapAllColumns is SwapColumns, in parallel if that is long.
func (f *Field) SwapAllColumns(b view.Block, swaps [][2]int) {
	if len(swaps) == 0 {
		return
	}
	const swapCost = 4 // in entries copied
	f.EachRange(b.Rows, swapCost*len(swaps), func(from, to int) { f.SwapColumns(b.RowRange(from, to), swaps) })
}

// SwapRows applies the swaps in order.
func (f *Field) SwapRows(b view.Block, swaps [][2]int) {
	if len(swaps) == 0 {
		return
	}
	spare := f.Borrow(b.Cols)
	defer f.Return(spare)
	for _, swap := range swaps {
		f.Copy(spare, b.Row(swap[0]))
		f.Copy(b.Row(swap[0]), b.Row(swap[1]))
		f.Copy(b.Row(swap[1]), spare)
	}
}
