package main

import (
	"log"

	"github.com/popov/popov/det"
	"github.com/popov/popov/field"
	"github.com/popov/popov/matrix"
)

// twisterMatrix is one step of MT19937 (Matsumoto and Nishimura, 1998). Row i is the state that follows the one with only bit i.
//
// The state is the words x[1] to x[623], then the top bit of x[0]. A step appends x[624] and drops x[0].
func twisterMatrix(f field.Field[uint64]) *matrix.Dense[uint64] {
	const n, words, middle, twist, top = 19937, 624, 397, 0x9908b0df, 1 << 31
	const stride = (n + 63) / 64
	bits := make([]uint64, n*stride)
	for i := range n {
		var x [words + 1]uint32
		if i < n-1 {
			x[1+i/32] = 1 << (i % 32)
		} else {
			x[0] = top
		}
		joined := x[0]&top | x[1]&^top
		x[words] = x[middle] ^ joined>>1 ^ joined&1*twist
		for k, word := range append(x[2:], x[1]/top) {
			bits[i*stride+k/2] |= uint64(word) << (32 * (k % 2))
		}
	}
	return must(matrix.FromBits(f, n, n, bits))
}

// twister times the characteristic polynomial of the Mersenne Twister, beside a product of that size.
func twister() {
	const knownTerms = 135
	f := must(field.NewPrime(2))
	a := twisterMatrix(f)
	work := func() {
		var terms uint64
		for _, bit := range must(det.CharPoly(ctx, a)).Coeffs() {
			terms += bit
		}
		if terms != knownTerms {
			log.Fatalf("the polynomial has %d terms, not %d", terms, knownTerms)
		}
	}
	peak, took := peakMiB(work), seconds(work)
	product := seconds(func() { a.Mul(a) })
	header("n", "product, s", "CharPoly, s", "ratio", "peak with the input, MiB")
	row("19937", product, took, took/product, peak)
}
