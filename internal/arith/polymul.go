package arith

import (
	"math"

	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// shape gives the dimensions of the coefficients in a product.
type shape struct{ rows, inner, cols int }

var scalars = shape{1, 1, 1}

// MulPolys returns the a.Len()+b.Len()-1 coefficients of ab, or none if a factor has none.
func (f *Field) MulPolys(a, b view.Vec) view.Vec {
	return f.MulWindow(a, b, 0, a.Len()+b.Len()-1)
}

// MulWindow returns the coefficients of ab from up to but excluding to, as far as MulPolys has them.
func (f *Field) MulWindow(a, b view.Vec, from, to int) view.Vec {
	a, b = a.Truncate(to), b.Truncate(to)
	if to = min(to, a.Len()+b.Len()-1); a.Len() == 0 || b.Len() == 0 || from >= to {
		return view.Vec{}
	}
	isOwn := f.prefersOwnProduct(a.Len(), b.Len())
	if isOwn && f.Transforms != nil {
		polys := strided.Over([]view.Vec{f.New(to - from), a, b}, 3, 1)
		f.Transforms.MulPolyMatrices(f.Did, polys.RowRange(0, 1), polys.RowRange(1, 2), polys.RowRange(2, 3), a.Len(), b.Len(), from, to)
		return polys.Data[0]
	}
	c := f.New(a.Len() + b.Len() - 1)
	if isOwn {
		f.MulPoly(c, a, b)
		f.Did(f.polyCost(a.Len(), b.Len()))
	} else {
		f.karatsuba(scalars, c, a, b)
	}
	return c.Slice(from, to)
}

// PolyProduct returns the trimmed entries of ab, for matrices without gaps whose entries have like lengths.
func (f *Field) PolyProduct(a, b view.Polys) view.Polys { return f.PolyWindow(a, b, 0, math.MaxInt) }

// PolyWindow returns the coefficients of PolyProduct from up to but excluding to.
func (f *Field) PolyWindow(a, b view.Polys, from, to int) view.Polys {
	c, aLen, bLen := strided.Make[view.Vec](a.Rows, b.Cols), min(to, Longest(a.Data)), min(to, Longest(b.Data))
	if to = min(to, aLen+bLen-1); aLen == 0 || bLen == 0 || from >= to {
		return c
	}
	all := f.NewBlock(len(c.Data), to-from)
	for at := range c.Data {
		c.Data[at] = all.Row(at)
	}
	f.MulPolyMatrices(c, a, b, aLen, bLen, from, to)
	for at, p := range c.Data {
		c.Data[at] = f.Trim(p)
	}
	return c
}

// Longest is the greatest length among some polynomials.
func Longest(polys []view.Vec) (length int) {
	for _, p := range polys {
		length = max(length, p.Len())
	}
	return length
}

func (f *Field) prefersOwnProduct(aLen, bLen int) bool {
	switch long := min(aLen, bLen) >= f.Limits.TransformLength; {
	case f.Transforms == nil:
		return long && f.MulPoly != nil
	case !long && f.Whole == nil:
		return false
	}
	return f.transformCost(scalars, aLen, bLen, 0, aLen+bLen-1) < f.ConvolutionCost(aLen, bLen)
}

// HasFastTransforms reports whether products of polynomial matrices run on vector kernels at every degree.
func (f *Field) HasFastTransforms() bool {
	return f.Transforms != nil && f.Transforms.HasVectorTransforms()
}

type polyMatrixMethod int

const (
	byTransforms polyMatrixMethod = iota
	byVandermonde
	byEntries
	byStacks
)

func (f *Field) polyMatrixMethod(s shape, aLen, bLen, from, to int) polyMatrixMethod {
	const fewColumns = 32
	shorter := min(aLen, bLen)
	if f.Transforms != nil && shorter > 1 {
		transforms, stacks := f.transformCost(s, aLen, bLen, from, to), f.stackCost(s, aLen, bLen)
		if f.vandermondeCost(s, aLen, bLen, from, to) < min(transforms, stacks) {
			return byVandermonde
		} else if transforms < stacks {
			return byTransforms
		}
	}
	switch {
	case f.Whole != nil:
	case f.HasKernels() && s.cols < fewColumns && shorter >= 4*s.cols, !f.HasKernels() && f.prefersOwnProduct(aLen, bLen):
		return byEntries
	}
	return byStacks
}

// MulPolyMatrices fills each entry of c, to its length, with the coefficients of ab from degree from up.
// Only the first aLen and bLen coefficients of the factors count. The entries of c end by degree to ≤ aLen+bLen-1.
func (f *Field) MulPolyMatrices(c, a, b view.Polys, aLen, bLen, from, to int) {
	const shortestCopy = 8 // coefficients that repay a call
	switch f.polyMatrixMethod(shape{a.Rows, a.Cols, b.Cols}, aLen, bLen, from, to) {
	case byTransforms:
		f.Transforms.MulPolyMatrices(f.Did, c, a, b, aLen, bLen, from, to)
	case byVandermonde:
		vandermonde.Visit()
		f.mulByVandermonde(c, a, b, aLen, bLen, from, to)
	case byEntries:
		f.mulEntries(c, a, b, aLen, bLen, from)
	case byStacks:
		if constantLeft.If(aLen == 1 && to-from >= shortestCopy) {
			f.mulRows(c, a, b, from, to)
		} else {
			f.mulStacks(c, a, b, aLen, bLen, from)
		}
	}
}

// mulEntries multiplies one pair of polynomials at a time.
func (f *Field) mulEntries(c, a, b view.Polys, aLen, bLen, from int) {
	const perCoefficient = 5
	f.Limits.Threads.For(c.Rows*c.Cols, float64(c.Rows*c.Cols*a.Cols)*float64(aLen+bLen)*perCoefficient, func(at int) {
		i, j := at/c.Cols, at%c.Cols
		sum := c.At(i, j)
		f.Clear(sum)
		for k, left := range a.Row(i) {
			f.AddTo(sum, f.MulPolys(left.Truncate(aLen), b.At(k, j).Truncate(bLen)).Drop(from).Truncate(sum.Len()))
		}
	})
}

var constantLeft = trace.Declare("product of polynomial matrices: a constant left factor")

// mulRows takes a constant a. With the entries of each row of b end to end, that is one product of blocks.
func (f *Field) mulRows(c, a, b view.Polys, from, to int) {
	length := to - from
	left, right, product := f.stack(a, 1), f.BorrowBlock(b.Rows, b.Cols*length), f.BorrowBlock(c.Rows, c.Cols*length)
	f.EachRow(b.Rows, 2*right.Cols, func(i int) {
		for j, p := range b.Row(i) {
			f.CopyPadded(right.Row(i).From(j*length).To(length), p.Drop(from))
		}
	})
	f.Multiply(strided.Set, product, left.Block(a.Rows, a.Cols), right)
	f.EachRow(c.Rows, 2*product.Cols, func(i int) {
		for j, p := range c.Row(i) {
			f.Copy(p, product.Row(i).From(j*length).To(p.Len()))
		}
	})
	f.Return(left)
	f.ReturnBlocks(right, product)
}

// mulStacks multiplies the factors as polynomials whose coefficients are matrices.
func (f *Field) mulStacks(c, a, b view.Polys, aLen, bLen, from int) {
	left, right := f.stack(a, aLen), f.stack(b, bLen)
	size, length := c.Rows*c.Cols, aLen+bLen-1
	product := f.Borrow(length * size)
	f.karatsuba(shape{a.Rows, a.Cols, b.Cols}, product, left, right)
	wanted := product.Block(length, size).RowRange(min(from, length), length)
	f.EachRow(c.Rows, 4*c.Cols*length, func(i int) { f.Deinterleave(c.Row(i), wanted.ColRange(i*c.Cols, (i+1)*c.Cols)) })
	for _, buffer := range []view.Vec{left, right, product} {
		f.Return(buffer)
	}
}

// stack lays the first length coefficient matrices of a one after another, in scratch memory.
func (f *Field) stack(a view.Polys, length int) view.Vec {
	flat := f.Borrow(length * a.Rows * a.Cols)
	coefficients := flat.Block(length, a.Rows*a.Cols)
	f.EachRow(a.Rows, 4*a.Cols*length, func(i int) { f.Interleave(coefficients.ColRange(i*a.Cols, (i+1)*a.Cols), a.Row(i)) })
	return flat
}

func (f *Field) karatsubaLength(s shape) int {
	scalar := max(float64(f.Limits.KaratsubaFloor), float64(f.Limits.KaratsubaPerRate)*f.Rate)
	return max(2, int(scalar)/min(s.rows, s.inner, s.cols))
}

// karatsuba sets c to ab, where each is a sequence of coefficient matrices.
func (f *Field) karatsuba(s shape, c, a, b view.Vec) {
	aSize, bSize, cSize := s.rows*s.inner, s.inner*s.cols, s.rows*s.cols
	aLen, bLen := a.Len()/aSize, b.Len()/bSize
	if min(aLen, bLen) < f.karatsubaLength(s) {
		f.schoolbook(s, c, a, b)
		return
	}
	half := (max(aLen, bLen) + 1) / 2
	a0, a1 := a.Truncate(half*aSize), a.Drop(half*aSize)
	b0, b1 := b.Truncate(half*bSize), b.Drop(half*bSize)
	low, above := c.To((min(half, aLen)+min(half, bLen)-1)*cSize), c.From(half*cSize)
	f.karatsuba(s, low, a0, b0)

	buffer := f.Borrow(2*half*cSize + a0.Len() + b0.Len())
	defer f.Return(buffer)
	if a1.Len() == 0 || b1.Len() == 0 {
		if a1.Len() == 0 {
			a1 = a0
		} else {
			b1 = b0
		}
		high := buffer.To(above.Len())
		f.karatsuba(s, high, a1, b1)
		f.Clear(c.From(low.Len()))
		f.AddTo(above, high)
		return
	}
	high, middle, sums := c.From(2*half*cSize), buffer.To(low.Len()), buffer.From(low.Len())
	aSum, bSum := sums.To(a0.Len()), sums.From(a0.Len()).To(b0.Len())
	f.karatsuba(s, high, a1, b1)
	f.Clear(c.Slice(low.Len(), 2*half*cSize))
	f.Copy(aSum, a0)
	f.Copy(bSum, b0)
	f.AddTo(aSum, a1)
	f.AddTo(bSum, b1)
	f.karatsuba(s, middle, aSum, bSum)
	f.SubFrom(middle, low)
	f.SubFrom(middle, high)
	f.AddTo(above, middle.Truncate(above.Len()))
}

func (f *Field) schoolbook(s shape, c, a, b view.Vec) {
	if s == scalars {
		if a.Len() > b.Len() {
			a, b = b, a
		}
		f.Convolve(c, a, b)
		f.Did(f.ConvolutionCost(a.Len(), b.Len()))
		return
	}
	tall := a.Block(a.Len()/s.inner, s.inner)
	f.Clear(c.From(tall.Rows * s.cols))
	for mode := strided.Set; b.Len() > 0; mode = strided.Add {
		f.Multiply(mode, c.Block(tall.Rows, s.cols), tall, b.Block(s.inner, s.cols))
		b, c = b.From(s.inner*s.cols), c.From(s.rows*s.cols)
	}
}
