package lowdegree

import (
	"github.com/popov/popov/internal/block"
	"github.com/popov/popov/internal/block/strided"
	"github.com/popov/popov/internal/block/view"
)

// A sheet is a matrix that may lie transposed in memory. Either all the operands of a method do, or none.
//
// A leap multiplies a few rows by a large matrix. Some kernels copy their right factor, and read the left one where it lies.
// For those the large matrix had better come first, as it does in the transposed product.
type sheet struct {
	f            *block.Field
	stored       view.Block
	isTransposed bool
}

// borrowLike returns a sheet that lies as s does, with arbitrary entries.
func (s sheet) borrowLike(rows, cols int) sheet {
	if s.isTransposed {
		rows, cols = cols, rows
	}
	s.stored = s.f.BorrowBlock(rows, cols)
	return s
}

func (s sheet) release() { s.f.ReturnBlocks(s.stored) }

// An interval of indices leaves out its end.
type interval struct{ from, to int }

func (s interval) len() int { return s.to - s.from }

// part returns a view.
func (s sheet) part(rows, cols interval) sheet {
	if s.isTransposed {
		rows, cols = cols, rows
	}
	s.stored = s.stored.View(rows.from, cols.from, rows.len(), cols.len())
	return s
}

// multiply applies the product ab to s.
func (s sheet) multiply(mode strided.Mode, a, b sheet) {
	if s.isTransposed {
		a, b = b, a
	}
	s.f.Multiply(mode, s.stored, a.stored, b.stored)
}

func (s sheet) clear()             { s.f.ClearBlock(s.stored) }
func (s sheet) copyFrom(src sheet) { s.f.CopyBlock(s.stored, src.stored) }

// read sets s to an ordinary block, and write sets one to s.
func (s sheet) read(src view.Block)  { s.move(s.stored, src) }
func (s sheet) write(dst view.Block) { s.move(dst, s.stored) }

func (s sheet) move(dst, src view.Block) {
	if s.isTransposed {
		s.f.Transpose(dst, src)
	} else {
		s.f.CopyBlock(dst, src)
	}
}
