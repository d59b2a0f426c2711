package simd

// Carryless multiplies two polynomials over GF(2). It needs HasCarryless.
func Carryless(a, b uint64) (high, low uint64) { return carryless(a, b) }

// AddCarrylessProduct adds to dst the product of two polynomials over GF(2), of which b is short. It needs HasCarryless.
func AddCarrylessProduct(dst, a, b []uint64) {
	const longest = 1 << 12
	_ = dst[len(a)+len(b)-1]
	for i := 0; i < len(a); i += longest {
		addCarrylessProduct(&dst[i], &a[i], min(longest, len(a)-i), &b[0], len(b))
	}
}

// PackBits512 cuts so many words of 8 rows of bits, from bit shift on, into the 8×8 matrices of Affine512. Transposed,
// those are a byte for each column. The rows are stride words apart, and it reads only have words of each.
// It writes whole vectors of each row, and needs GFNI and VBMI.
func PackBits512(packed, rows []uint64, stride, words, have, shift int, transposed bool) {
	_, _ = packed[8*((words+7)&^7)-1], rows[7*stride+have-1]
	if transposed {
		packColumns512(&packed[0], &rows[0], 8*stride, words, have, shift)
	} else {
		packSquares512(&packed[0], &rows[0], 8*stride, words, have, shift)
	}
}

// UnpackBits512 sets the bits from up to but excluding to of 8 rows, or adds to them, from a byte for each column. from is below 64.
func UnpackBits512(rows []uint64, stride, from, to int, packed []uint64, add bool) {
	words := (to + 63) / 64
	_, _ = packed[8*((words+7)&^7)-1], rows[7*stride+words-1]
	unpackColumns512(&rows[0], &packed[0], 8*stride, words, ^uint64(0)<<from, ^uint64(0)>>(-to&63), allOnesIf(add))
}

// SpreadBytes512 applies a linear map from bytes to words to whole runs of 8. Matrix k, in the form of Affine512, gives byte k. It needs GFNI and VBMI.
func SpreadBytes512(dst []uint64, src []byte, matrices *[8]uint64) {
	requireRuns(len(src))
	spreadBytes512(&dst[:len(src)][0], &src[0], len(src), matrices)
}

// TableWords is the width of the rows of SumTables.
const TableWords = 8

// SumTables holds, for each 4 of 64 rows of bits, their 16 sums. It is for the tiers with kernels.
type SumTables [16 * 16 * TableWords]uint64

// Fill takes rows that are stride words apart.
func (t *SumTables) Fill(rows []uint64, stride int) {
	_ = rows[63*stride+TableWords-1]
	tabulate(&t[0], &rows[0], 8*stride)
}

// Add adds to each of so many sums the rows that the bits of its word choose. Both are a stride apart.
func (t *SumTables) Add(count int, sums []uint64, sumStride int, chosen []uint64, chosenStride int) {
	_, _ = sums[(count-1)*sumStride+TableWords-1], chosen[(count-1)*chosenStride]
	addTabulated(&sums[0], &chosen[0], 8*sumStride, 8*chosenStride, count, &t[0])
}
