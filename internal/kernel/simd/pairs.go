package simd

import "github.com/popov/popov/internal/storage/scratch"

// PairTerms is the most terms that a tile on Winograd's pairs sums at a time.
const PairTerms = 1024

var zeroRow [PairTerms]uint64

// withColumnSums returns, in scratch memory, the constants followed by the sum of b0·b1 down each column.
// Those are what the tile gives for a row of zeros, while they are still zero themselves.
func (t *Tile[C, A, B]) withColumnSums(constants *Constants, b []B, depth, cols, bStride, bPanel int) []uint64 {
	extended := scratch.Get[uint64](len(constants) + (cols+7)&^7)
	sums := extended[copy(extended, constants[:]):]
	clear(sums)
	t.kernel(address(sums), address(zeroRow[:depth]), address(b), 0, 0, bStride*sizeOf[B](), bPanel*sizeOf[B](), 1, cols, depth, 0, allOnesIf(true), &extended[0])
	return extended
}
