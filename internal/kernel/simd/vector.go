package simd

import (
	"math"
	"math/bits"
)

// PrimeConstants describes p to the AVX512 tiles.
func PrimeConstants(p uint64) Constants {
	radix52, radix96 := 1<<52%p, bits.Rem64(1<<32, 0, p)
	overP := func(x uint64) uint64 { return math.Float64bits(float64(x) / float64(p)) }
	return Constants{p, overP(1), radix52, overP(radix52), radix96, overP(radix96), 1<<44 - 1, math.Float64bits(1.0 / 16)}
}

// HalfWordConstants describes p < 2^32 to the AVX2 tiles.
func HalfWordConstants(p uint64) Constants {
	radix := 1 << 32 % p
	return Constants{p, radix, radix << 32 / p, 1 << 32 / p}
}

// CarrylessConstants describes GF(2^k) to the carry-less tiles. The modulus is
// scaled to x^64 + tail, and x^128 divided by it is x^64 + quotient.
func CarrylessConstants(k int, tail, quotient uint64) Constants {
	return Constants{tail, quotient, uint64(64 - k), uint64(k)}
}

// longestCall bounds the words given to one call, which cannot be preempted.
const longestCall = 1 << 18

// Subtract sets dst to a - b modulo p, or to a + b if add is set. It returns how many leading elements it did.
func Subtract(tier Tier, dst, a, b []uint64, p uint64, add bool) int {
	n, kernel := len(dst), subtract512
	switch {
	case tier == AVX2 && p < 1<<63:
		n, kernel = n&^3, subtract256
	case tier != AVX512:
		return 0
	}
	a, b = a[:n:len(a)], b[:n:len(b)]
	for i := 0; i < n; i += longestCall {
		kernel(&dst[i], &a[i], &b[i], min(longestCall, n-i), p, allOnesIf(add))
	}
	return n
}

// Reduce512 reduces words below 2^50·p modulo p < 2^63.
func Reduce512(x []uint64, constants *Constants) {
	for i := 0; i < len(x); i += longestCall {
		reduce512(&x[i], min(longestCall, len(x)-i), &constants[0])
	}
}

// Factor is a residue w modulo p < 2^50, followed by ⌊w·2^64/p⌋.
type Factor [2]uint64

// Stage512 runs one level of butterflies on the blocks of 2·half words of x, with a factor for each block.
func Stage512(inverse bool, x []uint64, half int, factors []Factor, p uint64) {
	blocks, kernel := len(x)/(2*half), forwardStage512
	if inverse {
		kernel = inverseStage512
	}
	requireVectors(half)
	kernel(&x[0], blocks, half, &factors[:blocks][0][0], p)
}

// Tail512 runs the three levels within each vector of x. Its groups of width words are numbered from first.
func Tail512(inverse bool, x []uint64, width, first int, factors []Factor, p uint64) {
	groups, kernel := len(x)/width, forwardTail512
	if inverse {
		kernel = inverseTail512
	}
	requireVectors(width)
	_, _ = x[width-1], factors[4*(first+groups)-1]
	kernel(&x[0], groups, width/8, first, &factors[0][0], p)
}

// Combine512 sets x to a·x + b·y modulo p, for words below 2^52.
func Combine512(x, y []uint64, a, b *Factor, p uint64) {
	requireVectors(len(x))
	y = y[:len(x):len(y)]
	for i := 0; i < len(x); i += longestCall {
		combine512(&x[i], &y[i], min(longestCall, len(x)-i), &a[0], &b[0], p)
	}
}

func requireVectors(words int) {
	if words%8 != 0 {
		panic("simd: not a whole number of vectors")
	}
}
