package arith

import (
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/view"
)

// NewBlock returns a block with arbitrary entries.
func (f *Field) NewBlock(rows, cols int) view.Block { return f.layOut(f.New, rows, cols) }

// ZeroBlock returns a new block of zeros.
func (f *Field) ZeroBlock(rows, cols int) view.Block { return f.layOut(f.Zeros, rows, cols) }

// BorrowBlock is NewBlock from scratch memory.
func (f *Field) BorrowBlock(rows, cols int) view.Block { return f.layOut(f.Borrow, rows, cols) }

// BorrowPadded is BorrowBlock with rows of an odd number of cache lines, if an element is a word. A column then spreads over the cache sets.
func (f *Field) BorrowPadded(rows, cols int) view.Block {
	if rows == 0 {
		return f.BorrowBlock(0, cols)
	}
	stride := f.Aligned(cols) | f.Aligned(1)
	return f.Borrow((rows-1)*stride+cols).Strided(rows, cols, stride)
}

// layOut allocates exactly the Span of the block.
func (f *Field) layOut(allocate func(n int) view.Vec, rows, cols int) view.Block {
	if f.Align == 0 || rows == 0 || cols == 0 {
		return allocate(rows*cols).Block(rows, cols)
	}
	stride := f.Aligned(cols)
	return allocate((rows-1)*stride+cols).Strided(rows, cols, stride)
}

// Aligned rounds n up to where a row is best started.
func (f *Field) Aligned(n int) int {
	unit := max(f.Align, 8)
	return (n + unit - 1) / unit * unit
}

// ReturnBlocks takes back blocks from BorrowBlock.
func (f *Field) ReturnBlocks(blocks ...view.Block) {
	for _, b := range blocks {
		f.Return(b.Span())
	}
}

// Identity returns a new identity matrix.
func (f *Field) Identity(n int) view.Block {
	b := f.ZeroBlock(n, n)
	for i := range n {
		f.Copy(b.At(i, i), f.One())
	}
	return b
}

// EachRow visits the rows of a block of this shape, in parallel if a pass over it is long.
func (f *Field) EachRow(rows, cols int, visit func(i int)) {
	f.EachRange(rows, cols, func(from, to int) {
		for i := from; i < to; i++ {
			visit(i)
		}
	})
}

// EachRange is EachRow with all the rows of one thread together.
func (f *Field) EachRange(rows, cols int, visit func(from, to int)) {
	f.Check()
	f.Limits.Threads.Ranges(rows, f.passCost(rows, cols), visit)
}

// AddTo adds v to the start of dst.
func (f *Field) AddTo(dst, v view.Vec) {
	dst = dst.To(v.Len())
	f.Add(dst, dst, v)
}

// SubFrom subtracts v from the start of dst.
func (f *Field) SubFrom(dst, v view.Vec) {
	dst = dst.To(v.Len())
	f.Sub(dst, dst, v)
}

// CopyPadded sets dst to src, cut short or filled with zeros.
func (f *Field) CopyPadded(dst, src view.Vec) {
	src = src.Truncate(dst.Len())
	f.Copy(dst, src)
	f.Clear(dst.From(src.Len()))
}

// isSmall reports whether EachRow would take longer to allocate its closures than to move b.
func isSmall(b view.Block) bool { return b.Rows*b.Cols <= 256 }

// CopyBlock copies a block.
func (f *Field) CopyBlock(dst, src view.Block) {
	if isSmall(dst) {
		for i := range dst.Rows {
			f.Copy(dst.Row(i), src.Row(i))
		}
		return
	}
	f.EachRow(dst.Rows, dst.Cols, func(i int) { f.Copy(dst.Row(i), src.Row(i)) })
}

// CloneBlock returns a new copy of b.
func (f *Field) CloneBlock(b view.Block) view.Block {
	clone := f.NewBlock(b.Rows, b.Cols)
	f.CopyBlock(clone, b)
	return clone
}

// ClearBlock sets a block to zero.
func (f *Field) ClearBlock(b view.Block) {
	if isSmall(b) {
		for i := range b.Rows {
			f.Clear(b.Row(i))
		}
		return
	}
	f.EachRow(b.Rows, b.Cols, func(i int) { f.Clear(b.Row(i)) })
}

// AddBlocks sets dst to a + b.
func (f *Field) AddBlocks(dst, a, b view.Block) {
	f.EachRow(dst.Rows, dst.Cols, func(i int) { f.Add(dst.Row(i), a.Row(i), b.Row(i)) })
}

// SubBlocks sets dst to a - b.
func (f *Field) SubBlocks(dst, a, b view.Block) {
	f.EachRow(dst.Rows, dst.Cols, func(i int) { f.Sub(dst.Row(i), a.Row(i), b.Row(i)) })
}

// EqualBlocks reports whether a and b have the same shape and entries.
func (f *Field) EqualBlocks(a, b view.Block) bool {
	same := a.Rows == b.Rows && a.Cols == b.Cols
	for i := 0; same && i < a.Rows; i++ {
		same = f.Equal(a.Row(i), b.Row(i))
	}
	return same
}

// Transposed returns the transpose in a new block.
func (f *Field) Transposed(b view.Block) view.Block {
	transpose := f.NewBlock(b.Cols, b.Rows)
	f.Transpose(transpose, b)
	return transpose
}

// Companions returns the block diagonal matrix of the companion matrices of monic polynomials.
func (f *Field) Companions(polys []view.Vec) view.Block {
	n := ints.Sum(ints.Map(len(polys), func(k int) int { return polys[k].Len() - 1 }))
	a, first := f.BorrowBlock(n, n), 0 // for good: those who find a form have just returned such a block
	f.ClearBlock(a)
	for _, p := range polys {
		end := first + p.Len() - 1
		for i := first + 1; i < end; i++ {
			f.Copy(a.At(i-1, i), f.One())
		}
		if end > first {
			f.SubFrom(a.Row(end-1).From(first), p.To(end-first))
		}
		first = end
	}
	return a
}

// Stacked returns blocks of one width on top of one another, in a new block.
func (f *Field) Stacked(blocks ...view.Block) view.Block {
	all, first := f.NewBlock(ints.Sum(ints.Map(len(blocks), func(k int) int { return blocks[k].Rows })), blocks[0].Cols), 0
	for _, b := range blocks {
		f.CopyBlock(all.RowRange(first, first+b.Rows), b)
		first += b.Rows
	}
	return all
}

// Flat returns the rows of b end to end. It copies only a block with gaps.
func (f *Field) Flat(b view.Block) view.Vec {
	if b.Span().Len() == b.Rows*b.Cols {
		return b.Span()
	}
	flat := f.New(b.Rows * b.Cols)
	for i := range b.Rows {
		f.Copy(flat.From(i*b.Cols), b.Row(i))
	}
	return flat
}
