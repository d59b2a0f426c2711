// Package vanhoeij factors squarefree polynomials over the integers, by the method of M. van Hoeij,
// "Factoring polynomials and the knapsack problem", Journal of Number Theory 95 (2002).
//
// Each true factor is the product of some of the factors modulo a power of a prime. A lattice is kept that provably holds
// each such choice, and sorts the local factors into classes that no true factor divides up. So once the
// product of each class divides the polynomial exactly, those are its irreducible factors.
package vanhoeij

import (
	"math/big"
	"slices"

	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/kernel/lattice"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// A Poly has integer coefficients, from degree 0 up.
type Poly = []*big.Int

var (
	byDegrees = trace.Declare("rational factors: irreducible by the degrees modulo primes")
	byLattice = trace.Declare("rational factors: the lattice joins local factors")
	tooShort  = trace.Declare("rational factors: a class is no factor at this precision")
)

// byKnapsack is Factor. The lattice is reduced in floating point, so nothing proves that it ever finds the classes. The search ends
// all the same: each round squares the modulus, and at a precision far beyond any that has been needed, Zassenhaus's method finishes.
func byKnapsack(within *arith.Field, a Poly) []Poly {
	if len(a) == 2 {
		return []Poly{a}
	}
	f, local := choosePrime(within, a)
	if byDegrees.If(local == nil) {
		return []Poly{a}
	}
	lifted, knapsack := newLifting(a, f, local), lattice.New(len(local), within.Tier, within.Check)
	for mostBits := len(a) * factorBits(a); lifted.modulus.BitLen() <= mostBits; lifted.square() {
		if factors := lifted.recombine(knapsack); factors != nil {
			return factors
		}
	}
	return lifted.zassenhaus(knapsack.Classes(len(local)))
}

// recombine feeds the lattice at one precision. Once the classes could be the factors, and many constraints in a row agree, it is the precision that fails.
func (l *lifting) recombine(knapsack *lattice.Knapsack) (factors []Poly) {
	failed, agreed := 0, 0 // the number of classes that last did; the constraints since then
	try := func() bool {
		if classes := knapsack.Classes(knapsack.Rank()); classes != nil && len(classes) != failed {
			factors, failed, agreed = l.factorsOf(classes), len(classes), 0
			tooShort.If(factors == nil)
			byLattice.If(factors != nil && len(factors) < len(l.tree.Factors()))
		}
		return factors != nil
	}
	if try() {
		return factors
	}
	for values, width := range l.constraints(knapsack.Weight) {
		agreed++
		for range knapsack.Constrain(values, width) {
			if try() {
				return factors
			}
		}
		if failed == knapsack.Rank() && agreed > l.modulus.BitLen()/4 {
			break
		}
	}
	return nil
}

// factorsOf returns the factor for each class, or nil if one has none. The largest is what the others leave.
func (l *lifting) factorsOf(classes [][]int) (factors []Poly) {
	local, products := l.tree.Factors(), make([]view.Vec, len(classes))
	if len(classes) == 1 {
		return []Poly{l.a}
	}
	for k, class := range classes {
		products[k] = l.MulAll(strided.Pick(local, class))
	}
	slices.SortStableFunc(products, func(p, q view.Vec) int { return p.Len() - q.Len() })
	for _, product := range products[:len(products)-1] {
		if factors = append(factors, l.candidate(product)); !mayDivide(factors[len(factors)-1], l.a) {
			return nil
		}
	}
	rest := l.a
	for _, found := range factors {
		if rest = exactQuotient(l.Field, rest, found); rest == nil {
			return nil
		}
	}
	return append(factors, rest)
}

// candidate returns the primitive polynomial that a product of local factors stands for.
func (l *lifting) candidate(product view.Vec) Poly {
	found, content, half := l.integers(l.Scaled(l.residues(l.a[len(l.a)-1:]), product)), new(big.Int), new(big.Int).Rsh(l.modulus, 1)
	for _, c := range found {
		if c.Cmp(half) > 0 {
			c.Sub(c, l.modulus)
		}
		content = l.Integers().GCD(content, c)
	}
	for i, c := range found {
		found[i] = l.Integers().Quo(c, content)
	}
	return found
}

// mayDivide tests their values at 0 and at 2.
func mayDivide(b, a Poly) bool {
	atTwo := func(p Poly) *big.Int {
		value := new(big.Int)
		for _, c := range slices.Backward(p) {
			value.Add(value.Lsh(value, 1), c)
		}
		return value
	}
	divides := func(d, n *big.Int) bool { return n.Sign() == 0 || d.Sign() != 0 && new(big.Int).Rem(n, d).Sign() == 0 }
	return divides(b[0], a[0]) && divides(atTwo(b), atTwo(a))
}

// exactQuotient returns a/b, or nil. A true one is within Mignotte's bound, which stops a false one early.
func exactQuotient(within *arith.Field, a, b Poly) Poly {
	if !mayDivide(b, a) {
		return nil
	}
	rest, most, degree := make([]big.Int, len(a)), 0, len(b)-1
	for i, c := range a {
		rest[i].Set(c)
		most = max(most, c.BitLen()+2*len(a))
	}
	quotient, product := make(Poly, len(a)-degree), new(big.Int)
	for i := len(quotient) - 1; i >= 0; i-- {
		within.Check()
		if quotient[i], _ = new(big.Int).QuoRem(&rest[i+degree], b[degree], product); product.Sign() != 0 || quotient[i].BitLen() > most {
			return nil
		}
		for j, c := range b[:degree] {
			rest[i+j].Sub(&rest[i+j], product.Mul(quotient[i], c))
		}
	}
	if slices.ContainsFunc(rest[:degree], func(c big.Int) bool { return c.Sign() != 0 }) {
		return nil
	}
	return quotient
}
