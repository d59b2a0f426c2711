package modp

import (
	"math/bits"
	"unsafe"

	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/scratch"
	"github.com/popov/popov/internal/storage/strided"
)

var floatPool = scratch.For[float64]()

// bandRows is the number of rows that a tile takes, and whose planes are joined together.
const bandRows = 6

// A limbProduct holds the planes of a slab of a, and of a strip of b that stays in the L2 cache.
type limbProduct struct {
	*Modulus
	tile      *simd.FloatTile // for one plane
	sumTile   *simd.SumTile   // for several
	constants simd.Constants

	height, depth, width int // at the most, of a slab and a strip
	left, right, sums    []float64
}

// multiplyLimbs takes the terms a few hundred at a time.
func (m *Modulus) multiplyLimbs(mode strided.Mode, c, a, b block) {
	const slabRows = 1024
	p, planes := limbProduct{Modulus: m, tile: simd.Floats, sumTile: simd.FloatSums, constants: m.butterflies.Floats}, m.limbs.planes()
	if m.tileTier.Has512() {
		p.tile, p.sumTile, p.constants = simd.Floats512, simd.FloatSums512, m.limbs.constants512
	}
	p.depth = ints.PartSize(a.Cols, max(8, min(m.limbs.depth, m.limits.PanelDepth/min(planes, 2))&^7), 8)
	p.width = ints.PartSize(b.Cols, max(p.tile.Panel(), m.limits.PanelBytes/(8*planes*p.depth)&-p.tile.Panel()), p.tile.Panel())
	p.height = ints.PartSize(a.Rows, slabRows, bandRows)
	isThin := p.width >= b.Cols && planes == 1
	if isThin {
		p.height = bandRows
	}
	buffer := floatPool.Get(planes * (p.height*p.stride() + p.depth*p.width + bandRows*p.width))
	p.right, p.sums, p.left = buffer[:planes*p.depth*p.width], buffer[planes*p.depth*p.width:], buffer[planes*(p.depth+bandRows)*p.width:]
	for k := 0; k < a.Cols; k, mode = k+p.depth, mode.Then() {
		if end := min(k+p.depth, a.Cols); isThin {
			p.byBands(mode, c, a.ColRange(k, end), b.RowRange(k, end))
		} else {
			p.bySlabs(mode, c, a.ColRange(k, end), b.RowRange(k, end))
		}
	}
	floatPool.Put(&buffer[0], len(buffer))
}

// stride is that of the planes of a. The padding puts their rows in different cache sets.
func (p *limbProduct) stride() int { return p.depth + 8 }

// splitSlab returns the rows of a from first on, with the planes of each in turn.
func (p *limbProduct) splitSlab(a block, first int) strided.Block[float64] {
	slab := strided.Block[float64]{Data: p.left, Rows: min(p.height, a.Rows-first), Cols: a.Cols, Stride: p.limbs.planes() * p.stride()}
	p.limbs.split(p.left, simd.Strides{Row: slab.Stride, Run: 8, Plane: p.stride()}, a.RowRange(first, first+slab.Rows))
	return slab
}

// splitStrip leaves one plane after another.
func (p *limbProduct) splitStrip(b block) {
	p.limbs.split(p.right, simd.Strides{Row: 8, Run: 8 * b.Rows, Plane: p.depth * p.width}, b)
}

// bySlabs takes each slab across all the strips. A tile fetches the next band of the slab.
func (p *limbProduct) bySlabs(mode strided.Mode, c, a, b block) {
	p.constants.LookAhead(p.left, unsafe.Pointer(&p.left[(bandRows-1)*p.stride()]), p.stride())
	for i := 0; i < a.Rows; i += p.height {
		slab := p.splitSlab(a, i)
		for j := 0; j < b.Cols; j += p.width {
			part := c.View(i, j, slab.Rows, min(p.width, b.Cols-j))
			if i == 0 || p.width < b.Cols {
				p.splitStrip(b.ColRange(j, j+part.Cols))
			}
			if p.limbs.planes() == 1 {
				p.tile.MultiplyPanels(mode, &part, &slab, p.right, &p.constants)
			} else {
				p.multiplyPlanes(mode, part, slab)
			}
		}
	}
}

// byBands is for one plane and one strip. Each row of a is then used once, and a tile would wait for it to come from memory.
// So a slab is one band, whose product fetches the words of the next.
func (p *limbProduct) byBands(mode strided.Mode, c, a, b block) {
	p.splitStrip(b)
	for i := 0; i < a.Rows; i += bandRows {
		band := p.splitSlab(a, i)
		p.constants.LookAhead(p.left, unsafe.Pointer(&a.Row(min(i+bandRows, a.Rows-1))[0]), a.Stride)
		part := c.RowRange(i, i+band.Rows)
		p.tile.MultiplyPanels(mode, &part, &band, p.right, &p.constants)
	}
}

// multiplyPlanes applies the product of a slab and the strip.
func (p *limbProduct) multiplyPlanes(mode strided.Mode, c block, a strided.Block[float64]) {
	planes, width := p.limbs.planes(), (c.Cols+7)&^7
	join := p.joiner(mode)
	for i := 0; i < c.Rows; i += bandRows {
		rows := min(bandRows, c.Rows-i)
		for plane := range planes {
			left := strided.Block[float64]{Data: a.Data[i*a.Stride+plane*a.Stride/planes:], Rows: rows, Cols: a.Cols, Stride: a.Stride}
			product := strided.Block[float64]{Data: p.sums[plane*width:], Rows: rows, Cols: width, Stride: planes * width}
			p.sumTile.MultiplyPanels(strided.Set, &product, &left, p.right[plane*len(p.right)/planes:], &p.constants)
		}
		for r := range rows {
			join.row(c.Row(i+r), p.sums[r*planes*width:][:planes*width], width)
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
