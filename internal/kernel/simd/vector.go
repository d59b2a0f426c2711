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

// HalfWordConstants describes p < 2^32 to Halves and Folded. After p come three words for Shoup's method, and the terms between two folds.
//
// Below 2^31, Halves takes the place of Folded. Its fold subtracts the largest multiple m of 2^32·p up to 2^63, from each sum that has reached m.
// So a sum is below m after a fold, and the next terms may add up to m. A word has room for one residue more, unless p divides 2^64 and loses nothing.
// The last two words turn the top 52 bits of a sum into its quotient by p.
// For p ≥ 2^14, the 12 bits that they lose are below p/4, and the quotient is below 2^50. With a smaller p, no sum of 2^20 terms has more than 52 bits.
func HalfWordConstants(p uint64) Constants {
	radix := 1 << 32 % p
	c := Constants{p, radix, radix << 32 / p, 1 << 32 / p, foldedTerms(p)}
	if p < 1<<31 {
		multiple, shift := 1<<31/p*p<<32, uint64(0)
		if p >= 1<<14 {
			shift = 12
		}
		c[4], c[5], c[6], c[7] = min(1<<30, multiple/((p-1)*(p-1))), multiple, math.Float64bits(float64(int(1)<<shift)/float64(p)), shift
	}
	return c
}

// foldedTerms is how many products fit in a word beside a half.
func foldedTerms(p uint64) uint64 { return min(1<<30, (1<<64-1<<32)/((p-1)*(p-1))) }

// FoldedConstants describes p < 2^32 to Folded512. The fifth is as for Folded.
func FoldedConstants(p uint64) Constants {
	return Constants{p, math.Float64bits(1 / float64(p)), math.Float64bits(0x1p32 / float64(p)), 0, foldedTerms(p), 1<<32 - 1}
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
