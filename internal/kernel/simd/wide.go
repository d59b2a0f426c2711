package simd

import (
	"math"
	"math/bits"
)

// AVX2 multiplies only half words. Modulo 2^32 < p < 2^64, the tiles Wide and WidePoints sum products of a residue by a half word,
// and need that sum S only modulo 2^64, and roughly as a double. With q the integer nearest to the estimate of S/p, the residue is S - q·p, or p more.
//
// There are at most 2·WideTerms products and one residue, so S/p is at most 2^41 + 1. Each of their 513 roundings then moves the estimate of S/p by about 2^-12 at most,
// and all others together by under 2^-9. That is under 1/4 in all.
// So where the estimate is over 1/4 from q, it shows the sign of S - q·p. Elsewhere that is below p/2 in size, and its top bit does.

// WideTerms is the most terms of those tiles.
const WideTerms = 256

// WideConstants describes p to them.
func WideConstants(p uint64) Constants {
	return Constants{p, math.Float64bits(1 / float64(p)), bits.RotateLeft64(p, 32)}
}

// A WideFactor is an entry a of the left factor of Wide, which takes a·b as a·(the low half of b) + 2^32·a·(the high half).
type WideFactor struct {
	Plain, Shifted         uint64  // the residues of a and of 2^32·a
	Highs                  uint64  // their high halves, the first lowest
	NearPlain, NearShifted float64 // within two roundings of them
}
