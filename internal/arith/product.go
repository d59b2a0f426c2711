package arith

import (
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// Multiply applies the product ab to c, which shares no entry with either.
func (f *Field) Multiply(mode strided.Mode, c, a, b view.Block) {
	switch size := min(c.Rows, c.Cols, a.Cols); {
	case size == 0:
		if mode == strided.Set {
			f.ClearBlock(c)
		}
	case f.Whole != nil:
		f.Whole(f.Did, mode, c, a, b)
	case !f.strassenPays(size):
		work := f.ClassicalCost(c.Rows, a.Cols, c.Cols)
		if pieces := f.piecesFor(work); pieces > 1 {
			f.inPieces(mode, c, a, b, pieces, work)
			return
		}
		f.MulBlocks(mode, c, a, b)
		f.Did(work)
	case mode == strided.Set:
		f.winograd(c, a, b)
	default:
		product := f.BorrowBlock(c.Rows, c.Cols)
		defer f.ReturnBlocks(product)
		if f.winograd(product, a, b); mode == strided.Add {
			f.AddBlocks(c, c, product)
		} else {
			f.SubBlocks(c, c, product)
		}
	}
}

// Product returns ab in a new block.
func (f *Field) Product(a, b view.Block) view.Block {
	c := f.NewBlock(a.Rows, b.Cols)
	f.Multiply(strided.Set, c, a, b)
	return c
}

// strassenPays weighs the additions, which go by the byte, against the products that they save.
func (f *Field) strassenPays(size int) bool {
	return f.Whole == nil && size >= f.Limits.StrassenFloor && float64(size) >= float64(f.Limits.StrassenPerRate)*f.Rate*f.Bytes/8
}

// winograd sets c to ab with seven products of half the size. An odd row, column or term is done apart.
func (f *Field) winograd(c, a, b view.Block) {
	m, k, n := a.Rows/2, a.Cols/2, b.Cols/2
	a11, a12, a21, a22 := quarters(a)
	b11, b12, b21, b22 := quarters(b)
	c11, c12, c21, c22 := quarters(c)
	x, y := f.BorrowBlock(m, k), f.BorrowBlock(k, n)
	defer f.ReturnBlocks(x, y)

	f.SubBlocks(x, a11, a21)
	f.SubBlocks(y, b22, b12)
	f.Multiply(strided.Set, c21, x, y)
	f.AddBlocks(x, a21, a22)
	f.SubBlocks(y, b12, b11)
	f.Multiply(strided.Set, c22, x, y)
	f.SubBlocks(x, x, a11)
	f.SubBlocks(y, b22, y)
	f.Multiply(strided.Set, c12, x, y)
	f.Multiply(strided.Set, c11, a11, b11)
	f.EachRow(m, 4*n, func(i int) {
		f.AddTo(c12.Row(i), c11.Row(i))
		f.AddTo(c21.Row(i), c12.Row(i))
		f.AddTo(c12.Row(i), c22.Row(i))
		f.AddTo(c22.Row(i), c21.Row(i))
	})
	f.SubBlocks(x, a12, x)
	f.Multiply(strided.Add, c12, x, b22)
	f.SubBlocks(y, y, b21)
	f.Multiply(strided.Subtract, c21, a22, y)
	f.Multiply(strided.Add, c11, a12, b21)

	f.Multiply(strided.Add, c.View(0, 0, 2*m, 2*n), a.View(0, 2*k, 2*m, a.Cols%2), b.View(2*k, 0, a.Cols%2, 2*n))
	f.Multiply(strided.Set, c.View(0, 2*n, 2*m, c.Cols%2), a.RowRange(0, 2*m), b.ColRange(2*n, b.Cols))
	f.Multiply(strided.Set, c.RowRange(2*m, c.Rows), a.RowRange(2*m, a.Rows), b)
}

func quarters(b view.Block) (b11, b12, b21, b22 view.Block) {
	m, n := b.Rows/2, b.Cols/2
	return b.View(0, 0, m, n), b.View(0, n, m, n), b.View(m, 0, m, n), b.View(m, n, m, n)
}

// IsOnePiece reports whether a product of so much work is left to one call of the store.
func (f *Field) IsOnePiece(nanoseconds float64) bool {
	return f.Whole == nil && f.piecesFor(nanoseconds) == 1
}

// piecesFor cuts a product into a piece for each thread, and more if a piece would delay cancellation.
func (f *Field) piecesFor(nanoseconds float64) int {
	longestPiece := 2e6 // the estimate for a field without kernels may be far too low
	if f.HasKernels() {
		longestPiece = 5e7
	}
	pieces := f.Limits.Threads.Width(nanoseconds)
	if nanoseconds < longestPiece {
		return pieces
	}
	return pieces * (int(nanoseconds/longestPiece)/pieces + 1)
}

func (f *Field) inPieces(mode strided.Mode, c, a, b view.Block, pieces int, nanoseconds float64) {
	const grain = 32 // keeps the pieces on whole vectors
	across := 1
	if f.Align == 0 && 2*c.Cols >= c.Rows && c.Cols >= 2*grain {
		across = min(pieces, c.Cols/grain)
	}
	height := ints.CeilDiv(c.Rows, ints.CeilDiv(pieces, across))
	width := grain * ints.CeilDiv(c.Cols, grain*across)
	across = ints.CeilDiv(c.Cols, width)
	pieces = across * ints.CeilDiv(c.Rows, height)
	f.Limits.Threads.For(pieces, nanoseconds, func(piece int) {
		i, j := piece/across*height, piece%across*width
		part := c.View(i, j, min(height, c.Rows-i), min(width, c.Cols-j))
		f.MulBlocks(mode, part, a.RowRange(i, i+part.Rows), b.ColRange(j, j+part.Cols))
		f.Did(nanoseconds / float64(pieces))
	})
}
