// Package rns takes vectors of integers to their residues modulo word primes, and back.
//
// Each way is a product: of the limbs by the powers of the radix, and of the residues by the
// cofactors of the primes. Very long numbers first go down a tree of products of the primes.
package rns

import (
	"math/big"
	"math/bits"

	"github.com/popov/popov/internal/kernel/bigint"
	"github.com/popov/popov/internal/run/memory"
	"github.com/popov/popov/internal/storage/ints"
)

// Ints is a vector of integers, most of which may be small. The *big.Int in it are never modified.
type Ints struct {
	Small []int64
	// Large is nil, or has an entry for each of Small. Where that is not nil, it is the value, and Small has 0.
	Large []*big.Int
}

// NewInts returns n zeros.
func NewInts(n int) Ints { return Ints{Small: memory.Make[int64](n)} }

// Len is the number of integers.
func (v Ints) Len() int { return len(v.Small) }

// Slice returns the integers from up to but excluding to.
func (v Ints) Slice(from, to int) Ints {
	if v.Large == nil {
		return Ints{Small: v.Small[from:to]}
	}
	return Ints{v.Small[from:to], v.Large[from:to]}
}

// IsSmall reports whether integer i is in Small.
func (v Ints) IsSmall(i int) bool { return v.Large == nil || v.Large[i] == nil }

// IsZero reports whether integer i is zero.
func (v Ints) IsZero(i int) bool { return v.Small[i] == 0 && v.IsSmall(i) }

// At returns integer i, for reading.
func (v Ints) At(i int) *big.Int {
	if v.IsSmall(i) {
		return big.NewInt(v.Small[i])
	}
	return v.Large[i]
}

// SmallBits is the most that a small integer has. So the sum of two cannot overflow.
const SmallBits = 62

// Set makes x integer i, and may keep it.
func (v *Ints) Set(i int, x *big.Int) {
	if len(x.Bits())*bits.UintSize <= 64 && bigint.Len(x) <= SmallBits {
		if v.Small[i] = x.Int64(); v.Large != nil {
			v.Large[i] = nil
		}
		return
	}
	v.Widen()
	v.Small[i], v.Large[i] = 0, x
}

// Widen makes room for large integers. After it, Set may be called on slices of v, and in parallel.
func (v *Ints) Widen() {
	if v.Large == nil {
		v.Large = memory.Make[*big.Int](len(v.Small))
	}
}

// Of returns the given integers.
func Of(values ...*big.Int) Ints {
	v := NewInts(len(values))
	for i, x := range values {
		v.Set(i, x)
	}
	return v
}

// Concat joins vectors.
func Concat(parts ...Ints) (all Ints) {
	all = NewInts(ints.Sum(ints.Map(len(parts), func(k int) int { return parts[k].Len() })))
	at := 0
	for _, part := range parts {
		if copy(all.Small[at:], part.Small); part.Large != nil {
			all.Widen()
			copy(all.Large[at:], part.Large)
		}
		at += part.Len()
	}
	return all
}

// Pick returns the n integers whose indices are given.
func (v Ints) Pick(n int, index func(k int) int) Ints {
	picked := NewInts(n)
	if v.Large != nil {
		picked.Widen()
	}
	for k := range n {
		i := index(k)
		if picked.Small[k] = v.Small[i]; v.Large != nil {
			picked.Large[k] = v.Large[i]
		}
	}
	return picked
}

// Bits is the length of integer i.
func (v Ints) Bits(i int) int {
	if v.IsSmall(i) {
		return bits.Len64(uint64(max(v.Small[i], -v.Small[i])))
	}
	return bigint.Len(v.Large[i])
}

// Words is the length of integer i in words. It is quicker than Bits, since it does not read them.
func (v Ints) Words(i int) int {
	if v.IsSmall(i) {
		return int(min(1, uint64(v.Small[i])))
	}
	return (len(v.Large[i].Bits())*bits.UintSize + 63) / 64
}

// Largest returns the largest magnitude.
func (v Ints) Largest() *big.Int {
	var small int64
	for _, x := range v.Small {
		small = max(small, x, -x)
	}
	largest := big.NewInt(small)
	for _, x := range v.Large {
		if x != nil && x.CmpAbs(largest) > 0 {
			largest = x
		}
	}
	return new(big.Int).Abs(largest)
}
