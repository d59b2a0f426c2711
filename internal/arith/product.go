package arith

import (
	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/ints"
	"github.com/popov/popov/internal/job"
	"github.com/popov/popov/internal/parallel"
	"github.com/popov/popov/internal/scratch"
	"github.com/popov/popov/internal/strided"
)

// Multiply applies the product ab to c, which shares no entry with either.
func (o *Ops[E]) Multiply(mode strided.Mode, c, a, b strided.Block[E]) {
	switch size := min(c.Rows, c.Cols, a.Cols); {
	case size == 0:
		if mode == strided.Set {
			o.ClearBlock(c)
		}
	case size < o.Limits.StrassenFloor || float64(size) < float64(o.Limits.StrassenPerRate)*o.wordRate:
		o.classical(mode, c, a, b)
	case mode == strided.Set:
		o.winograd(c, a, b)
	default:
		product := scratch.Block[E](c.Rows, c.Cols)
		defer scratch.Put(product.Data)
		if o.winograd(product, a, b); mode == strided.Add {
			o.AddBlocks(c, c, product)
		} else {
			o.SubBlocks(c, c, product)
		}
	}
}

// Product returns ab in a new block.
func (o *Ops[E]) Product(a, b strided.Block[E]) strided.Block[E] {
	c := strided.Over(scratch.Fresh[E](a.Rows*b.Cols), a.Rows, b.Cols)
	o.Multiply(strided.Set, c, a, b)
	return c
}

// CompactProduct returns ab in a smaller storage, or nil if the field has none for it.
func (o *Ops[E]) CompactProduct(a, b strided.Block[E]) strided.Compact[E] {
	if f, ok := o.Field.(interface {
		MulCompact(a, b strided.Block[E]) strided.Compact[E]
	}); ok {
		return f.MulCompact(a, b)
	}
	return nil
}

// winograd sets c to ab with seven products of half the size. An odd row, column or term is done apart.
func (o *Ops[E]) winograd(c, a, b strided.Block[E]) {
	m, k, n := a.Rows/2, a.Cols/2, b.Cols/2
	a11, a12, a21, a22 := quarters(a)
	b11, b12, b21, b22 := quarters(b)
	c11, c12, c21, c22 := quarters(c)
	x, y := scratch.Block[E](m, k), scratch.Block[E](k, n)
	defer scratch.Put(x.Data)
	defer scratch.Put(y.Data)

	o.SubBlocks(x, a11, a21)
	o.SubBlocks(y, b22, b12)
	o.Multiply(strided.Set, c21, x, y)
	o.AddBlocks(x, a21, a22)
	o.SubBlocks(y, b12, b11)
	o.Multiply(strided.Set, c22, x, y)
	o.SubBlocks(x, x, a11)
	o.SubBlocks(y, b22, y)
	o.Multiply(strided.Set, c12, x, y)
	o.Multiply(strided.Set, c11, a11, b11)
	o.EachRow(m, 4*n, func(i int) {
		o.AddTo(c12.Row(i), c11.Row(i))
		o.AddTo(c21.Row(i), c12.Row(i))
		o.AddTo(c12.Row(i), c22.Row(i))
		o.AddTo(c22.Row(i), c21.Row(i))
	})
	o.SubBlocks(x, a12, x)
	o.Multiply(strided.Add, c12, x, b22)
	o.SubBlocks(y, y, b21)
	o.Multiply(strided.Subtract, c21, a22, y)
	o.Multiply(strided.Add, c11, a12, b21)

	o.Multiply(strided.Add, c.View(0, 0, 2*m, 2*n), a.View(0, 2*k, 2*m, a.Cols%2), b.View(2*k, 0, a.Cols%2, 2*n))
	o.Multiply(strided.Set, c.View(0, 2*n, 2*m, c.Cols%2), a.RowRange(0, 2*m), b.ColRange(2*n, b.Cols))
	o.Multiply(strided.Set, c.RowRange(2*m, c.Rows), a.RowRange(2*m, a.Rows), b)
}

func quarters[E any](b strided.Block[E]) (b11, b12, b21, b22 strided.Block[E]) {
	m, n := b.Rows/2, b.Cols/2
	return b.View(0, 0, m, n), b.View(0, n, m, n), b.View(m, 0, m, n), b.View(m, n, m, n)
}

// Nanoseconds estimates the time of a product of this shape.
func (o *Ops[E]) Nanoseconds(rows, inner, cols int) float64 {
	const thin = 8 // a product of fewer rows or terms waits for memory
	return float64(max(rows, thin)) * float64(inner+thin) * float64(cols) / o.rate
}

// classical cuts the product into a piece for each thread, and more if a piece would delay cancellation.
func (o *Ops[E]) classical(mode strided.Mode, c, a, b strided.Block[E]) {
	const columnGrain = 32 // keeps the pieces on whole vectors
	longestPiece := 2e6    // the estimate for a field without kernels may be far too low
	if o.native {
		longestPiece = 5e7
	}
	nanoseconds := o.Nanoseconds(c.Rows, a.Cols, c.Cols)
	pieces := parallel.Width(nanoseconds)
	if job.Check(o.Ctx); pieces == 1 && nanoseconds < longestPiece {
		o.kernel(mode, c, a, b)
		return
	}
	pieces *= int(nanoseconds/longestPiece)/pieces + 1
	o.inPieces(mode, c, a, b, pieces, nanoseconds, columnGrain)
}

func (o *Ops[E]) inPieces(mode strided.Mode, c, a, b strided.Block[E], pieces int, nanoseconds float64, grain int) {
	across := 1
	if 2*c.Cols >= c.Rows && c.Cols >= 2*grain {
		across = min(pieces, c.Cols/grain)
	}
	height := ints.CeilDiv(c.Rows, ints.CeilDiv(pieces, across))
	width := grain * ints.CeilDiv(c.Cols, grain*across)
	across = ints.CeilDiv(c.Cols, width)
	parallel.For(across*ints.CeilDiv(c.Rows, height), nanoseconds, func(piece int) {
		job.Check(o.Ctx)
		i, j := piece/across*height, piece%across*width
		part := c.View(i, j, min(height, c.Rows-i), min(width, c.Cols-j))
		o.kernel(mode, part, a.RowRange(i, i+part.Rows), b.ColRange(j, j+part.Cols))
	})
}

// kernel is the field's own product, or else one made of row operations. No block may be empty.
func (o *Ops[E]) kernel(mode strided.Mode, c, a, b strided.Block[E]) {
	if o.blocks != nil {
		o.blocks.MulBlocks(field.Mode(mode), field.Block[E](c), field.Block[E](a), field.Block[E](b))
		return
	}
	for i := range c.Rows {
		if mode == strided.Set {
			o.Clear(c.Row(i))
		}
		for k, x := range a.Row(i) {
			if o.IsZero(x) {
				continue
			}
			if mode == strided.Subtract {
				x = o.Neg(x)
			}
			o.AddScaled(c.Row(i), x, b.Row(k))
		}
	}
}
