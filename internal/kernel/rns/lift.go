package rns

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/popov/popov/internal/kernel/bigint"
	"github.com/popov/popov/internal/kernel/modp"
	"github.com/popov/popov/internal/storage/scratch"
	"github.com/popov/popov/internal/storage/strided"
)

// A Basis lifts residues by the Chinese remainder theorem. With M the product of the primes,
//
//	x = Σ y[i]·M/p[i] - q·M,  where y[i] = residue[i]·Weights[i] modulo p[i], and q = Σ y[i]/p[i] - x/M.
//
// If |x| < M/4, then q is the integer nearest to that sum, which floating point gives with room to spare.
type Basis struct {
	z       bigint.Ring
	Primes  []*modp.Modulus
	Weights []uint64 // the inverse of M/p[i] modulo p[i]
	*tree
}

// SpareBits is how far the product of the primes must exceed a magnitude for Lift to find it.
const SpareBits = 2

// A tree has the product of some of the primes.
type tree struct {
	Product     *big.Int
	from, to    int
	left, right *tree
	cofactors   *Cofactors // at a leaf, in two's complement
}

// NewBasis takes at least one prime.
func NewBasis(z bigint.Ring, primes []*modp.Modulus) *Basis {
	b := &Basis{z: z, Primes: primes, Weights: make([]uint64, len(primes))}
	b.tree = b.grow(0, len(primes))
	b.weigh(b.tree, bigint.One)
	return b
}

func (b *Basis) grow(from, to int) *tree {
	t := &tree{from: from, to: to}
	if b.z.Step(0); to-from > max(1, b.z.Limits.LeafPrimes) {
		t.left, t.right = b.grow(from, (from+to)/2), b.grow((from+to)/2, to)
		t.Product = b.z.Mul(t.left.Product, t.right.Product)
		return t
	}
	t.Product = Product(b.z, b.Primes[from:to])
	words := t.Product.BitLen()/64 + 1
	t.cofactors = NewCofactors(b.Primes[from:to], t.Product, words, func(x *big.Int) *big.Int {
		if x.Sign() < 0 {
			x.Add(x, new(big.Int).Lsh(bigint.One, uint(64*words)))
		}
		return x
	})
	return t
}

// weigh takes the product of the primes outside t.
func (b *Basis) weigh(t *tree, others *big.Int) {
	b.z.Step(0)
	if _, others = b.z.DivMod(others, t.Product); t.left != nil {
		b.weigh(t.left, b.z.Mul(others, t.right.Product))
		b.weigh(t.right, b.z.Mul(others, t.left.Product))
		return
	}
	for i := t.from; i < t.to; i++ {
		p := b.Primes[i]
		cofactor := p.ReduceBig(others)
		for _, q := range b.Primes[t.from:t.to] {
			if q != p {
				cofactor = p.Mul(cofactor, p.Reduce(q.P))
			}
		}
		b.Weights[i] = p.Inv(cofactor)
	}
}

// Lift returns an integer for each column of residues, which has a row for each prime. It is congruent to
// them, times factors[i] if factors is not nil. If one such integer is below M/4 in magnitude, or if there is one prime, it is the least.
func (b *Basis) Lift(residues strided.Block[uint64], factors []uint64) Ints {
	const chunk = 256
	lifted, k := NewInts(residues.Cols), len(b.Primes)
	if b.Product.BitLen() > SmallBits {
		lifted.Widen()
	}
	work := float64(residues.Cols) * float64(k) * float64(min(k, 256)+2)
	width := min(chunk, max(1, chunk*chunk/k/k))
	if k == 1 {
		width = chunk * chunk / 16
	}
	b.z.Limits.Threads.For((residues.Cols+width-1)/width, work, func(piece int) {
		b.z.Step(0)
		from, to := piece*width, min(residues.Cols, (piece+1)*width)
		y := scratch.Block[uint64](k, to-from)
		defer scratch.Put(y.Data)
		b.Weigh(y, residues.ColRange(from, to), factors)
		b.liftWeighed(lifted.Slice(from, to), y)
	})
	return lifted
}

// Weigh sets y to the residues times their Weights, and times the factors if those are not nil.
func (b *Basis) Weigh(y, residues strided.Block[uint64], factors []uint64) {
	var weight [1]uint64
	for i, p := range b.Primes {
		if weight[0] = b.Weights[i]; factors != nil {
			weight[0] = p.Mul(weight[0], factors[i])
		}
		p.Multiply(strided.Set, y.RowRange(i, i+1), strided.Vector(weight[:]), residues.RowRange(i, i+1))
	}
}

func (b *Basis) liftWeighed(dst Ints, y strided.Block[uint64]) {
	if p := b.Primes[0].P; len(b.Primes) == 1 {
		for j, x := range y.Row(0) {
			dst.Small[j] = int64(x - p&uint64(int64(p/2-x)>>63))
		}
		return
	}
	values, fractions := b.sum(b.tree, y)
	for j := range values {
		x := &values[j]
		if q := math.Round(fractions[j]); q != 0 && b.left != nil {
			x.Sub(x, new(big.Int).Mul(b.Product, big.NewInt(int64(q))))
		}
		dst.Set(j, x)
	}
}

// sum returns, for each column, an integer that is Σ y[i]·Product/p[i] modulo the Product of t, and about its ratio to that.
func (b *Basis) sum(t *tree, y strided.Block[uint64]) (values []big.Int, fractions []float64) {
	if t.left != nil {
		values, fractions = b.sum(t.left, y)
		others, more := b.sum(t.right, y)
		for j := range values {
			b.z.Step(0)
			values[j], fractions[j] = *b.z.MulAdd(&values[j], t.right.Product, &others[j], t.left.Product), fractions[j]+more[j]
		}
		return values, fractions
	}
	values, fractions = make([]big.Int, y.Cols), make([]float64, y.Cols)
	words, terms, own := strided.Make[uint64](y.Cols, t.cofactors.Words()), t.cofactors.NewTerms(), y.RowRange(t.from, t.to)
	for j := range values {
		row := words.Row(j)
		_, fractions[j] = t.cofactors.Sum(row, terms, &own, j)
		negative := int64(row[len(row)-1]) < 0
		if negative {
			negate(row)
		}
		if bigint.SetWords(&values[j], row); negative {
			values[j].Neg(&values[j])
		}
	}
	return values, fractions
}

func negate(words []uint64) {
	var borrow uint64
	for i, word := range words {
		words[i], borrow = bits.Sub64(0, word, borrow)
	}
}
