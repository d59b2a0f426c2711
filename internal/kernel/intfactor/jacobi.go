package intfactor

import (
	"math/big"
	"slices"

	"github.com/popov/popov/internal/kernel/bigint"
	"github.com/popov/popov/internal/kernel/modp"
	"github.com/popov/popov/internal/storage/ints"
)

// byJacobiSums is the test of Adleman, Pomerance, Rumely, Cohen and Lenstra, as in H. Cohen, A Course in Computational
// Algebraic Number Theory, section 9.1. It reaches 474 digits, and takes an n with no factor below 2^16.
//
// Take an even t. Let e be twice the product of q^(v+1), over the primes q for which q - 1 divides t, where q^v is the part of q in t.
// The theorem is that every divisor of n is congruent modulo e to some n^i with 0 ≤ i < t, on these premises:
//
//  1. n is coprime to t·e.
//  2. For each odd q of e, and each prime p that divides q - 1, n passes testCharacter. Every prime does.
//  3. For each prime p of t, and each prime r of n, r^(p-1) is a p-adic power of n^(p-1). That is so if p is odd and
//     n^(p-1) is not 1 modulo p². It is also so if testCharacter finds a witness, for any q at all.
//
// With e² > n, a composite n has a divisor below e, which is then one of those t residues.
func byJacobiSums(n *big.Int, check func()) verdict {
	for _, t := range []int{180, 2520, 5040, 55440, 720720} {
		e, qs := big.NewInt(2), ints.Where(t+2, func(q int) bool { return q > 1 && t%(q-1) == 0 && modp.IsPrime(uint64(q)) })
		for _, q := range qs {
			e.Mul(e, big.NewInt(int64(q*primePart(t, q))))
		}
		if new(big.Int).Mul(e, e).Cmp(n) <= 0 {
			continue
		}
		if !bigint.IsOne(new(big.Int).GCD(nil, nil, n, e)) {
			return composite
		}
		if v := passesCharacters(n, t, qs[1:], check); v != prime {
			return v
		}
		r, power, rest := residues{n: e}, big.NewInt(1), new(big.Int)
		for range t - 1 {
			if check(); !bigint.IsOne(r.mul(power, power, n)) && power.Cmp(n) != 0 && rest.Rem(n, power).Sign() == 0 {
				return composite
			}
		}
		return prime
	}
	return probable
}

// primePart is the highest power of p that divides m.
func primePart(m, p int) int {
	power := 1
	for m%(power*p) == 0 {
		power *= p
	}
	return power
}

func residue(n *big.Int, m int) int { return int(new(big.Int).Rem(n, big.NewInt(int64(m))).Int64()) }

// passesCharacters checks premises 2 and 3 of byJacobiSums. If no q of e is a witness for some p, it looks among
// further primes q that are 1 modulo p. That search ends by its bound, and then the verdict is only probable.
func passesCharacters(n *big.Int, t int, qs []int, check func()) verdict {
	const mostMultiples, highestOrder = 2000, 32
	for _, p := range ints.Where(14, func(p int) bool { return p > 1 && t%p == 0 && modp.IsPrime(uint64(p)) }) {
		hasWitness := p > 2 && !bigint.IsOne(new(big.Int).Exp(n, big.NewInt(int64(p-1)), big.NewInt(int64(p*p))))
		for k := 0; k < len(qs) || !hasWitness; k++ {
			q := 1 + p*(k-len(qs)+1)
			switch {
			case k < len(qs):
				q = qs[k]
			case k > mostMultiples:
				return probable
			case !modp.IsPrime(uint64(q)) || primePart(q-1, p) > highestOrder || residue(n, q) == 0:
				continue
			}
			if (q-1)%p != 0 {
				continue
			}
			passes, isWitness := testCharacter(cyclotomic{n, p, primePart(q-1, p), check}, q)
			if hasWitness = hasWitness || isWitness; !passes {
				return composite
			}
		}
	}
	return prime
}

