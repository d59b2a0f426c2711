package modp

import (
	"math"

	"github.com/popov/popov/internal/block/ints"
	"github.com/popov/popov/internal/block/strided"
	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/run/scratch"
)

type block = strided.Block[uint64]

const (
	// A kernel that must reduce more often than this loses to the next wider one.
	fewestTerms = 16
	// So many terms keep the limbs of 52 bits within a word, and the quotients exact.
	limbTerms = 1024
	// The 16-bit kernel sums in 32 bits, which hold 256 terms up to here.
	tinyLimit = 1 << 12
)

func (m *Modulus) chooseTile() {
	use := func(tile *simd.WordTile, terms int, rate float64) {
		m.tile, m.tileTerms, m.rate = tile, terms, rate
	}
	switch {
	case m.tier == simd.AVX512:
		m.constants, m.paired = simd.PrimeConstants(m.P), pairedTile(m.P)
		switch {
		case m.P < 1<<26:
			use(simd.Narrow512, limbTerms, 52)
		case m.P < 1<<52:
			use(simd.Middle512, limbTerms, 26)
		default:
			use(simd.Wide512, limbTerms, 7.5)
		}
	case m.tier == simd.AVX2 && m.P < 1<<32:
		m.constants = simd.HalfWordConstants(m.P)
		if m.wordTerms >= 4*fewestTerms {
			use(simd.Narrow256, m.wordTerms, 24)
		} else {
			use(simd.Middle256, limbTerms, 12)
		}
	case m.wordTerms >= fewestTerms:
		m.rate = 4
	default:
		m.rate = 1.7
	}
}

func (m *Modulus) hasTiny() bool { return m.tier == simd.AVX512 && simd.HasVNNI && m.P < tinyLimit }

// Rate is about the number of multiply-adds that Multiply does in a nanosecond.
func (m *Modulus) Rate() float64 {
	switch {
	case m.hasTiny() && m.P < 1<<8:
		return 250
	case m.hasTiny():
		return 160
	}
	return m.rate
}

// Multiply applies the product ab to c. No block may be empty. c may be b itself if a is 1×1.
func (m *Modulus) Multiply(mode strided.Mode, c, a, b block) {
	switch {
	case m.tile == nil || c.Cols < m.tile.Lanes:
		m.multiplyPortable(mode, c, a, b)
	case m.hasTiny() && min(c.Rows, c.Cols, a.Cols) >= m.limits.RepackSize:
		m.multiplyTiny(mode, c, a, b)
	case m.paired != nil && min(c.Rows, c.Cols, a.Cols) >= m.pairedSize():
		m.multiplyPaired(mode, c, a, b)
	case c.Cols&(m.tile.Lanes-1) == 0:
		m.tile.Multiply(mode, &c, &a, &b, m.tileTerms, &m.constants, m.limits)
	default:
		whole := c.Cols &^ (m.tile.Lanes - 1)
		m.Multiply(mode, c.ColRange(0, whole), a, b.ColRange(0, whole))
		m.multiplyPortable(mode, c.ColRange(whole, c.Cols), a, b.ColRange(whole, c.Cols))
	}
}

// multiplyTiny narrows the residues to 8 or 16 bits, and packs them along the inner dimension.
func (m *Modulus) multiplyTiny(mode strided.Mode, c, a, b block) {
	tile, packing, terms := simd.Tiny512, 2, int(min(limbTerms, math.MaxUint32/(2*(m.P-1)*(m.P-1))))
	if m.P < 1<<8 {
		tile, packing, terms = simd.Bytes512, 4, limbTerms
	}
	depth := ints.CeilDiv(a.Cols, packing)
	left, right := scratch.Block[uint32](a.Rows, depth), scratch.Block[uint32](depth, (b.Cols+15)&^15)
	right.Cols = b.Cols
	for i := range a.Rows {
		simd.NarrowAlong512(left.Row(i), a.Row(i), packing)
	}
	for k := range depth {
		simd.NarrowDown512(right.Row(k), b.RowRange(packing*k, b.Rows), packing, m.P)
	}
	tile.Multiply(mode, &c, &left, &right, terms, &m.constants, m.limits)
	scratch.Put(left.Data)
	scratch.Put(right.Data)
}
