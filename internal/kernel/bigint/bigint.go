// Package bigint multiplies, divides and takes gcds of long integers in nearly linear time.
// Short ones are left to math/big, whose own methods grow as the power 1.6 or 2 of the length.
package bigint

import (
	"math/big"
	"math/bits"
	"unsafe"

	"github.com/popov/popov/internal/kernel/modp"
	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/run/memory"
)

// Ring is the integers. Its methods never modify their operands, and may return them.
type Ring struct {
	simd.Setup
	// Step is called now and then, with the nanoseconds of work since it last was. It may stop the job.
	Step func(work float64)
}

// One is 1, for reading.
var One = big.NewInt(1)

// IsOne reports whether x is 1.
func IsOne(x *big.Int) bool { return len(x.Bits()) == 1 && x.Bits()[0] == 1 && x.Sign() > 0 }

// Len is x.BitLen, without the care that math/big takes to run in constant time.
func Len(x *big.Int) int {
	words := x.Bits()
	if len(words) == 0 {
		return 0
	}
	return (len(words)-1)*bits.UintSize + bits.Len(uint(words[len(words)-1]))
}

// Words returns the magnitude of x, lowest word first, for reading.
func Words(x *big.Int) []uint64 {
	own := x.Bits()
	if bits.UintSize == 64 {
		return unsafe.Slice((*uint64)(unsafe.Pointer(unsafe.SliceData(own))), len(own))
	}
	words := make([]uint64, (len(own)+1)/2)
	for i, half := range own {
		words[i/2] |= uint64(half) << (32 * (i % 2))
	}
	return words
}

// LowWord returns the lowest word of the magnitude of x.
func LowWord(x *big.Int) uint64 {
	if x.Sign() == 0 {
		return 0
	}
	return Words(x)[0]
}

// SetWords sets z to a natural number, and returns it. It may keep the words.
func SetWords(z *big.Int, words []uint64) *big.Int {
	if bits.UintSize == 64 {
		return z.SetBits(unsafe.Slice((*big.Word)(unsafe.Pointer(unsafe.SliceData(words))), len(words)))
	}
	halves := make([]big.Word, 2*len(words))
	for i := range halves {
		halves[i] = big.Word(words[i/2] >> (32 * (i % 2)))
	}
	return z.SetBits(halves)
}

// longBits is the length from which a product goes by transforms.
func (r Ring) longBits() int {
	return r.Limits.LongIntegerBits * [...]int{simd.Portable: 24, simd.Vector: 3, simd.AVX512: 1}[r.Tier.Base()]
}

// Mul returns ab.
func (r Ring) Mul(a, b *big.Int) *big.Int {
	switch shorter := min(a.BitLen(), b.BitLen()); {
	case IsOne(a):
		return b
	case IsOne(b):
		return a
	case shorter <= r.longBits() || shorter > 64*modp.LongestFactor:
		return new(big.Int).Mul(a, b)
	}
	x, y := Words(a), Words(b)
	words := memory.Make[uint64](len(x) + len(y))
	modp.MulWords(r.Tier, r.Step, words, x, y)
	product := SetWords(new(big.Int), words)
	if a.Sign() != b.Sign() {
		product.Neg(product)
	}
	return product
}

// MulAdd returns ab + cd.
func (r Ring) MulAdd(a, b, c, d *big.Int) *big.Int { return new(big.Int).Add(r.Mul(a, b), r.Mul(c, d)) }

// Product multiplies the factors, in a balanced tree.
func (r Ring) Product(factors []*big.Int) *big.Int {
	switch half := len(factors) / 2; len(factors) {
	case 0:
		return One
	case 1:
		return factors[0]
	default:
		r.Step(0)
		return r.Mul(r.Product(factors[:half]), r.Product(factors[half:]))
	}
}
