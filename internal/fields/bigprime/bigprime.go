// Package bigprime is the working representation of GF(p), for an odd prime of several words.
//
// An element x is the w words of x·R modulo p, lowest first, where R = 2^(64(w+1)). That is Montgomery's form,
// with a word to spare so that a whole sum of products is reduced once. Products of blocks go through word primes.
package bigprime

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"sync"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/arith/primes"
	"github.com/popov/popov/internal/arith/store"
	"github.com/popov/popov/internal/kernel/bigint"
	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/scratch"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// MostBits bounds the prime. The tables of a product grow as the square of its length.
const MostBits = 1 << 15

// Store is the store of one prime, and its own store.Codec. Its methods without comments are those of the two.
type Store struct {
	store.Grouped
	montgomery
	prime            *big.Int
	setup            simd.Setup
	word             *arith.Field // one of the word primes, for estimates
	one              view.Vec
	rSquared         []uint64
	primeCount, rate float64  // of a product through word primes
	bases            sync.Map // from the bits of a number of terms to a *basis
}

// NewStore takes an odd prime above 2^64.
func NewStore(p *big.Int, setup simd.Setup) *Store {
	words := bigint.Words(p)
	s := &Store{Grouped: store.Limbs(len(words)), montgomery: newMontgomery(words), prime: p, setup: setup, rSquared: make([]uint64, len(words))}
	square := new(big.Int).Lsh(bigint.One, uint(2*64*(len(words)+1)))
	copy(s.rSquared, bigint.Words(square.Mod(square, p)))
	first := primes.Nth(setup, 0)
	s.primeCount = float64(2*p.BitLen()/first.Bits() + 1)
	s.rate, s.word = first.Field.Rate/s.primeCount, first.Field
	s.one = s.New(1)
	s.Put(s.one, []*big.Int{bigint.One})
	return s
}

func (s *Store) words(v view.Vec) []uint64 { return view.Slice[uint64](v.Parts(s.Width)) }

func (s *Store) Put(dst view.Vec, src []*big.Int) {
	sum, to := s.newSum(), s.words(dst)
	for i, x := range src {
		sum.add(bigint.Words(x), s.rSquared)
		s.reduce(to[i*s.Width:], sum)
	}
}

func (s *Store) At(v view.Vec, i int) *big.Int {
	sum, words := s.newSum(), make([]uint64, s.Width)
	copy(sum, s.words(v.At(i)))
	s.reduce(words, sum)
	return bigint.SetWords(new(big.Int), words)
}

func (s *Store) Describe() store.Traits {
	return store.Traits{
		Layout: "Montgomery's form", Rate: s.rate, Bytes: 8 * float64(s.Width), PerEntry: s.liftingCost(), LeafScale: 0.25,
		Whole: s.multiply, Prepare: s.prepare, Transforms: s,
	}
}

func (s *Store) One() view.Vec { return s.one }

func (s *Store) Draw(dst view.Vec, source *rand.Rand) {
	for sum, to := s.newSum(), s.words(dst); len(to) > 0; to = to[s.Width:] {
		for i := range s.Width {
			sum[i] = source.Uint64()
		}
		s.reduce(to, sum)
	}
}

func (s *Store) Length(v view.Vec) int {
	words := s.words(v)
	for len(words) > 0 && words[len(words)-1] == 0 {
		words = words[:len(words)-1]
	}
	return ints.CeilDiv(len(words), s.Width)
}

func (s *Store) Equal(a, b view.Vec) bool { return slices.Equal(s.words(a), s.words(b)) }

func (s *Store) Add(dst, a, b view.Vec) {
	to, x, y := s.words(dst), s.words(a), s.words(b)
	for at, w := 0, s.Width; at < len(to); at += w {
		s.settle(to[at:at+w], addWords(to[at:at+w], x[at:], y[at:]))
	}
}

func (s *Store) Sub(dst, a, b view.Vec) {
	to, x, y := s.words(dst), s.words(a), s.words(b)
	for at, w := 0, s.Width; at < len(to); at += w {
		s.addBack(to[at:at+w], subWords(to[at:at+w], x[at:], y[at:]))
	}
}

func (s *Store) Invert(dst, x view.Vec) error {
	element := s.At(x, 0)
	inverse := new(big.Int).ModInverse(element, s.prime)
	if inverse == nil {
		return fmt.Errorf("%v is %w in GF(%v)", element, field.ErrNotInvertible, s.prime)
	}
	s.Put(dst, []*big.Int{inverse})
	return nil
}

func (s *Store) Scale(mode strided.Mode, dst, c, v view.Vec) {
	if v.Len() > 0 {
		s.schoolbook(mode, dst.Row(), c.Row(), v.Row())
	}
}

func (s *Store) MulBlocks(mode strided.Mode, c, a, b view.Block) {
	s.multiply(func(float64) {}, mode, c, a, b)
}

func (s *Store) MulRow(dst, v view.Vec, b view.Block) {
	s.MulBlocks(strided.Set, dst.Row(), v.Row(), b)
}

func (s *Store) Exchange(b view.Block, i, j int, pivot, spare view.Vec) error {
	return store.Exchange(s, b, i, j, pivot, spare)
}

func (s *Store) Convolve(c, a, b view.Vec) {
	sum, to, x, y, w := s.newSum(), s.words(c), s.words(a), s.words(b), s.Width
	for d := range c.Len() {
		for i := max(0, d-b.Len()+1); i <= min(d, a.Len()-1); i++ {
			sum.add(x[i*w:][:w], y[(d-i)*w:][:w])
		}
		s.reduce(to[d*w:], sum)
	}
}

// schoolbook is the product on the words themselves. c may be b if a is 1×1.
func (s *Store) schoolbook(mode strided.Mode, c, a, b view.Block) {
	w, buffer := s.Width, scratch.Get[uint64](3*s.Width+2)
	defer scratch.Put(buffer)
	clear(buffer)
	product, sum, right := buffer[:w], sum(buffer[w:]), s.words(b.Span())
	for i := range c.Rows {
		left, row := s.words(a.Row(i)), s.words(c.Row(i))
		for j := range c.Cols {
			for k := range a.Cols {
				sum.add(left[k*w:][:w], right[(k*b.Stride+j)*w:][:w])
			}
			s.reduce(product, sum)
			s.apply(mode, row[j*w:][:w], product)
		}
	}
}
