package rns

import (
	"math/big"
	"math/bits"

	"github.com/popov/popov/internal/kernel/bigint"
	"github.com/popov/popov/internal/storage/strided"
)

// A Table holds natural numbers, one to a column, to be combined with word coefficients.
type Table struct{ words strided.Block[uint64] }

// NewTable takes numbers of at most so many words.
func NewTable(numbers []*big.Int, words int) Table {
	t := Table{strided.Make[uint64](words, len(numbers))}
	for i, x := range numbers {
		for w, word := range bigint.Words(x) {
			t.words.Put(w, i, word)
		}
	}
	return t
}

// Words is the length of the numbers.
func (t Table) Words() int { return t.words.Rows }

// Combine sets dst to the low Words of Σ terms[i]·number[i], and returns the next.
// The terms must add up to less than 2^63, so that each column's sum fits two words.
func (t Table) Combine(dst, terms []uint64) (carry uint64) {
	for w := range dst {
		carry, dst[w] = dot(t.words.Data[w*t.words.Stride:][:len(terms)], terms, carry)
	}
	return carry
}

func dot(a, b []uint64, low uint64) (uint64, uint64) {
	var high, carry uint64
	b = b[:len(a)]
	for i, x := range a {
		h, l := bits.Mul64(x, b[i])
		low, carry = bits.Add64(low, l, 0)
		high, _ = bits.Add64(high, h, carry)
	}
	return high, low
}
