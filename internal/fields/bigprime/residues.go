package bigprime

import (
	"math/big"
	"math/bits"
	"sort"

	"github.com/popov/popov/internal/arith/primes"
	"github.com/popov/popov/internal/kernel/bigint"
	"github.com/popov/popov/internal/kernel/rns"
	"github.com/popov/popov/internal/run/memory"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/scratch"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// A basis has enough word primes for a sum of products of elements, taken as integers.
// It lifts as rns.Basis does, but with each cofactor already reduced modulo p.
type basis struct {
	*rns.Basis
	store     *Store
	list      []primes.Prime
	width     int                   // of a limb
	powers    strided.Block[uint64] // of the radix: a row for each prime
	cofactors *rns.Cofactors        // each times 2^64/R modulo p
}

func (s *Store) basisFor(terms int) *basis {
	const leastBits = 16 // so that most products share one
	spare := max(leastBits, bits.Len(uint(terms)))
	if known, ok := s.bases.Load(spare); ok {
		return known.(*basis)
	}
	z := bigint.Ring{Setup: s.setup, Step: func(float64) {}}
	list := primes.Covering(s.setup, new(big.Int).Lsh(z.Mul(s.prime, s.prime), uint(spare)), z.Step)
	moduli := primes.Moduli(list)
	b := &basis{Basis: rns.NewBasis(z, moduli), store: s, list: list, width: rns.LimbBits(moduli)}
	b.powers = strided.Make[uint64](len(list), ints.CeilDiv(s.prime.BitLen(), b.width))
	for i, q := range moduli {
		rns.Powers(b.powers.Row(i), q, b.width)
	}
	scale := new(big.Int).Lsh(bigint.One, uint(64*s.Width))
	scale.ModInverse(scale, s.prime)
	b.cofactors = rns.NewCofactors(moduli, b.Product, s.Width, func(x *big.Int) *big.Int { return x.Mod(x.Mul(x, scale), s.prime) })
	s.bases.Store(spare, b)
	return b
}

// A list is some vectors, taken as one.
type list struct {
	parts  []view.Vec
	starts []int // of each part, then the total length
}

func listOf(n int, part func(i int) view.Vec) list {
	l := list{memory.Make[view.Vec](n), memory.Make[int](n + 1)}
	for i := range l.parts {
		l.parts[i] = part(i)
		l.starts[i+1] = l.starts[i] + l.parts[i].Len()
	}
	return l
}

func (l list) len() int { return l.starts[len(l.parts)] }

// eachChunk visits a few elements at a time, in parallel. The function that it passes yields the words of each in turn.
func (b *basis) eachChunk(step func(float64), l list, perElement float64, visit func(from, to int, next func() []uint64)) {
	const chunk = 256
	s := b.store
	s.setup.Limits.Threads.For(ints.CeilDiv(l.len(), chunk), perElement*float64(l.len()), func(i int) {
		from, to := i*chunk, min(l.len(), (i+1)*chunk)
		part := sort.SearchInts(l.starts, from+1) - 1
		words := s.words(l.parts[part].From(from - l.starts[part]))
		visit(from, to, func() (element []uint64) {
			for len(words) == 0 {
				part++
				words = s.words(l.parts[part])
			}
			element, words = words[:s.Width], words[s.Width:]
			return element
		})
		step(perElement * float64(to-from))
	})
}

// residues returns the elements modulo each prime, in a row for each. Give its Data to scratch.Put.
func (b *basis) residues(step func(float64), l list) strided.Block[uint64] {
	all := scratch.Block[uint64](len(b.list), l.len())
	b.eachChunk(step, l, b.store.reducingCost(), func(from, to int, next func() []uint64) {
		limbs := scratch.Block[uint64](b.powers.Cols, to-from)
		for j := range limbs.Cols {
			rns.Split(limbs, j, next(), b.width)
		}
		for i, q := range b.Primes {
			q.Multiply(strided.Set, all.View(i, from, 1, to-from), b.powers.RowRange(i, i+1), limbs)
		}
		scratch.Put(limbs.Data)
	})
	return all
}

// lift applies to the elements the sums of products that have these residues, and destroys those.
func (b *basis) lift(step func(float64), mode strided.Mode, l list, residues strided.Block[uint64]) {
	s := b.store
	b.eachChunk(step, l, s.liftingCost(), func(from, to int, next func() []uint64) {
		y, terms, x := residues.ColRange(from, to), b.cofactors.NewTerms(), make([]uint64, s.Width)
		b.Weigh(y, y, nil)
		for j := range y.Cols {
			carry, _ := b.cofactors.Sum(x, terms, &y, j)
			s.reduceWord(x, carry)
			s.apply(mode, next(), x)
		}
	})
}
