package bigprime

import (
	"math/bits"

	"github.com/popov/popov/internal/storage/strided"
)

// montgomery computes on single elements, in place and without allocating.
type montgomery struct {
	p            []uint64
	minusInverse uint64 // -1/p modulo 2^64
}

func newMontgomery(p []uint64) montgomery {
	inverse := p[0] // right to 3 bits, and each step of Newton's iteration doubles that
	for range 5 {
		inverse *= 2 - p[0]*inverse
	}
	return montgomery{p, -inverse}
}

// A sum is 2w+2 words, which hold 2^64 products of two elements and what reduce adds to them.
type sum []uint64

func (m montgomery) newSum() sum { return make(sum, 2*len(m.p)+2) }

// add adds ab.
func (s sum) add(a, b []uint64) {
	for i, x := range a {
		s.carry(i+len(b), addScaled(s[i:], x, b))
	}
}

func (s sum) carry(at int, carry uint64) {
	for ; carry != 0; at++ {
		s[at], carry = bits.Add64(s[at], carry, 0)
	}
}

// reduce sets dst to s/R modulo p, and clears s. The quotient is below 2p, since s < 2^64·p².
func (m montgomery) reduce(dst []uint64, s sum) {
	w := len(m.p)
	for i := range w + 1 {
		s.carry(i+w, addScaled(s[i:], s[i]*m.minusInverse, m.p))
	}
	copy(dst[:w], s[w+1:])
	m.settle(dst[:w], s[2*w+1])
	clear(s)
}

// reduceWord sets x to (x + top·2^(64w))/2^64 modulo p, for a number below 2^64·p.
func (m montgomery) reduceWord(x []uint64, top uint64) {
	last, carry := bits.Add64(top, addScaled(x, x[0]*m.minusInverse, m.p), 0)
	for i := range len(x) - 1 {
		x[i] = x[i+1]
	}
	x[len(x)-1] = last
	m.settle(x, carry)
}

// settle brings x + carry·2^(64w), which is below 2p, below p.
func (m montgomery) settle(x []uint64, carry uint64) { m.addBack(x, subWords(x, x, m.p)&^carry) }

// addBack adds p to x if borrow is 1.
func (m montgomery) addBack(x []uint64, borrow uint64) {
	var carry uint64
	for i, word := range m.p[:len(x)] {
		x[i], carry = bits.Add64(x[i], word&-borrow, carry)
	}
}

func (m montgomery) apply(mode strided.Mode, dst, x []uint64) {
	switch mode {
	case strided.Set:
		copy(dst, x)
	case strided.Add:
		m.settle(dst, addWords(dst, dst, x))
	case strided.Subtract:
		m.addBack(dst, subWords(dst, dst, x))
	}
}

func addWords(dst, a, b []uint64) (carry uint64) {
	a, b = a[:len(dst)], b[:len(dst)]
	for i := range dst {
		dst[i], carry = bits.Add64(a[i], b[i], carry)
	}
	return carry
}

func subWords(dst, a, b []uint64) (borrow uint64) {
	a, b = a[:len(dst)], b[:len(dst)]
	for i := range dst {
		dst[i], borrow = bits.Sub64(a[i], b[i], borrow)
	}
	return borrow
}

// addScaled adds c·v to the first len(v) words of dst, and returns the word that carries out.
func addScaled(dst []uint64, c uint64, v []uint64) (carry uint64) {
	dst = dst[:len(v)]
	for i, x := range v {
		high, low := bits.Mul64(c, x)
		low, over := bits.Add64(low, dst[i], 0)
		high, _ = bits.Add64(high, 0, over)
		dst[i], over = bits.Add64(low, carry, 0)
		carry, _ = bits.Add64(high, 0, over)
	}
	return carry
}
