package modp

import (
	"math/bits"

	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/storage/scratch"
)

// limbs is a way to multiply exactly in doubles, by Toom's method. A residue is the value at R = 2^bits of a polynomial of
// 1, 2 or 3 limbs. The values of those at 1, 3 or 5 small points are the planes, which are multiplied as matrices of doubles.
// Lagrange's formula gives the product at R as a sum of the planes, with fixed weights modulo P.
//
// Nothing is rounded, since doubles hold every integer up to 2^53, and no partial sum of depth products passes that.
// The lower limbs a0 and a1 are below R, and the last is at most top = P/R^(count-1). So no value is larger in magnitude than
//
//	top                        for one limb,
//	max(R, top)                for two, whose values are a1, a0 and a0 - a1,
//	max(2R + top, R + 4·top)   for three, whose largest are a0 + a1 + a2 and a0 - 2·a1 + 4·a2.
type limbs struct {
	count int
	bits  uint
	depth int // so many products of two values stay within 2^53

	weights      [5]uint64      // times 2^64, for Montgomery's reduction
	constants512 simd.Constants // for the tile Floats512
}

// points lists where simd.Split evaluates, after ∞.
var points = [4]int64{0, -1, 1, -2}

func (l *limbs) planes() int { return 2*l.count - 1 }

// chooseLimbs takes the fewest that allow long sums. Three always do: with 22 bits each, no value reaches 9·2^20, and the depth is over 100.
func (m *Modulus) chooseLimbs() *limbs {
	const shortest = 64
	l, size := &limbs{constants512: simd.PrimeConstants(m.P)}, uint(bits.Len64(m.P))
	for l.depth < shortest {
		l.count++
		for width := size / uint(l.count); width <= size/uint(l.count)+1; width++ {
			limb, top := float64(uint64(1)<<width), float64(m.P>>(width*uint(l.count-1)))
			largest := [...]float64{top, max(limb, top), max(2*limb+top, limb+4*top)}[l.count-1]
			if depth := int(min(0x1p53/(largest*largest), limbTerms)); depth > l.depth {
				l.bits, l.depth = width, depth
			}
		}
	}
	if l.count > 1 {
		m.weighPlanes(l)
	}
	return l
}

// weighPlanes sets each weight to Lagrange's polynomial for its point, at R. That of ∞ is the monic one that vanishes at all the others.
func (m *Modulus) weighPlanes(l *limbs) {
	difference := func(a, b int64) uint64 { return m.Sub(uint64(max(a-b, 0)), uint64(max(b-a, 0))) }
	finite := points[:l.planes()-1]
	for plane := range l.planes() {
		above, below := m.ReduceTwo(1, 0), uint64(1)
		for k, point := range finite {
			if k+1 == plane {
				continue
			}
			if above = m.Mul(above, difference(1<<l.bits, point)); plane > 0 {
				below = m.Mul(below, difference(finite[plane-1], point))
			}
		}
		l.weights[plane] = m.Mul(above, m.Inv(below))
	}
}

// split is simd.Split for any number of columns, which it pads with zeros.
func (l *limbs) split(dst []float64, to simd.Strides, src block) {
	whole := src.Cols &^ 7
	if whole > 0 {
		simd.Split(dst, to, src.ColRange(0, whole), l.count, l.bits)
	}
	if whole < src.Cols {
		last := scratch.Block[uint64](src.Rows, 8)
		clear(last.Data)
		last.ColRange(0, src.Cols-whole).CopyFrom(src.ColRange(whole, src.Cols))
		simd.Split(dst[whole/8*to.Run:], to, last, l.count, l.bits)
		scratch.Put(last.Data)
	}
}
