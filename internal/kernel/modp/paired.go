package modp

import (
	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/storage/strided"
)

// pairedTile returns the tile of Winograd's inner product, or nil where it is no faster than the plain one.
func pairedTile(p uint64) *simd.WordTile {
	switch {
	case p < 1<<25:
		return simd.PairNarrow512
	case p < 1<<26, 1<<51 <= p && p < 1<<52:
		return nil
	case p < 1<<51:
		return simd.PairMiddle512
	case p < 1<<63:
		return simd.PairWide512
	}
	return simd.PairFull512
}

// multiplyPaired uses a0·b0 + a1·b1 = (a0 + b1)(a1 + b0) - a0·a1 - b0·b1. An odd last term takes the plain tile.
func (m *Modulus) multiplyPaired(mode strided.Mode, c, a, b block) {
	even := a.Cols &^ 1
	m.paired.Multiply(mode, &c, new(a.ColRange(0, even)), new(b.RowRange(0, even)), simd.PairTerms, &m.constants, m.limits)
	if even < a.Cols {
		m.tile.Multiply(mode.Then(), &c, new(a.ColRange(even, a.Cols)), new(b.RowRange(even, b.Rows)), limbTerms, &m.constants, m.limits)
	}
}

// repaysPairs compares the harmonic mean of the dimensions with a threshold, since the corrections cost a few rows, columns and terms.
func (m *Modulus) repaysPairs(rows, depth, cols int) bool {
	size := m.limits.PairedSize
	switch {
	case m.tile == simd.Wide512:
		size /= 4
	case m.tile == simd.Middle512 && m.folded == nil:
		size /= 2
	}
	if depth < 2 || 3*min(rows, depth, cols) <= size {
		return false
	}
	extraTerms := float64(1 + 3*(depth%2)) // an odd one needs a reduction of its own
	if float64(size)*(1/float64(rows)+1/float64(cols)+extraTerms/float64(depth)) > 3 {
		return false
	}
	// Pairs trade multiplications for additions. Where those share their pipes, only this tile gains: it saves seven for two sums and two shifts.
	return m.paired == simd.PairWide512 || raceTiles().paired <= m.limits.PairedPercent
}
