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

// HalfWordConstants describes p < 2^32 to Halves and Folded. The last says how many products fit in a word beside a half.
func HalfWordConstants(p uint64) Constants {
	radix := 1 << 32 % p
	return Constants{p, radix, radix << 32 / p, 1 << 32 / p, min(1<<30, (1<<64-1<<32)/((p-1)*(p-1)))}
}

// FoldedConstants describes p < 2^32 to Folded512. The fifth is as for Folded.
func FoldedConstants(p uint64) Constants {
	return Constants{p, math.Float64bits(1 / float64(p)), math.Float64bits(0x1p32 / float64(p)), 0, HalfWordConstants(p)[4], 1<<32 - 1}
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
	switch tier {
	case Vector:
		n, kernel = n&^3, subtract
	case Portable:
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
