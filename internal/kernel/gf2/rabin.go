package gf2

import (
	"math/bits"
	"slices"
)

// IsIrreducible is Rabin's test by n squarings, for a degree n above 1. A polynomial is irreducible if and only if
// it divides x^(2^n) - x, and is coprime to x^(2^d) - x for each d that is n over a prime.
//
// It does not decide a long polynomial of many terms, where compositions are faster.
// It calls step now and then, with the nanoseconds of work since it last did.
func (f Field) IsIrreducible(step func(work float64), m Vec, primesOfDegree []int) (isIrreducible, isDecided bool) {
	const mostDense, mostAtOnce = 2048, 256
	n := m.Len - 1
	square, nanoseconds := squarerByShifts(m)
	if square == nil && n > mostDense {
		return false, false
	} else if square == nil {
		square, nanoseconds = f.squarerByBarrett(m)
	}
	power, a, b := make([]uint64, WordsFor(n)), make([]uint64, WordsFor(n)+2), make([]uint64, WordsFor(n)+2)
	const x = 2
	common := func() (degree int) {
		m.Extract(a, 0)
		clear(b[copy(b, power):])
		b[0] ^= x
		return gcdDegree(step, a, b)
	}
	power[0] = x
	for d := 1; d <= n; d++ {
		if square(power); d%mostAtOnce == 0 {
			step(mostAtOnce * nanoseconds)
		}
		// Most reducible polynomials have a small factor. While x^(2^d) is short, a gcd is quick, and shows those of each degree that divides d.
		if (d < bits.Len(uint(n))-2 || 2*d <= n && n%d == 0 && slices.Contains(primesOfDegree, n/d)) && common() > 0 {
			return false, true
		}
	}
	return common() == n, true
}

// gcdDegree is Euclid's algorithm, a term at a time. It overwrites a and b, which must each end in a word of zeros.
func gcdDegree(step func(work float64), a, b []uint64) int {
	const mostAtOnce = 1 << 12
	aLen, bLen := lengthOf(a), lengthOf(b)
	for terms := 1; ; terms++ {
		if aLen < bLen {
			a, b, aLen, bLen = b, a, bLen, aLen
		}
		switch {
		case bLen == 0:
			return aLen - 1
		case bLen == 1:
			return 0
		case terms%mostAtOnce == 0:
			step(0)
		}
		addShiftedUp(a, b[:WordsFor(bLen)], aLen-bLen)
		aLen = lengthOf(a[:WordsFor(aLen)])
	}
}

// lengthOf is Length on whole words.
func lengthOf(words []uint64) int {
	for i, word := range slices.Backward(words) {
		if word != 0 {
			return 64*i + bits.Len64(word)
		}
	}
	return 0
}
