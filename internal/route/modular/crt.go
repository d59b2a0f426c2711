package modular

import (
	"math/big"
)

// tree is a product tree of primes.
type tree struct {
	product     *big.Int
	left, right *tree
	index       int    // of a leaf's prime
	weight      uint64 // at a leaf: the inverse of the product of the other primes
}

func newTree(primes []prime, first int) *tree {
	if len(primes) == 1 {
		return &tree{product: new(big.Int).SetUint64(primes[0].P), index: first}
	}
	half := len(primes) / 2
	t := &tree{left: newTree(primes[:half], first), right: newTree(primes[half:], first+half)}
	t.product = new(big.Int).Mul(t.left.product, t.right.product)
	return t
}

// weigh takes the product of the primes outside t.
func (t *tree) weigh(primes []prime, others *big.Int) {
	others.Mod(others, t.product)
	if t.left == nil {
		t.weight = primes[t.index].Inv(others.Uint64())
		return
	}
	t.left.weigh(primes, new(big.Int).Mul(others, t.right.product))
	t.right.weigh(primes, new(big.Int).Mul(others, t.left.product))
}

func (t *tree) sum(primes []prime, residues [][]uint64, k int) *big.Int {
	if t.left == nil {
		return new(big.Int).SetUint64(primes[t.index].Mul(t.weight, residues[t.index][k]))
	}
	left, right := t.left.sum(primes, residues, k), t.right.sum(primes, residues, k)
	return left.Add(left.Mul(left, t.right.product), right.Mul(right, t.left.product))
}

// lift returns, for each k, the integer nearest zero that is residues[i][k] modulo each primes[i], over the denominator.
func (r Rationals) lift(primes []prime, residues [][]uint64, denominator *big.Int) []*big.Rat {
	const perResidue = 300 // nanoseconds
	t := newTree(primes, 0)
	t.weigh(primes, big.NewInt(1))
	half := new(big.Int).Rsh(t.product, 1)
	lifted := make([]*big.Rat, len(residues[0]))
	r.Limits.Threads.For(len(lifted), perResidue*float64(len(lifted))*float64(len(primes)), func(k int) {
		r.Check()
		x := t.sum(primes, residues, k)
		if x.Mod(x, t.product).Cmp(half) > 0 {
			x.Sub(x, t.product)
		}
		lifted[k] = new(big.Rat).SetFrac(x, denominator)
	})
	return lifted
}
