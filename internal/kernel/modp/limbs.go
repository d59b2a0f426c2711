package modp

import (
	"math/bits"
	"unsafe"

	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/scratch"
	"github.com/popov/popov/internal/storage/strided"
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

	weights [5]uint64 // times 2^64, for Montgomery's reduction
}

// points lists where simd.Split evaluates, after ∞.
var points = [4]int64{0, -1, 1, -2}

func (l *limbs) planes() int { return 2*l.count - 1 }

// chooseLimbs takes the fewest that allow long sums. Three always do: with 22 bits each, no value reaches 9·2^20, and the depth is over 100.
func (m *Modulus) chooseLimbs() *limbs {
	const shortest = 64
	l, size := &limbs{}, uint(bits.Len64(m.P))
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

// multiplyLimbs splits a slab of a, and then strips of b that stay in the L2 cache.
//
// If one strip holds b, each row of a is used once, and a single plane would wait for it to come from memory.
// Then a slab is one band, whose product fetches the next.
func (m *Modulus) multiplyLimbs(mode strided.Mode, c, a, b block) {
	const slabRows, padding = 768, 8 // the padding puts the rows of a in different cache sets
	l, planes, tile, constants := m.limbs, m.limbs.planes(), simd.Floats, m.butterflies.Floats
	if m.tier == simd.AVX512 {
		tile, constants = simd.Floats512, m.constants
	}
	panel := tile.Panel()
	depth := ints.PartSize(a.Cols, max(8, min(l.depth, m.limits.PanelDepth/min(planes, 2))&^7), 8)
	width, height := ints.PartSize(b.Cols, max(panel, m.limits.PanelBytes/(8*planes*depth)&-panel), panel), ints.PartSize(a.Rows, slabRows, bandRows)
	stride, isOneStrip := depth+padding, width >= b.Cols
	if isOneStrip && planes == 1 {
		height = bandRows
	}
	buffer := floatPool.Get(planes * (height*stride + depth*width + bandRows*width))
	right, sums, left := buffer[:planes*depth*width], buffer[planes*depth*width:], buffer[planes*(depth+bandRows)*width:]
	constants.LookAhead(left, unsafe.Pointer(&left[(bandRows-1)*stride]), stride)
	for k := 0; k < a.Cols; k, mode = k+depth, mode.Then() {
		terms := min(depth, a.Cols-k)
		for i := 0; i < a.Rows; i += height {
			slab := strided.Block[float64]{Data: left, Rows: min(height, a.Rows-i), Cols: terms, Stride: planes * stride}
			l.split(left, simd.Strides{Row: slab.Stride, Run: 8, Plane: stride}, a.View(i, k, slab.Rows, terms))
			if isOneStrip && i+height < a.Rows {
				constants.LookAhead(left, unsafe.Pointer(&a.Row(i + height)[k]), a.Stride)
			}
			for j := 0; j < b.Cols; j += width {
				part := c.View(i, j, slab.Rows, min(width, b.Cols-j))
				if i == 0 || !isOneStrip {
					l.split(right, simd.Strides{Row: 8, Run: 8 * terms, Plane: depth * width}, b.View(k, j, terms, part.Cols))
				}
				if planes == 1 {
					tile.MultiplyPanels(mode, &part, &slab, right, &constants)
				} else {
					m.multiplyPlanes(mode, part, slab, right, sums)
				}
			}
		}
	}
	floatPool.Put(&buffer[0], len(buffer))
}

var floatPool = scratch.For[float64]()

// bandRows is the number of rows that a tile takes, and whose planes are joined together.
const bandRows = 6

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

// multiplyPlanes takes a with the planes of each row in turn, and b with one plane after another.
func (m *Modulus) multiplyPlanes(mode strided.Mode, c block, a strided.Block[float64], b, sums []float64) {
	planes, width := m.limbs.planes(), (c.Cols+7)&^7
	join := m.joiner(mode)
	for i := 0; i < c.Rows; i += bandRows {
		rows := min(bandRows, c.Rows-i)
		for plane := range planes {
			left := strided.Block[float64]{Data: a.Data[i*a.Stride+plane*a.Stride/planes:], Rows: rows, Cols: a.Cols, Stride: a.Stride}
			product := strided.Block[float64]{Data: sums[plane*width:], Rows: rows, Cols: width, Stride: planes * width}
			simd.FloatSums.MultiplyPanels(strided.Set, &product, &left, b[plane*len(b)/planes:], &m.butterflies.Floats)
		}
		for r := range rows {
			join.row(c.Row(i+r), sums[r*planes*width:][:planes*width], width)
		}
	}
}

// A joiner applies the weighted sum of the planes to residues. It adds 2^53 to each plane, so that none is negative, and the offset takes that back.
// The sum has at most five terms below 2^54·P, and so is below 2^64·P. That is what Montgomery's reduction needs to divide it by 2^64 modulo P.
type joiner struct {
	weights                  [5]uint64
	offset, p, inverse, keep uint64
}

func (m *Modulus) joiner(mode strided.Mode) joiner {
	j := joiner{weights: m.limbs.weights, p: m.P, inverse: m.montgomery}
	if mode != strided.Set {
		j.keep = ^uint64(0)
	}
	for k := range j.weights {
		if mode != strided.Subtract { // the sum is subtracted
			j.weights[k] = m.Neg(j.weights[k])
		}
		j.offset = m.Sub(j.offset, j.weights[k])
	}
	j.offset = m.Mul(j.offset, m.Reduce(1<<53))
	return j
}

func (j *joiner) row(c []uint64, planes []float64, width int) {
	for at, old := range c {
		high, low := j.add(0, j.offset, 0, planes[at])
		high, low = j.add(high, low, 1, planes[at+width])
		high, low = j.add(high, low, 2, planes[at+2*width])
		if at+4*width < len(planes) {
			high, low = j.add(high, low, 3, planes[at+3*width])
			high, low = j.add(high, low, 4, planes[at+4*width])
		}
		excess, _ := bits.Mul64(low*j.inverse, j.p)
		sum, borrow := bits.Sub64(high, excess, 0)
		sum, borrow = bits.Sub64(old&j.keep, sum+j.p&-borrow, 0)
		c[at] = sum + j.p&-borrow
	}
}

func (j *joiner) add(high, low uint64, plane int, x float64) (uint64, uint64) {
	h, l := bits.Mul64(uint64(int64(x)+1<<53), j.weights[plane])
	low, carry := bits.Add64(low, l, 0)
	high, _ = bits.Add64(high, h, carry)
	return high, low
}
