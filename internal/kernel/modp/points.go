package modp

import (
	"math/bits"
	"unsafe"

	"github.com/popov/popov/internal/block/strided"
	"github.com/popov/popov/internal/kernel/simd"
)

// multiplyGroups sets c to ab at each point of so many groups. Each row is the transform of a row of polynomials, and b has cols of those.
func (m *Modulus) multiplyGroups(step func(float64), c, a, b block, groups, cols int) {
	const fewest, batch = 4, 32 // groups that repay a call, and that stay in the cache
	inner, width := b.Rows, 8*cols
	if m.tier == simd.Vector && inner <= simd.DotTerms && groups >= fewest {
		for g := 0; g < groups; g += batch {
			for i := range c.Rows {
				for at := g * width; at < (g+1)*width; at += 8 {
					m.butterflies.DotPoints(c.Row(i)[at:], a.Row(i)[8*inner*g:], b.Data[at:], min(batch, groups-g), inner, width, b.Stride)
				}
			}
			step(0)
		}
		return
	}
	for g := range groups {
		m.multiplyPoints(c.ColRange(g*width, (g+1)*width), a.ColRange(g*8*inner, (g+1)*8*inner), b.ColRange(g*width, (g+1)*width))
		if g%64 == 63 || inner >= 64 {
			step(0)
		}
	}
}

// multiplyPoints sets c to ab at each of 8 points. An entry is their 8 values.
func (m *Modulus) multiplyPoints(c, a, b block) {
	entries := unsafe.Slice((*[8]uint64)(a.Data), len(a.Data)/8)
	left := strided.Block[[8]uint64]{Data: entries, Rows: a.Rows, Cols: b.Rows, Stride: a.Stride / 8}
	switch m.tier {
	case simd.AVX512:
		simd.Points512.Multiply(strided.Set, &c, &left, &b, limbTerms, &m.constants, m.limits)
	case simd.Vector:
		simd.FloatPoints.Multiply(strided.Set, &c, &left, &b, limbTerms, &m.butterflies.Floats, m.limits)
	default:
		for i := range c.Rows {
			for j := range c.Cols {
				high, low := dotPoints(a.Row(i)[j%8:], b.Data[j:], b.Stride)
				c.Put(i, j, m.ReduceTwo(m.Reduce(high), low))
			}
		}
	}
}

// dotPoints sums products below 2^104, of which two words hold more than memory does.
func dotPoints(row, column []uint64, stride int) (high, low uint64) {
	for k, at := 0, 0; k < len(row); k, at = k+8, at+stride {
		h, l := bits.Mul64(row[k], column[at])
		var carry uint64
		low, carry = bits.Add64(low, l, 0)
		high, _ = bits.Add64(high, h, carry)
	}
	return high, low
}
