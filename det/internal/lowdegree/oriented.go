package lowdegree

import (
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// An oriented block may lie transposed in memory. Either all the operands of a method do, or none.
//
// A staircase multiplies a few rows by a large matrix. Some kernels copy their right factor, and fetch the left one while they compute.
// With those kernels, the large matrix had better come first, as it does in the transposed product.
type oriented struct {
	f            *arith.Field
	stored       view.Block
	isTransposed bool
}

// borrowLike returns a block that lies as s does, with arbitrary entries.
func (s oriented) borrowLike(rows, cols int) oriented {
	if s.isTransposed {
		rows, cols = cols, rows
	}
	s.stored = s.f.BorrowBlock(rows, cols)
	return s
}

func (s oriented) release() { s.f.ReturnBlocks(s.stored) }

// An interval of indices leaves out its end.
type interval struct{ from, to int }

func (s interval) len() int { return s.to - s.from }

// part returns a view of these rows and columns.
func (s oriented) part(rows, cols interval) oriented {
	if s.isTransposed {
		rows, cols = cols, rows
	}
	s.stored = s.stored.View(rows.from, cols.from, rows.len(), cols.len())
	return s
}

// multiply applies the product ab to s.
func (s oriented) multiply(mode strided.Mode, a, b oriented) {
	if s.isTransposed {
		a, b = b, a
	}
	s.f.Multiply(mode, s.stored, a.stored, b.stored)
}

func (s oriented) clear()                { s.f.ClearBlock(s.stored) }
func (s oriented) copyFrom(src oriented) { s.f.CopyBlock(s.stored, src.stored) }

// read sets s to an ordinary block, and write sets one to s.
func (s oriented) read(src view.Block)  { s.move(s.stored, src) }
func (s oriented) write(dst view.Block) { s.move(dst, s.stored) }

func (s oriented) move(dst, src view.Block) {
	if s.isTransposed {
		s.f.Transpose(dst, src)
	} else {
		s.f.CopyBlock(dst, src)
	}
}
