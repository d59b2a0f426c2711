package gf2k

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// checkTransforms multiplies matrices of this shape, whose entries have at most these lengths, and asks for a window of the product.
func checkTransforms(t *testing.T, r *rand.Rand, k, rows, inner, cols, aLen, bLen int) {
	tail, allOnes := r.Uint64()>>(64-k), r.IntN(4) == 0
	polys := func(rows, cols, length int) view.Polys {
		b := strided.Make[view.Vec](rows, cols)
		for at := range b.Data {
			coeffs := make([]uint64, length-min(at, 1)*r.IntN(min(length, 3)+1))
			for i := range coeffs {
				if coeffs[i] = r.Uint64() >> (64 - k); allOnes {
					coeffs[i] = 1<<k - 1
				}
			}
			b.Data[at] = view.Of(coeffs)
		}
		return b
	}
	a, b, from := polys(rows, inner, aLen), polys(inner, cols, bLen), r.IntN(2)*r.IntN(aLen+bLen-1)
	to := aLen + bLen - 1 - r.IntN(2)*r.IntN(aLen+bLen-1-from)

	// The last column is a guard.
	want := strided.Make[uint64](rows*cols, to-from+1)
	for at := range want.Rows {
		for l, left := range a.Row(at / cols) {
			for i, x := range view.Slice[uint64](left) {
				for j, y := range view.Slice[uint64](b.At(l, at%cols)) {
					if from <= i+j && i+j < to {
						want.Row(at)[i+j-from] ^= shiftAndAdd(k, tail, x, y)
					}
				}
			}
		}
	}
	for _, tier := range simd.Tiers() {
		got, c := strided.Make[uint64](want.Rows, want.Cols), strided.Make[view.Vec](rows, cols)
		for at := range c.Data {
			c.Data[at] = view.Of(got.Row(at)[:to-from])
		}
		New[uint64](k, tail, tier.Setup()).Transforms().MulPolyMatrices(func(float64) {}, c, a, b, aLen, bLen, from, to)
		if !slices.Equal(got.Data, want.Data) {
			t.Fatalf("%s, k = %d, %d×%d×%d, lengths %d and %d, degrees %d to %d", tier, k, rows, inner, cols, aLen, bLen, from, to)
		}
	}
}

func TestTransformsMatchTheSchoolbook(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for k := 1; k <= 64; k++ {
		for range 4 {
			checkTransforms(t, r, k, 1+r.IntN(4), 1+r.IntN(4), 1+r.IntN(4), 1+r.IntN(40), 1+r.IntN(40))
		}
	}
	for length := 1; length < 300; length++ { // every way to truncate
		checkTransforms(t, r, 17, 1, 1, 1+length%3, length, 1+r.IntN(9))
	}
	for _, k := range []int{3, 16, 33, 64} {
		checkTransforms(t, r, k, 1, 1, 1, 30_000+r.IntN(30_000), 1+r.IntN(9)) // beyond the cache
		checkTransforms(t, r, k, 1, 1, 1, 500+r.IntN(200), 500+r.IntN(200))
		checkTransforms(t, r, k, 9, 2, 37, 60+r.IntN(30), 1+r.IntN(5)) // a transform for each row
	}
}
