package rns

import (
	"math/big"
	"math/bits"

	"github.com/popov/popov/internal/kernel/bigint"
	"github.com/popov/popov/internal/kernel/modp"
	"github.com/popov/popov/internal/storage/strided"
)

// Cofactors evaluate the sum Σ y[i]·M/p[i] - q·M of a Basis, where M is the product of some primes.
//
// Two short primes share a term, since y/p + y'/p' = (y·p' + y'·p)/(p·p'). The terms and q add up to less than 2^63,
// so their products by one word of each cofactor add up to two words.
type Cofactors struct {
	primes   []uint64
	pairs    int                   // the first so many terms have two primes each, and the others one
	inverses []float64             // of the denominator of each term
	words    strided.Block[uint64] // a column for each term, and one for -M
}

// NewCofactors takes primes that add up to less than 2^62. It stores each cofactor, and -M, as the natural number of so many words that represent gives.
func NewCofactors(primes []*modp.Modulus, product *big.Int, words int, represent func(x *big.Int) *big.Int) *Cofactors {
	c, longest := &Cofactors{primes: make([]uint64, len(primes))}, 0
	for i, p := range primes {
		c.primes[i], longest = p.P, max(longest, bits.Len64(p.P))
	}
	if 2*longest+bits.Len(uint(len(primes))) < 64 {
		c.pairs = len(primes) / 2
	}
	terms := len(primes) - c.pairs
	c.inverses, c.words = make([]float64, terms), strided.Make[uint64](words, terms+1)
	put := func(k int, x *big.Int) {
		for w, word := range bigint.Words(represent(x)) {
			c.words.Put(w, k, word)
		}
	}
	for k := range terms {
		denominator := c.primes[min(2*k, c.pairs+k)]
		if k < c.pairs {
			denominator *= c.primes[2*k+1]
		}
		c.inverses[k] = 1 / float64(denominator)
		put(k, new(big.Int).Quo(product, new(big.Int).SetUint64(denominator)))
	}
	put(terms, new(big.Int).Neg(product))
	return c
}

// Words is the length of the cofactors.
func (c *Cofactors) Words() int { return c.words.Rows }

// NewTerms returns the room that Sum needs.
func (c *Cofactors) NewTerms() []uint64 { return make([]uint64, c.words.Cols) }

// Sum sets dst to the low Words of the sum for column j of y. It returns the next word, and Σ y[i]/p[i] - q.
func (c *Cofactors) Sum(dst, terms []uint64, y *strided.Block[uint64], j int) (carry uint64, fraction float64) {
	for k, at := 0, j; k < len(c.inverses); k, at = k+1, at+y.Stride {
		term := y.Data[at]
		if k < c.pairs {
			at += y.Stride
			term = term*c.primes[2*k+1] + y.Data[at]*c.primes[2*k]
		}
		terms[k] = term
		fraction += float64(int64(term)) * c.inverses[k]
	}
	q := int64(fraction + 0.5)
	terms[len(c.inverses)] = uint64(q)
	for w := range dst {
		carry, dst[w] = dot(c.words.Data[w*len(terms):][:len(terms)], terms, carry)
	}
	return carry, fraction - float64(q)
}

// dot is not inlined, since its loop would then lose its registers.
//
//go:noinline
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
