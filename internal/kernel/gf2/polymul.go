package gf2

import (
	"math"
	"math/bits"

	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/storage/scratch"
)

// Carryless multiplies two polynomials of one word each.
func Carryless(tier simd.Tier, a, b uint64) (high, low uint64) {
	if tier.HasCarryless() {
		return simd.Carryless(a, b)
	}
	for ; b != 0; b &= b - 1 {
		i := uint(bits.TrailingZeros64(b))
		high, low = high^a>>(64-i), low^a<<i
	}
	return high, low
}

// MulPoly sets dst to the product of two polynomials.
func (f Field) MulPoly(dst, a, b Vec) {
	aWords, bWords := WordsFor(a.Len), WordsFor(b.Len)
	buffer := scratch.Get[uint64](2 * (aWords + bWords))
	left, right, product := buffer[:aWords], buffer[aWords:aWords+bWords], buffer[aWords+bWords:]
	a.Extract(left, 0)
	b.Extract(right, 0)
	clear(product)
	f.addProduct(product, left, right)
	Copy(dst, Over(product, dst.Len))
	scratch.Put(buffer)
}

// MulPolyNanoseconds estimates the time of MulPoly.
func (f Field) MulPolyNanoseconds(aLen, bLen int) float64 {
	short, long := float64(WordsFor(min(aLen, bLen))), float64(WordsFor(max(aLen, bLen)))
	if !f.Tier.HasCarryless() {
		return 40 * long * math.Pow(short, math.Log2(1.5))
	}
	return 50 + long*min(short, 3*math.Pow(short, math.Log2(1.5)))
}

// addProduct adds ab to dst by Karatsuba's method.
func (f Field) addProduct(dst, a, b []uint64) {
	if len(a) < len(b) {
		a, b = b, a
	}
	half := (len(a) + 1) / 2
	switch {
	case len(b) <= 2*f.Limits.KaratsubaFloor && f.Tier.HasCarryless():
		simd.AddCarrylessProduct(dst, a, b)
	case len(b) <= 2:
		for i, x := range a {
			for j, y := range b {
				high, low := Carryless(f.Tier, x, y)
				dst[i+j] ^= low
				dst[i+j+1] ^= high
			}
		}
	case len(b) <= half:
		f.addProduct(dst, a[:half], b)
		f.addProduct(dst[half:], a[half:], b)
	default:
		buffer := scratch.Get[uint64](2 * half)
		for i, parts := range [][2][]uint64{{a[:half], b[:half]}, {a[half:], b[half:]}} {
			product := buffer[:len(parts[0])+len(parts[1])]
			clear(product)
			f.addProduct(product, parts[0], parts[1])
			addWords(dst[2*i*half:], product)
			addWords(dst[half:], product)
		}
		sumA, sumB := buffer[:half], buffer[half:]
		copy(sumA, a)
		copy(sumB, b)
		addWords(sumA, a[half:])
		addWords(sumB, b[half:])
		f.addProduct(dst[half:], sumA, sumB)
		scratch.Put(buffer)
	}
}

func addWords(dst, v []uint64) { xorWords(dst[:len(v)], dst, v) }
