package modp

import (
	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/storage/scratch"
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

// multiplyPaired uses a0·b0 + a1·b1 = (a0 + b1)(a1 + b0) - a0·a1 - b0·b1.
// The last two sums depend only on the row or the column, and are what the tile gives against zeros.
func (m *Modulus) multiplyPaired(mode strided.Mode, c, a, b block) {
	even := a.Cols &^ 1
	sum := func(mode strided.Mode, c, a, b block) {
		m.paired.Multiply(mode, &c, &a, &b, limbTerms, &m.constants, m.limits)
	}
	left, right := a.ColRange(0, even), b.RowRange(0, even)
	sum(mode, c, left, right)

	// What remains is a product of depth 2, or 3 with an odd last term.
	depth := 2 + a.Cols%2
	zeros, rows, columns := scratch.Get[uint64](even), scratch.Block[uint64](c.Rows, depth), scratch.Block[uint64](depth, c.Cols)
	clear(zeros)
	sum(strided.Set, rows.ColRange(0, 1), left, strided.Over(zeros, even, 1))
	sum(strided.Set, columns.RowRange(1, 2), strided.Vector(zeros), right)
	strided.Fill(columns.Row(0), m.P-1)
	for i := range c.Rows {
		row := rows.Row(i)
		row[depth-1] = a.At(i, a.Cols-1)
		row[1] = m.P - 1
	}
	columns.RowRange(2, depth).CopyFrom(b.RowRange(even, b.Rows))
	m.tile.Multiply(mode.Then(), &c, &rows, &columns, limbTerms, &m.constants, m.limits)
	for _, buffer := range [][]uint64{zeros, rows.Data, columns.Data} {
		scratch.Put(buffer)
	}
}

// pairedSize is the least dimension that repays the corrections. One IFMA a term has the least to gain.
func (m *Modulus) pairedSize() int {
	size := max(2, m.limits.PairedSize)
	if m.paired == simd.PairNarrow512 {
		return 3 * size
	}
	return size
}
