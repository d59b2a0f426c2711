package arith

import (
	"context"
	"math"
	"slices"

	"github.com/popov/popov/internal/job"
	"github.com/popov/popov/internal/parallel"
	"github.com/popov/popov/internal/scratch"
	"github.com/popov/popov/internal/strided"
)

// transformer is a field that multiplies matrices of polynomials with one transform of each entry.
// Package modp describes the methods.
type transformer[E any] interface {
	HasVectorTransforms() bool
	TransformNanoseconds(rows, inner, cols, aLen, bLen, from, to int) float64
	MulPolyMatrices(ctx context.Context, c, a, b strided.Block[[]E], aLen, bLen, from, to int)
}

// MulPoly returns the len(a)+len(b)-1 coefficients of ab, or none if a factor has none.
func (o *Ops[E]) MulPoly(a, b []E) []E {
	if len(a) == 0 || len(b) == 0 {
		return nil
	}
	c := make([]E, len(a)+len(b)-1)
	if o.prefersOwnProduct(len(a), len(b)) {
		job.Check(o.Ctx)
		o.polys.MulPoly(c, a, b)
	} else {
		o.karatsuba(shape{1, 1, 1}, c, a, b)
	}
	return c
}

func (o *Ops[E]) prefersOwnProduct(aLen, bLen int) bool {
	if o.polys == nil || min(aLen, bLen) < o.Limits.TransformLength {
		return false
	}
	const oneRowSlowdown = 3
	return o.transform == nil || o.transformCost(shape{1, 1, 1}, aLen, bLen, 0, aLen+bLen-1) < oneRowSlowdown*float64(aLen)*float64(bLen)/o.rate
}

func (o *Ops[E]) transformCost(s shape, aLen, bLen, from, to int) float64 {
	return o.transform.TransformNanoseconds(s.rows, s.inner, s.cols, aLen, bLen, from, to) * float64(o.Limits.TransformPercent) / 100
}

// HasFastTransforms reports whether products of polynomial matrices run on vector kernels at every degree.
func (o *Ops[E]) HasFastTransforms() bool {
	return o.transform != nil && o.transform.HasVectorTransforms()
}

// MulPolyMatrices fills each entry of c, to its length, with the coefficients of ab from degree from up.
// Only the first aLen and bLen coefficients of the factors count. The entries of c end by degree to ≤ aLen+bLen-1.
func (o *Ops[E]) MulPolyMatrices(c, a, b strided.Block[[]E], aLen, bLen, from, to int) {
	s, shorter := shape{a.Rows, a.Cols, b.Cols}, min(aLen, bLen)
	const fewColumns = 32
	switch {
	case o.transform != nil && shorter > 1 && o.transformCost(s, aLen, bLen, from, to) < o.stackCost(s, aLen, bLen):
		o.transform.MulPolyMatrices(o.Ctx, c, a, b, aLen, bLen, from, to)
	case o.native && s.cols < fewColumns && shorter >= 4*s.cols, !o.native && o.prefersOwnProduct(aLen, bLen):
		o.mulEntries(c, a, b, aLen, bLen, from)
	default:
		o.mulStacks(c, a, b, aLen, bLen, from)
	}
}

// mulEntries multiplies one pair of polynomials at a time.
func (o *Ops[E]) mulEntries(c, a, b strided.Block[[]E], aLen, bLen, from int) {
	const perCoefficient = 5
	parallel.For(c.Rows*c.Cols, float64(c.Rows*c.Cols*a.Cols)*float64(aLen+bLen)*perCoefficient, func(at int) {
		i, j := at/c.Cols, at%c.Cols
		sum := c.At(i, j)
		o.Clear(sum)
		for k, left := range a.Row(i) {
			right := b.At(k, j)
			if product := o.MulPoly(left[:min(aLen, len(left))], right[:min(bLen, len(right))]); len(product) > from {
				o.AddTo(sum, product[from:min(len(product), from+len(sum))])
			}
		}
	})
}

// run is how many coefficients of a polynomial move at a time. Their places in a stack may all share a cache set.
const run = 8

// mulStacks multiplies the factors as polynomials whose coefficients are matrices.
func (o *Ops[E]) mulStacks(c, a, b strided.Block[[]E], aLen, bLen, from int) {
	left, right := o.stack(a, aLen), o.stack(b, bLen)
	size := c.Rows * c.Cols
	product := scratch.Get[E]((aLen + bLen - 1) * size)
	o.karatsuba(shape{a.Rows, a.Cols, b.Cols}, product, left, right)
	o.EachRow(c.Rows, 4*c.Cols*(aLen+bLen), func(i int) {
		for first := 0; first < aLen+bLen; first += run {
			for j, poly := range c.Row(i) {
				for d := first; d < min(first+run, len(poly)); d++ {
					poly[d] = product[(from+d)*size+i*c.Cols+j]
				}
			}
		}
	})
	for _, buffer := range [][]E{left, right, product} {
		scratch.Put(buffer)
	}
}

