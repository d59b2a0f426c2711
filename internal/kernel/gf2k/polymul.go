package gf2k

import (
	"math/bits"

	"github.com/popov/popov/internal/kernel/gf2"
	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/scratch"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// Transforms multiplies matrices of polynomials over any GF(2^k). It cuts each into chunks of at most 32 bits.
// Their products have at most 63, so the carrier gives them exactly, whatever the modulus. Package modp describes the methods.
type Transforms struct {
	carrier *Field[uint64]
	chunks  chunker
}

// A chunker is a way to cut polynomials. The chunks of one lie stride words apart.
type chunker interface {
	// count is the number of chunks of so many coefficients.
	count(length int) int
	cut(chunks []uint64, stride int, poly view.Vec)
	// join fills poly with the coefficients of a product from degree from up. It has count chunks.
	join(poly view.Vec, from int, chunks []uint64, stride, count int)
}

func newTransforms(setup simd.Setup, chunks chunker) *Transforms {
	return &Transforms{New[uint64](64, carrierTail, setup), chunks}
}

// HasVectorTransforms reports whether the transforms have kernels on this tier.
func (t *Transforms) HasVectorTransforms() bool { return t.carrier.tier.HasCarryless() }

// TransformNanoseconds estimates the time of MulPolyMatrices.
func (t *Transforms) TransformNanoseconds(rows, inner, cols, aLen, bLen, _, _ int) float64 {
	r, k, c, points := float64(rows), float64(inner), float64(cols), t.chunks.count(aLen)+t.chunks.count(bLen)-1
	return 500 + t.transformCost(r*k+k*c+r*c, points) + float64(points)*t.pointCost(r*k*c)
}

func (t *Transforms) transformCost(polynomials float64, points int) float64 {
	perLevel := 0.25
	if polynomials < 8 {
		perLevel = 1
	}
	switch {
	case !t.HasVectorTransforms():
		perLevel = 4 / t.carrier.Rate()
	case t.carrier.carrylessTile() != simd.Carryless512:
		perLevel += 0.25
	}
	return polynomials * (15 + float64(points)*(1.5+perLevel*float64(bits.Len(uint(points)))))
}

// fewProducts at a point are not worth a tile.
const fewProducts = 16

func (t *Transforms) pointCost(products float64) float64 {
	return 3*min(products, fewProducts) + products/t.carrier.Rate()
}

// values holds a matrix of transforms. Entry (i, j) at point p is Data[i*Stride + p*width + j].
type values struct {
	strided.Block[uint64]
	width, together int // so many rows of the matrix share one transform
}

func newValues(rows, cols, size int) values {
	const vector, padding = 32, 24 // the padding puts the rows in different cache sets
	if cols < vector && rows*cols <= 2*vector || rows*cols*size <= cachedWords*8 {
		return values{strided.Block[uint64]{Data: scratch.Get[uint64](size * rows * cols), Rows: rows, Cols: cols, Stride: cols}, rows * cols, rows}
	}
	stride := size*cols + padding
	return values{strided.Block[uint64]{Data: scratch.Get[uint64](rows * stride), Rows: rows, Cols: cols, Stride: stride}, cols, 1}
}

func (v *values) at(point int) strided.Block[uint64] {
	return strided.Block[uint64]{Data: v.Data[point*v.width:], Rows: v.Rows, Cols: v.Cols, Stride: v.Stride}
}

// MulPolyMatrices is as that of package modp.
func (t *Transforms) MulPolyMatrices(step func(work float64), c, a, b view.Polys, aLen, bLen, from, _ int) {
	points := t.chunks.count(aLen) + t.chunks.count(bLen) - 1
	levels := bits.Len(uint(points - 1))
	size, threads := 1<<levels, t.carrier.limits.Threads
	factors := factorsFor(size / 2)
	eachTransform := func(v values, visit func(x []uint64, first int, transform additive)) {
		work := t.transformCost(float64(v.Rows*v.Cols), points)
		threads.For(v.Rows/v.together, work, func(i int) {
			visit(v.Data[i*v.Stride:][:size*v.width], i, additive{t.carrier, factors, v.width})
			step(work * float64(v.together) / float64(v.Rows))
		})
	}
	evaluate := func(m view.Polys, length int) values {
		v, have := newValues(m.Rows, m.Cols, size), t.chunks.count(length)
		eachTransform(v, func(x []uint64, first int, transform additive) {
			clear(x[:have*v.width])
			for at := range v.width {
				t.chunks.cut(x[at:], v.width, m.At(first+at/m.Cols, at%m.Cols).Truncate(length))
			}
			transform.changeBasis(false, x[:have*v.width], v.width, levels)
			transform.evaluate(x, size, 0, have, points)
		})
		return v
	}
	left, right, product := evaluate(a, aLen), evaluate(b, bLen), newValues(c.Rows, c.Cols, size)

	const longestPiece = 1e6 // nanoseconds
	perPoint := t.pointCost(float64(a.Rows*a.Cols) * float64(b.Cols))
	piece := int(min(longestPiece/perPoint, float64(points/threads.Width(perPoint*float64(points))))) + 1
	threads.For(ints.CeilDiv(points, piece), perPoint*float64(points), func(i int) {
		end := min(points, (i+1)*piece)
		t.multiplyPoints(&product, &left, &right, i*piece, end)
		step(perPoint * float64(end-i*piece))
	})
	scratch.Put(left.Data)
	scratch.Put(right.Data)

	eachTransform(product, func(x []uint64, first int, transform additive) {
		clear(x[points*product.width:])
		transform.interpolate(x, size, 0, points)
		transform.changeBasis(true, x[:points*product.width], product.width, levels)
		for at := range product.width {
			t.chunks.join(c.At(first+at/c.Cols, at%c.Cols), from, x[at:], product.width, points)
		}
	})
	scratch.Put(product.Data)
}

func (t *Transforms) multiplyPoints(c, a, b *values, from, to int) {
	if a.Rows*a.Cols*b.Cols > fewProducts {
		for p := from; p < to; p++ {
			t.carrier.Multiply(strided.Set, c.at(p), a.at(p), b.at(p))
		}
		return
	}
	for at := range c.Rows * c.Cols {
		for i, j, p := at/c.Cols, at%c.Cols, from; p < to; p++ {
			var high, low uint64
			for k := range a.Cols {
				h, l := gf2.Carryless(t.carrier.tier, a.Data[i*a.Stride+p*a.width+k], b.Data[k*b.Stride+p*b.width+j])
				high, low = high^h, low^l
			}
			c.Data[i*c.Stride+p*c.width+j] = carrierReduce(high, low)
		}
	}
}
