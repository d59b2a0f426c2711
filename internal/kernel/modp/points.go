package modp

import (
	"math/bits"
	"unsafe"

	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/storage/strided"
)

// multiplyGroups sets c to ab at each point of so many groups. Each row is the transform of a row of polynomials, and b has cols of those.
// The factors have been through toFactors.
func (m *Modulus) multiplyGroups(step func(float64), c, a, b block, groups, cols int) {
	const batch = 32 // groups that stay in the cache
	inner, width := b.Rows, 8*cols
	if m.takesDots(inner, groups) {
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
		product := c.ColRange(g*width, (g+1)*width)
		m.multiplyPoints(strided.Set, product, a.ColRange(g*8*inner, (g+1)*8*inner), b.ColRange(g*width, (g+1)*width))
		for i := 0; i < c.Rows && m.lanesAreHalves(); i++ {
			m.enter(product.Row(i), m.P)
		}
		if g%64 == 63 || inner >= 64 {
			step(0)
		}
	}
}

// takesDots reports whether multiplyGroups has so few terms that it goes across the groups, without a tile.
func (m *Modulus) takesDots(inner, groups int) bool {
	const fewest = 4 // groups that repay a call
	return m.tier == simd.Vector && inner <= simd.DotTerms && groups >= fewest
}

// toFactors converts the values of a transform to what multiplyGroups takes.
func (m *Modulus) toFactors(x []uint64, inner, groups int) {
	if m.lanesAreHalves() && !m.takesDots(inner, groups) {
		simd.ToResidues(x, &m.butterflies.Floats)
	}
}

// toLanes converts the values of a transform to what determinants takes.
func (m *Modulus) toLanes(x []uint64) {
	if m.lanesAreHalves() {
		simd.ToResidues(x, &m.butterflies.Floats)
	} else if !m.lanesAreFloats() {
		m.ReduceVec(x)
	}
}

// lanesAreFloats reports whether multiplyPoints takes doubles. Otherwise it takes residues.
func (m *Modulus) lanesAreFloats() bool {
	return m.tier == simd.Vector && m.P < 1<<50 && !m.lanesAreHalves()
}

// lanesAreHalves reports whether it takes residues although the transforms are in doubles, since a product of half words is quicker.
func (m *Modulus) lanesAreHalves() bool { return m.tile == simd.Halves && m.tier.IsAVX2() }

// multiplyPoints sets c to ab, or adds that, at each of 8 points. An entry is their 8 values. c may be b itself if a is 1×1.
func (m *Modulus) multiplyPoints(mode strided.Mode, c, a, b block) {
	entries := unsafe.Slice((*[8]uint64)(a.Data), len(a.Data)/8)
	left := strided.Block[[8]uint64]{Data: entries, Rows: a.Rows, Cols: b.Rows, Stride: a.Stride / 8}
	switch {
	case m.tier == simd.AVX512 && m.P < 1<<52:
		simd.Points512.Multiply(mode, &c, &left, &b, limbTerms, &m.constants, m.limits)
	case m.tier == simd.AVX512:
		simd.WidePoints512.Multiply(mode, &c, &left, &b, limbTerms, &m.constants, m.limits)
	case m.lanesAreHalves() && c.Rows == 1:
		simd.HalfPointsRow.Multiply(mode, &c, &left, &b, limbTerms, &m.constants, m.limits)
	case m.lanesAreHalves():
		simd.HalfPoints.Multiply(mode, &c, &left, &b, limbTerms, &m.constants, m.limits)
	case m.lanesAreFloats():
		simd.FloatPoints.Multiply(mode, &c, &left, &b, limbTerms, &m.butterflies.Floats, m.limits)
	case m.hasWideTile():
		simd.WidePoints.Multiply(mode, &c, &left, &b, simd.WideTerms, &m.constants, m.limits)
	default:
		for i := range c.Rows {
			factors, sums := a.Row(i), c.Row(i)
			for j, old := range sums {
				if sums[j] = m.reduceThree(dotPoints(factors[j%8:], b.Data[j:], b.Stride)); mode == strided.Add {
					sums[j] = m.Add(sums[j], old)
				}
			}
		}
	}
}

func dotPoints(row, column []uint64, stride int) (top, high, low uint64) {
	for k, at := 0, 0; k < len(row); k, at = k+8, at+stride {
		h, l := bits.Mul64(row[k], column[at])
		var carry uint64
		low, carry = bits.Add64(low, l, 0)
		high, carry = bits.Add64(high, h, carry)
		top, _ = bits.Add64(top, 0, carry)
	}
	return top, high, low
}
