package modp

import (
	"math/bits"

	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/storage/scratch"
	"github.com/popov/popov/internal/storage/strided"
)

// lowRows is the most rows that do not repay the limbs of b.
const lowRows = 6

var factorPool = scratch.For[simd.WideFactor]()

func (m *Modulus) hasWideTile() bool { return m.tier.IsAVX2() && m.P > 1<<32 && m.isPrime }

// suitsWideTile reports whether the product is too shallow or too low to repay limbs, and has the columns to repay its WideFactors.
func (m *Modulus) suitsWideTile(rows, depth, cols int) bool {
	const fewestColumns = 6
	return cols >= fewestColumns && (rows <= lowRows || depth <= m.limits.WideDepth*(m.limbs.planes()-2)/3)
}

// multiplyWide takes a band of a at a time, whose WideFactors stay in the L2 cache.
func (m *Modulus) multiplyWide(mode strided.Mode, c, a, b block) {
	const bandEntries = 1 << 12
	height := min(a.Rows, max(lowRows, bandEntries/a.Cols&^1))
	buffer := factorPool.Get(height * a.Cols)
	for first := 0; first < a.Rows; first += height {
		band := strided.Over(buffer, min(height, a.Rows-first), a.Cols)
		for i := range band.Rows {
			m.toWideFactors(band.Row(i), a.Row(first+i), mode == strided.Subtract)
		}
		simd.Wide.Multiply(mode, new(c.RowRange(first, first+band.Rows)), &band, &b, simd.WideTerms, &m.constants, m.limits)
	}
	factorPool.Put(&buffer[0], len(buffer))
}

// toWideFactors finds 2^32·x as x·2^96/2^64, by Montgomery's reduction.
// Above 2^63 it halves a residue before it is converted, which would otherwise branch on the top bit.
func (m *Modulus) toWideFactors(dst []simd.WideFactor, row []uint64, negate bool) {
	p, radix, companion, lost, scale := m.P, m.radix96, m.radix96*m.montgomery, m.P>>63, float64(1+m.P>>63)
	dst = dst[:len(row)]
	for j, x := range row {
		if negate {
			x = p - x
		}
		high, _ := bits.Mul64(x, radix)
		excess, _ := bits.Mul64(x*companion, p)
		shifted, borrow := bits.Sub64(high, excess, 0)
		shifted += p & -borrow
		f := &dst[j]
		f.Plain, f.Shifted, f.Highs = x, shifted, x>>32|shifted>>32<<32
		f.NearPlain, f.NearShifted = float64(int64(x>>(lost&1)))*scale, float64(int64(shifted>>(lost&1)))*scale
	}
}
