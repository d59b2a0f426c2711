package simd

// Carryless multiplies two polynomials over GF(2), from the AVX2 tier up.
func Carryless(a, b uint64) (high, low uint64) { return carryless(a, b) }

// AddCarrylessProduct adds to dst the product of two polynomials over GF(2), of which b is short. It needs the AVX2 tier.
func AddCarrylessProduct(dst, a, b []uint64) {
	const longest = 1 << 12
	_ = dst[len(a)+len(b)-1]
	for i := 0; i < len(a); i += longest {
		addCarrylessProduct(&dst[i], &a[i], min(longest, len(a)-i), &b[0], len(b))
	}
}

// PackSquares512 cuts 8 rows of bits, one after another, into the 8×8 matrices of Affine512. It needs GFNI and VBMI.
func PackSquares512(packed, rows []uint64) {
	packSquares512(&packed[0], &rows[0], rowWords(packed, rows))
}

// PackColumns512 turns them into a byte for each column.
func PackColumns512(packed, rows []uint64) {
	packColumns512(&packed[0], &rows[0], rowWords(packed, rows))
}

// UnpackColumns512 is the inverse of PackColumns512.
func UnpackColumns512(rows, packed []uint64) {
	unpackColumns512(&rows[0], &packed[0], rowWords(packed, rows))
}

func rowWords(packed, rows []uint64) int {
	if len(packed) != len(rows) || len(rows)%64 != 0 {
		panic("simd: not 8 rows of whole vectors")
	}
	return len(rows) / 8
}

// AdditiveStage512 runs the additive butterflies of the blocks of 2·half words of x, with a factor for each block. It needs VPCLMULQDQ.
func AdditiveStage512(inverse bool, x []uint64, half int, factors []uint64) {
	blocks, kernel := len(x)/(2*half), forwardAdditive512
	if inverse {
		kernel = inverseAdditive512
	}
	kernel(&x[0], blocks, half, &factors[:blocks][0])
}
