package gf2

import (
	"math/bits"
	"slices"
)

// A squarer replaces x by something congruent to its square, modulo a polynomial. x has a word for each 64 of the degree.
type squarer func(x []uint64)

// squarerByShifts is nil unless m has few terms, all far below its leading one, as the moduli in use do.
// The reduction is then by shifts of whole words. It also estimates the nanoseconds of one square.
func squarerByShifts(m Vec) (square squarer, nanoseconds float64) {
	const mostTerms = 8
	degree, words := m.Len-1, WordsFor(m.Len-1)
	var gaps []int // from the leading term to each other
	for i := 0; i < degree && len(gaps) <= mostTerms; i += 64 {
		for word := m.Slice(0, degree).Load(i); word != 0; word &= word - 1 {
			gaps = append(gaps, degree-i-bits.TrailingZeros64(word))
		}
	}
	if len(gaps) == 0 || len(gaps) > mostTerms || slices.Min(gaps) < 64 {
		return nil, 0
	}
	buffer := make([]uint64, 2*words+1) // one word of room below takes the zeros that the last shifts spill
	product := buffer[1:]
	return func(x []uint64) {
		squareWords(product, x)
		for i := 2*words - 1; i >= degree>>6; i-- {
			high := product[i] &^ lowBits(max(0, degree-64*i))
			product[i] ^= high
			for _, gap := range gaps {
				at := 64*(i+1) - gap
				buffer[at>>6] ^= high << (at & 63)
				buffer[at>>6+1] ^= high >> 1 >> (63 - at&63)
			}
		}
		copy(x, product)
	}, float64(words * (3 + len(gaps)))
}

// squarerByBarrett takes any m. It reduces by M = x^s·m, whose degree d is that of whole words.
// With R the quotient of x^2d by M, that of H·x^d + L is the quotient of H·R by x^d.
func (f Field) squarerByBarrett(m Vec) (square squarer, nanoseconds float64) {
	degree, words := m.Len-1, WordsFor(m.Len-1)
	plain, modulus := make([]uint64, words+2), make([]uint64, words+2)
	reciprocal, product, partial := make([]uint64, words+1), make([]uint64, 2*words+2), make([]uint64, 2*words)
	m.Extract(plain, 0)
	addShiftedUp(modulus, plain[:words+1], 64*words-degree)
	product[2*words] = 1
	for i := 64 * words; i >= 0; i-- {
		if product[words+i>>6]>>(i&63)&1 == 1 {
			reciprocal[i>>6] |= 1 << (i & 63)
			addShiftedUp(product, modulus[:words+1], i)
		}
	}
	// The leading terms of R and of M are left out: the first gives H itself, and the second cancels.
	return func(x []uint64) {
		squareWords(product, x)
		high := product[words : 2*words]
		copy(partial[words:], high)
		f.addProduct(partial, high, reciprocal[:words])
		f.addProduct(product, partial[words:], modulus[:words])
		copy(x, product)
	}, 2 * f.MulPolyNanoseconds(degree, degree)
}

// addShiftedUp adds x^gap·v to dst, which has a word for what spills.
func addShiftedUp(dst, v []uint64, gap int) {
	to, carry := dst[gap>>6:][:len(v)+1], uint64(0)
	for i, word := range v {
		to[i], carry = to[i]^word<<(gap&63)^carry, word>>1>>(^gap&63)
	}
	to[len(v)] ^= carry
}

func squareWords(dst, x []uint64) {
	for i, word := range x {
		dst[2*i], dst[2*i+1] = spread(uint32(word)), spread(uint32(word>>32))
	}
}

// spreadBytes has each byte with a zero after each of its bits.
var spreadBytes = func() (table [256]uint64) {
	for b := 1; b < len(table); b++ {
		table[b] = table[b>>1]<<2 | uint64(b&1)
	}
	return table
}()

func spread(x uint32) uint64 {
	return spreadBytes[byte(x)] | spreadBytes[byte(x>>8)]<<16 | spreadBytes[byte(x>>16)]<<32 | spreadBytes[x>>24]<<48
}
