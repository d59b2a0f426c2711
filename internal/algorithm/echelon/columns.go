package echelon

import (
	"slices"

	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// SolveColumns overwrites b with a⁻¹·b, where the pivot rows a are as many as the columns.
func (e *Echelon) SolveColumns(b view.Block) {
	if e.Rank == 0 {
		return
	}
	buffer, leaves := e.f.BorrowBlock(min(e.LeafRows, e.Rank), b.Cols), len(e.starts)-1
	defer e.f.ReturnBlocks(buffer)
	e.divideByLower(b, buffer, 0, leaves)
	e.divideByUpper(b, 0, leaves)
	undo := slices.Clone(e.swaps)
	slices.Reverse(undo)
	e.f.SwapRows(b, undo)
}

// subtractRows takes from rows top..bottom of b the combinations of its rows from..to that lu has there.
func (e *Echelon) subtractRows(b view.Block, top, bottom, from, to int) {
	e.f.Multiply(strided.Subtract, b.RowRange(top, bottom), e.lu.View(top, from, bottom-top, to-from), b.RowRange(from, to))
}

func (e *Echelon) divideByLower(b, buffer view.Block, first, last int) {
	from, to := e.starts[first], e.starts[last]
	if middle := (first + last) / 2; middle > first {
		e.divideByLower(b, buffer, first, middle)
		e.subtractRows(b, e.starts[middle], to, from, e.starts[middle])
		e.divideByLower(b, buffer, middle, last)
		return
	}
	part, buffer := b.RowRange(from, to), buffer.RowRange(0, to-from)
	e.f.CopyBlock(buffer, part)
	e.f.Multiply(strided.Set, part, e.lu.View(from, from, to-from, to-from), buffer)
}

func (e *Echelon) divideByUpper(b view.Block, first, last int) {
	if middle := (first + last) / 2; middle > first {
		e.divideByUpper(b, middle, last)
		e.subtractRows(b, e.starts[first], e.starts[middle], e.starts[middle], e.starts[last])
		e.divideByUpper(b, first, middle)
	}
}