// testCharacter takes the character χ modulo q that sends a primitive root to ζ, whose order p^k is the part of p in q - 1.
//
// Let τ be its Gauss sum, and σ[x] the automorphism that raises ζ to the power x. If n is prime, then τ^n/σ[n](τ) is a root of unity modulo n.
// A fixed product of conjugates of that quotient can be written with Jacobi sums alone, as s = base^⌊n/p^k⌋·rest. With J the Jacobi sum of χ and χ,
// and r = n modulo p^k, base is the product of σ[x]⁻¹(J)^x over the units x, and rest is that of σ[x]⁻¹(J)^⌊rx/p^k⌋.
// For p = 2, J is a product of two sums, and x is 1 or 3 modulo 8. The orders 2 and 4 have formulas of their own.
//
// n passes if s is a power of ζ. It is a witness if s has the order of ζ, and for p = 2 if also q^((n-1)/2) = -1, or for the order 2 if n is 1 modulo 4.
func testCharacter(c cyclotomic, q int) (passes, isWitness bool) {
	minusOne := new(big.Int).Sub(c.n, bigint.One)
	half, r := new(big.Int).Rsh(c.n, 1), residue(c.n, c.order)
	euler := func(x int) *big.Int { return new(big.Int).Exp(new(big.Int).Mod(big.NewInt(int64(x)), c.n), half, c.n) }
	if c.order == 2 {
		s := euler(-q)
		return bigint.IsOne(s) || s.Cmp(minusOne) == 0, s.Cmp(minusOne) == 0 && c.n.Bit(1) == 0
	}
	// index is the logarithm to a primitive root g.
	g, index, powers := int(PrimitiveRoot(int64(q))), make([]int, q), make([]int, q-1)
	for x, power := 0, 1; x < q-1; x, power = x+1, int(int64(power)*int64(g)%int64(q)) {
		index[power], powers[x] = x, power
	}
	jacobi := func(a, step int) []*big.Int {
		counts := make([]int, c.order)
		for x := 1; x < q-1; x++ {
			counts[(a*x+index[q+1-powers[x]])*step%c.order]++
		}
		return c.fromCounts(counts)
	}
	sum, base, rest := jacobi(1, 1), c.root(0), c.root(0)
	isUnit := func(x int) bool { return x%c.p != 0 && (c.p > 2 || x%8 < 4) }
	if c.order == 4 {
		if base = c.mul(c.mul(sum, sum), c.fromCounts([]int{q, 0, 0, 0})); r == 3 {
			rest = c.mul(sum, sum)
		}
	} else {
		if c.p == 2 {
			if sum = c.mul(sum, jacobi(2, 1)); !isUnit(r) {
				rest = c.power(jacobi(3, c.order/8), big.NewInt(2))
			}
		}
		for _, x := range ints.Where(c.order, isUnit) {
			conjugate := c.inverseConjugate(sum, x)
			base, rest = c.mul(base, c.power(conjugate, big.NewInt(int64(x)))), c.mul(rest, c.power(conjugate, big.NewInt(int64(r*x/c.order))))
		}
	}
	s := c.mul(c.power(base, new(big.Int).Quo(c.n, big.NewInt(int64(c.order)))), rest)
	for k := range c.order {
		if slices.EqualFunc(s, c.root(k), func(a, b *big.Int) bool { return a.Cmp(b) == 0 }) {
			return true, k%c.p != 0 && (c.p > 2 || euler(q).Cmp(minusOne) == 0)
		}
	}
	return false, false
}

// cyclotomic is the integers modulo n, with a root of unity ζ whose order is a power of p. An element is its coefficients.
type cyclotomic struct {
	n        *big.Int
	p, order int
	check    func()
}

func (c cyclotomic) blank() []*big.Int {
	a := make([]*big.Int, c.order)
	for i := range a {
		a[i] = new(big.Int)
	}
	return a
}

// reduce takes a coefficient for each power of ζ. The powers at steps of order/p add up to zero.
func (c cyclotomic) reduce(a []*big.Int) []*big.Int {
	step := c.order / c.p
	degree := c.order - step
	for i, x := range a[:degree] {
		x.Mod(x.Sub(x, a[degree+i%step]), c.n)
	}
	return a[:degree]
}

func (c cyclotomic) fromCounts(counts []int) []*big.Int {
	a := c.blank()
	for i, count := range counts {
		a[i].SetInt64(int64(count))
	}
	return c.reduce(a)
}

func (c cyclotomic) root(k int) []*big.Int { return c.fromCounts(append(make([]int, k), 1)) }

// inverseConjugate replaces ζ^x by ζ.
func (c cyclotomic) inverseConjugate(a []*big.Int, x int) []*big.Int {
	b := c.blank()
	for i := range b {
		if from := i * x % c.order; from < len(a) {
			b[i].Set(a[from])
		}
	}
	return c.reduce(b)
}

func (c cyclotomic) mul(a, b []*big.Int) []*big.Int {
	product, term := c.blank(), new(big.Int)
	c.check()
	for i, x := range a {
		for j, y := range b {
			sum := product[(i+j)%c.order]
			sum.Add(sum, term.Mul(x, y))
		}
	}
	return c.reduce(product)
}

func (c cyclotomic) power(a []*big.Int, exponent *big.Int) []*big.Int {
	power := c.root(0)
	for i := exponent.BitLen() - 1; i >= 0; i-- {
		if power = c.mul(power, power); exponent.Bit(i) == 1 {
			power = c.mul(power, a)
		}
	}
	return power
}
