package gf2

import (
	"math/bits"
	"slices"
)

// Squarer returns the function that sets a residue to its square, so many times over, modulo a polynomial m of positive degree.
// A residue has as many bits as that degree. It also estimates the nanoseconds of one square.
//
// It is nil unless m has few terms, all far below its leading one, as the moduli in use do. The reduction is then by shifts of whole words.
func Squarer(m Vec) (square func(x Vec, times int), nanoseconds float64) {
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
	return func(x Vec, times int) {
		// One word of room below takes the zeros that the last shifts spill.
		buffer := make([]uint64, 2*words+1)
		product := buffer[1:]
		x.Extract(product[:words], 0)
		for range times {
			for i := words - 1; i >= 0; i-- {
				product[2*i], product[2*i+1] = spread(uint32(product[i])), spread(uint32(product[i]>>32))
			}
			for i := 2*words - 1; i >= degree>>6; i-- {
				high := product[i] &^ lowBits(max(0, degree-64*i))
				product[i] ^= high
				for _, gap := range gaps {
					at := 64*(i+1) - gap
					buffer[at>>6] ^= high << (at & 63)
					buffer[at>>6+1] ^= high >> 1 >> (63 - at&63)
				}
			}
		}
		Copy(x, Over(product, degree))
	}, float64(words * (3 + len(gaps)))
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