// stack lays the first length coefficient matrices of a one after another, in scratch memory.
func (o *Ops[E]) stack(a strided.Block[[]E], length int) []E {
	size := a.Rows * a.Cols
	flat := scratch.Get[E](length * size)
	o.EachRow(a.Rows, 4*a.Cols*length, func(i int) {
		for first := 0; first < length; first += run {
			for j, poly := range a.Row(i) {
				for d := first; d < min(first+run, length); d++ {
					if flat[d*size+i*a.Cols+j] = o.zero; d < len(poly) {
						flat[d*size+i*a.Cols+j] = poly[d]
					}
				}
			}
		}
	})
	return flat
}

// shape gives the dimensions of the coefficients in a product.
type shape struct{ rows, inner, cols int }

func (o *Ops[E]) karatsubaLength(s shape) int {
	scalar := max(float64(o.Limits.KaratsubaFloor), float64(o.Limits.KaratsubaPerRate)*o.rate)
	return max(2, int(scalar)/min(s.rows, s.inner, s.cols))
}

// stackCost estimates the nanoseconds of mulStacks.
func (o *Ops[E]) stackCost(s shape, aLen, bLen int) float64 {
	const reduction, perCall, perCopy = 12, 60, 1.2
	products := float64(aLen) * float64(bLen)
	if levels := math.Log2(float64(min(aLen, bLen)) / float64(o.karatsubaLength(s))); levels >= 0 {
		products *= math.Pow(0.8, levels+1)
	}
	copies := aLen*s.rows*s.inner + bLen*s.inner*s.cols + (aLen+bLen)*s.rows*s.cols
	return products*float64(s.rows*(s.inner+reduction))*float64(max(s.cols, 16))/min(o.rate, 52) + perCall*float64(bLen) + perCopy*float64(copies)
}

// karatsuba sets c to ab, where each is a sequence of coefficient matrices.
func (o *Ops[E]) karatsuba(s shape, c, a, b []E) {
	aSize, bSize, cSize := s.rows*s.inner, s.inner*s.cols, s.rows*s.cols
	aLen, bLen := len(a)/aSize, len(b)/bSize
	if min(aLen, bLen) < o.karatsubaLength(s) {
		o.schoolbook(s, c, a, b)
		return
	}
	half := (max(aLen, bLen) + 1) / 2
	a0, a1 := a[:min(half, aLen)*aSize], a[min(half, aLen)*aSize:]
	b0, b1 := b[:min(half, bLen)*bSize], b[min(half, bLen)*bSize:]
	low := c[:(min(half, aLen)+min(half, bLen)-1)*cSize]
	o.karatsuba(s, low, a0, b0)

	buffer := scratch.Get[E](2*half*cSize + len(a0) + len(b0))
	defer scratch.Put(buffer)
	if len(a1) == 0 || len(b1) == 0 {
		if len(a1) == 0 {
			a1 = a0
		} else {
			b1 = b0
		}
		high := buffer[:len(c)-half*cSize]
		o.karatsuba(s, high, a1, b1)
		o.Clear(c[len(low):])
		o.AddTo(c[half*cSize:], high)
		return
	}
	high, middle := c[2*half*cSize:], buffer[:len(low)]
	aSum, bSum := buffer[len(low):][:len(a0)], buffer[len(low)+len(a0):][:len(b0)]
	o.karatsuba(s, high, a1, b1)
	o.Clear(c[len(low) : 2*half*cSize])
	copy(aSum, a0)
	copy(bSum, b0)
	o.AddTo(aSum, a1)
	o.AddTo(bSum, b1)
	o.karatsuba(s, middle, aSum, bSum)
	o.SubFrom(middle, low)
	o.SubFrom(middle, high)
	o.AddTo(c[half*cSize:], middle[:min(len(middle), len(c)-half*cSize)])
}

func (o *Ops[E]) schoolbook(s shape, c, a, b []E) {
	if s == (shape{1, 1, 1}) {
		o.scalarSchoolbook(c, a, b)
		return
	}
	tall := strided.Over(a, len(a)/s.inner, s.inner)
	o.Clear(c[tall.Rows*s.cols:])
	for mode := strided.Set; len(b) > 0; mode = strided.Add {
		o.Multiply(mode, strided.Over(c, tall.Rows, s.cols), tall, strided.Over(b, s.inner, s.cols))
		b, c = b[s.inner*s.cols:], c[s.rows*s.cols:]
	}
}

func (o *Ops[E]) scalarSchoolbook(c, a, b []E) {
	if len(a) > len(b) {
		a, b = b, a
	}
	job.Check(o.Ctx)
	if !o.native || len(a) == 1 {
		o.Scale(c, a[0], b)
		o.Clear(c[len(b):])
		for i := 1; i < len(a); i++ {
			o.AddScaled(c[i:], a[i], b)
		}
		return
	}
	// The rows of a Toeplitz matrix are windows on one vector.
	buffer := scratch.Get[E](len(c) + 2*len(a))
	reversed, padded := buffer[:len(a)], buffer[len(a):]
	copy(reversed, a)
	slices.Reverse(reversed)
	o.Clear(padded)
	copy(padded[len(a)-1:], b)
	o.kernel(strided.Set, strided.Vector(c), strided.Vector(reversed), strided.Block[E]{Data: padded, Rows: len(a), Cols: len(c), Stride: 1})
	scratch.Put(buffer)
}
