package gf2k

import (
	"github.com/popov/popov/internal/block/ints"
	"github.com/popov/popov/internal/kernel/simd"
)

// MulBitPolys sets dst to the product of two polynomials over GF(2), 64 coefficients to a word.
func (f *Field[E]) MulBitPolys(dst, a, b []E) {
	pack := func(coeffs []E) []uint64 {
		words := make([]uint64, ints.CeilDiv(len(coeffs), 64))
		for i, bit := range coeffs {
			words[i/64] |= uint64(bit) << (i % 64)
		}
		return words
	}
	left, right := pack(a), pack(b)
	product := make([]uint64, len(left)+len(right))
	addWordProduct(f.tier, product, left, right)
	for i := range dst {
		dst[i] = E(product[i/64] >> (i % 64) & 1)
	}
}

// addWordProduct adds ab to dst by Karatsuba's method.
func addWordProduct(tier simd.Tier, dst, a, b []uint64) {
	const schoolbookWords = 8
	if len(a) < len(b) {
		a, b = b, a
	}
	half := (len(a) + 1) / 2
	switch {
	case len(b) <= schoolbookWords:
		for i, x := range a {
			for j, y := range b {
				high, low := carryless(tier, x, y)
				dst[i+j] ^= low
				dst[i+j+1] ^= high
			}
		}
	case len(b) <= half:
		addWordProduct(tier, dst, a[:half], b)
		addWordProduct(tier, dst[half:], a[half:], b)
	default:
		buffer := make([]uint64, 2*half)
		for i, parts := range [][2][]uint64{{a[:half], b[:half]}, {a[half:], b[half:]}} {
			product := buffer[:len(parts[0])+len(parts[1])]
			addWordProduct(tier, product, parts[0], parts[1])
			addWords(dst[2*i*half:], product)
			addWords(dst[half:], product)
			clear(product)
		}
		sumA, sumB := buffer[:half], buffer[half:]
		for _, term := range [][2][]uint64{{sumA, a[:half]}, {sumA, a[half:]}, {sumB, b[:half]}, {sumB, b[half:]}} {
			addWords(term[0], term[1])
		}
		addWordProduct(tier, dst[half:], sumA, sumB)
	}
}

func addWords(dst, v []uint64) {
	for i, word := range v {
		dst[i] ^= word
	}
}
