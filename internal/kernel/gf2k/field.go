// Package gf2k computes in GF(2^k), k ≤ 64: on scalars, vectors, blocks and polynomials.
package gf2k

import (
	"crypto/subtle"
	"math/bits"
	"unsafe"

	"golang.org/x/exp/constraints"

	"github.com/popov/popov/internal/kernel/gf2"
	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/kernel/tuning"
)

// Field is GF(2)[x] modulo x^K + Tail. Bit i of an element is its coefficient of x^i.
type Field[E constraints.Unsigned] struct {
	K      int
	Tail   uint64
	tier   simd.Tier
	limits *tuning.Thresholds

	// With the modulus scaled to x^64 + scaledTail, x^128 divided by it is x^64 + quotient.
	scaledTail, quotient uint64
	constants            simd.Constants

	products *[256][256]byte // for K ≤ 8
	affine   *planeMaps[[1]uint64]
	shuffle  *planeMaps[[4]uint64]
}

// New prepares arithmetic. The modulus may be reducible: see Irreducible.
func New[E constraints.Unsigned](k int, tail uint64, setup simd.Setup) *Field[E] {
	tier := setup.Tier
	f := &Field[E]{K: k, Tail: tail, tier: tier, limits: setup.Limits, scaledTail: tail << (64 - k)}
	for i, remainder := 0, f.scaledTail; i < 64; i++ {
		top := remainder >> 63
		f.quotient, remainder = f.quotient<<1|top, remainder<<1^f.scaledTail&-top
	}
	f.constants = simd.CarrylessConstants(k, f.scaledTail, f.quotient)
	if k <= 8 {
		f.products = new([256][256]byte)
		for a := range 1 << k {
			f.multiples(uint64(a), 1<<k, func(b int, product uint64) { f.products[a][b] = byte(product) })
		}
	}
	switch {
	case k > 16:
	case tier == simd.AVX512 && simd.HasGFNI:
		f.affine = newAffineMaps(k, f.limits, f.mul)
	case tier >= simd.Vector:
		f.shuffle = newPlaneMaps(k, f.limits, f.mul, simd.Shuffle, shuffleMap)
	}
	return f
}

// multiples yields a·b for each b below count ≤ 256.
func (f *Field[E]) multiples(a uint64, count int, yield func(b int, product uint64)) {
	var table [256]uint64
	for step := 1; step < count; step, a = 2*step, f.timesX(a) {
		for b := range step {
			table[step+b] = table[b] ^ a
			yield(step+b, table[step+b])
		}
	}
}

func (f *Field[E]) timesX(a uint64) uint64 {
	top := a >> (f.K - 1)
	return (a^top<<(f.K-1))<<1 ^ f.Tail&-top
}

func (f *Field[E]) mul(a, b uint64) uint64 {
	high, low := gf2.Carryless(f.tier, a<<(64-f.K), b)
	q, _ := gf2.Carryless(f.tier, f.quotient, high)
	_, multiple := gf2.Carryless(f.tier, q^high, f.scaledTail)
	return (low ^ multiple) >> (64 - f.K)
}

// Mul returns ab.
func (f *Field[E]) Mul(a, b E) E {
	if f.products != nil {
		return E(f.products[byte(a)][byte(b)])
	}
	return E(f.mul(uint64(a), uint64(b)))
}

// Inv returns 1/a, or 0 if there is none.
func (f *Field[E]) Inv(a E) E {
	if a <= 1 {
		return a
	}
	// Euclid's algorithm, with u ≡ g·a and v ≡ h·a. The first step cancels the x^K of the modulus.
	v, h := uint64(a), uint64(1)
	shift := f.K + 1 - bits.Len64(v)
	u, g := f.Tail^v<<shift^1<<f.K, h<<shift
	for u > 1 {
		if shift = bits.Len64(u) - bits.Len64(v); shift < 0 {
			u, v, g, h, shift = v, u, h, g, -shift
		}
		u, g = u^v<<shift, g^h<<shift
	}
	return E(g * u)
}

// Irreducible reports whether the modulus has no factor, by Ben-Or's test.
func (f *Field[E]) Irreducible() bool {
	const x = 2
	power := uint64(x)
	for range f.K / 2 {
		if power = f.mul(power, power); f.Inv(E(power^x)) == 0 {
			return false
		}
	}
	return true
}

func sizeOf[E any]() int { return int(unsafe.Sizeof(*new(E))) }

// reinterpret views the same memory as elements of another type.
func reinterpret[To, From any](v []From) []To {
	return unsafe.Slice((*To)(unsafe.Pointer(unsafe.SliceData(v))), len(v)*sizeOf[From]()/sizeOf[To]())
}

// SubVec is AddVec.
func (f *Field[E]) SubVec(dst, a, b []E) { f.AddVec(dst, a, b) }

// AddVec sets dst to a + b.
func (f *Field[E]) AddVec(dst, a, b []E) {
	subtle.XORBytes(reinterpret[byte](dst), reinterpret[byte](a[:len(dst)]), reinterpret[byte](b[:len(dst)]))
}
