package modp

import (
	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/storage/strided"
)

type block = strided.Block[uint64]

const (
	// A kernel that must reduce more often than this loses to the next wider one.
	fewestTerms = 16
	// So many terms keep the limbs of 52 bits within a word, and the quotients exact.
	limbTerms = 1024
	// The multiply-adds of doubles in a nanosecond, on the Vector tier.
	floatRate = 24
)

func (m *Modulus) chooseTile() {
	switch {
	case m.tier == simd.AVX512:
		m.constants, m.paired = simd.PrimeConstants(m.P), pairedTile(m.P)
		switch {
		case m.P < 1<<26:
			m.tile, m.rate = simd.Narrow512, 52
			m.chooseOneLimb()
		case m.wordTerms > fewestTerms:
			m.folded = new(simd.FoldedConstants(m.P))
			m.tile, m.rate = simd.Middle512, 38
		case m.P < 1<<52:
			m.tile, m.rate = simd.Middle512, 38
		default:
			m.tile, m.rate = simd.Wide512, 12
		}
	case m.tier == simd.Vector && m.P > 1<<32 && m.isPrime: // Toom's method divides
		m.limbs, m.constants = m.chooseLimbs(), simd.WideConstants(m.P)
		m.rate = floatRate / float64(m.limbs.planes())
	case m.tier == simd.Vector && m.P < 1<<32:
		if m.constants = simd.HalfWordConstants(m.P); m.P < 1<<31 {
			m.tile, m.rate = simd.Halves, floatRate/(1+1.5/float64(m.wordTerms))
		} else {
			m.tile, m.rate = simd.Folded, floatRate/(1+1.5/float64(m.wordTerms))
		}
		m.chooseOneLimb()
	case m.wordTerms >= fewestTerms:
		m.rate = 4
	default:
		m.rate = 1.7
	}
}

func (m *Modulus) chooseOneLimb() {
	if m.P < 1<<23 {
		m.limbs = m.chooseLimbs()
	}
}

// Rate is about the number of multiply-adds that Multiply does in a nanosecond.
func (m *Modulus) Rate() float64 { return m.rate }

// HasCostlyReduction reports whether a tile takes as long to reduce a sum as to add many terms to it.
func (m *Modulus) HasCostlyReduction() bool { return m.tier == simd.AVX512 && m.P >= 1<<26 }

// StreamsLeft reports whether Multiply reads a tall left factor at the speed of its tile, where a wide right one would wait to be copied.
func (m *Modulus) StreamsLeft() bool { return m.tile != nil }

// repaysSplitting reports whether limbs beat the integer tile, if there is one, and else plain Go.
func (m *Modulus) repaysSplitting(rows, depth, cols int) bool {
	switch size := m.limits.FloatSize; {
	case m.tile == nil:
		return min(8*rows, 6*depth, 4*cols) >= size
	case m.tier == simd.AVX512:
		return min(rows, cols, 2*depth) >= size && raceTiles().floats <= m.limits.FloatPercent
	default:
		return min(rows, cols, 2*depth) >= size
	}
}

// tileFor is the tile, or its twin for one long row.
func (m *Modulus) tileFor(rows, cols int) *simd.WordTile {
	if rows == 1 && m.tile == simd.Halves && cols > simd.Halves.Panel() && m.tier.IsAVX2() {
		return simd.HalvesRow
	}
	return m.tile
}

// ColumnsAtOnce is how many columns of a right factor Multiply goes down together, when the left one has one row.
func (m *Modulus) ColumnsAtOnce(cols int) int {
	if m.tile == nil {
		return cols
	}
	return min(cols, m.tileFor(1, cols).Panel())
}

// Multiply applies the product ab to c. No block may be empty. c may be b itself if a is 1×1.
func (m *Modulus) Multiply(mode strided.Mode, c, a, b block) {
	switch {
	case m.hasWideTile() && m.suitsWideTile(c.Rows, a.Cols, c.Cols):
		m.multiplyWide(mode, c, a, b)
	case m.limbs != nil && m.repaysSplitting(c.Rows, a.Cols, c.Cols):
		m.multiplyLimbs(mode, c, a, b)
	case m.tile == nil || c.Cols < m.tile.Lanes:
		m.multiplyPortable(mode, c, a, b)
	case m.paired != nil && m.repaysPairs(c.Rows, a.Cols, c.Cols):
		m.multiplyPaired(mode, c, a, b)
	case m.folded != nil && a.Cols > shallow:
		simd.Folded512.Multiply(mode, &c, &a, &b, limbTerms, m.folded, m.limits)
	case c.Cols&(m.tile.Lanes-1) == 0:
		m.tileFor(c.Rows, c.Cols).Multiply(mode, &c, &a, &b, limbTerms, &m.constants, m.limits)
	default:
		whole := c.Cols &^ (m.tile.Lanes - 1)
		m.Multiply(mode, c.ColRange(0, whole), a, b.ColRange(0, whole))
		m.multiplyPortable(mode, c.ColRange(whole, c.Cols), a, b.ColRange(whole, c.Cols))
	}
}
