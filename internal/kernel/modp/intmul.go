package modp

import (
	"math/bits"

	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/storage/scratch"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// LongestFactor is the most words in the shorter factor of MulWords: so many products of two words stay below three carriers.
const LongestFactor = 1 << 21

// MulWords sets the len(a)+len(b) words of dst to the product of two natural numbers, lowest word first.
// It multiplies them as polynomials modulo three carriers, and calls step as MulPolyMatrices does.
func MulWords(tier simd.Tier, step func(work float64), dst, a, b []uint64) {
	primes, length := carriers()[tier][:3], len(a)+len(b)-1
	residues, factors := scratch.Block[uint64](3, length), scratch.Get[uint64](len(dst))
	defer scratch.Put(residues.Data)
	defer scratch.Put(factors)
	for i, q := range primes {
		copy(factors[copy(factors, a):], b)
		q.ReduceVec(factors)
		q.MulPolyMatrices(step, single(residues.Row(i)), single(factors[:len(a)]), single(factors[len(a):]), len(a), len(b), 0, length)
	}

	// Garner's digits: each coefficient is y0 + q0·(y1 + q1·y2).
	weights := carrierWeights()
	for i := 1; i < 3; i++ {
		q, y := primes[i], residues.RowRange(i, i+1)
		q.Multiply(strided.Set, y, strided.Vector([]uint64{q.Neg(weights[i][0])}), y)
		for j := range i {
			earlier := factors[:length]
			copy(earlier, residues.Row(j))
			q.ReduceVec(earlier)
			q.Multiply(strided.Add, y, strided.Vector(weights[i][j:j+1]), strided.Vector(earlier))
		}
	}
	var low, high uint64 // the carry
	for k := range length {
		h, l := mulAdd(residues.At(2, k), primes[1].P, residues.At(1, k), 0)
		carry, word := mulAdd(l, primes[0].P, residues.At(0, k), low)
		high, low = mulAdd(h, primes[0].P, carry, high)
		dst[k] = word
	}
	dst[length] = low
}

// mulAdd returns a·b + c + d, which fits two words.
func mulAdd(a, b, c, d uint64) (high, low uint64) {
	high, low = bits.Mul64(a, b)
	low, carry := bits.Add64(low, c, 0)
	high += carry
	low, carry = bits.Add64(low, d, 0)
	return high + carry, low
}

func single(poly []uint64) view.Polys { return strided.Vector([]view.Vec{view.Of(poly)}) }
