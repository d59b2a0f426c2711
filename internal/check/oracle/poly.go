// Package oracle has slow, plain answers for the tests. It uses only a field's
// required methods, and shares no algorithm with the library.
package oracle

import (
	"math/big"
	"slices"

	"github.com/popov/popov/field"
)

// Naive computes on polynomials given as coefficients from degree 0 up, with no zeros at the top.
type Naive[E any] struct{ F field.Field[E] }

// Trim drops the zeros at the top.
func (n Naive[E]) Trim(p []E) []E {
	for len(p) > 0 && n.F.Equal(p[len(p)-1], n.F.Zero()) {
		p = p[:len(p)-1]
	}
	return p
}

// Coeff returns the coefficient of x^i.
func (n Naive[E]) Coeff(p []E, i int) E {
	if 0 <= i && i < len(p) {
		return p[i]
	}
	return n.F.Zero()
}

// Term returns c·x^degree.
func (n Naive[E]) Term(c E, degree int) []E {
	return n.Trim(append(slices.Repeat([]E{n.F.Zero()}, degree), c))
}

// One returns 1.
func (n Naive[E]) One() []E { return []E{n.F.One()} }

// Equal reports whether p = q.
func (n Naive[E]) Equal(p, q []E) bool { return slices.EqualFunc(p, q, n.F.Equal) }

// Add returns p + q.
func (n Naive[E]) Add(p, q []E) []E {
	sum := make([]E, max(len(p), len(q)))
	for i := range sum {
		sum[i] = n.F.Add(n.Coeff(p, i), n.Coeff(q, i))
	}
	return n.Trim(sum)
}

// Sub returns p - q.
func (n Naive[E]) Sub(p, q []E) []E { return n.Add(p, n.Mul([]E{n.F.Neg(n.F.One())}, q)) }

// Mul returns pq.
func (n Naive[E]) Mul(p, q []E) []E {
	product := slices.Repeat([]E{n.F.Zero()}, len(p)+len(q))
	for i, x := range p {
		for j, y := range q {
			product[i+j] = n.F.Add(product[i+j], n.F.Mul(x, y))
		}
	}
	return n.Trim(product)
}

// leadInverse returns the inverse of the leading coefficient, as a polynomial.
func (n Naive[E]) leadInverse(p []E) []E {
	inverse, err := n.F.Inv(p[len(p)-1])
	if err != nil {
		panic(err)
	}
	return []E{inverse}
}

// DivMod returns the quotient and the remainder.
func (n Naive[E]) DivMod(p, d []E) (q, r []E) {
	inverse := n.leadInverse(d)[0]
	for len(p) >= len(d) {
		c, gap := n.F.Mul(p[len(p)-1], inverse), len(p)-len(d)
		q, p = n.Add(q, n.Term(c, gap)), n.Sub(p, append(slices.Repeat([]E{n.F.Zero()}, gap), n.Mul([]E{c}, d)...))
	}
	return q, p
}

// GCD returns the monic greatest common divisor.
func (n Naive[E]) GCD(p, q []E) []E {
	for len(q) > 0 {
		_, r := n.DivMod(p, q)
		p, q = n.Mul(q, n.leadInverse(q)), r
	}
	if len(p) == 0 {
		return nil
	}
	return n.Mul(p, n.leadInverse(p))
}

// PowMod returns p^exponent modulo m.
func (n Naive[E]) PowMod(p []E, exponent *big.Int, m []E) []E {
	_, power := n.DivMod(n.One(), m)
	for i := exponent.BitLen() - 1; i >= 0; i-- {
		if _, power = n.DivMod(n.Mul(power, power), m); exponent.Bit(i) == 1 {
			_, power = n.DivMod(n.Mul(power, p), m)
		}
	}
	return power
}

// Derivative returns dp/dx.
func (n Naive[E]) Derivative(p []E) (d []E) {
	for i, multiple := 1, n.F.One(); i < len(p); i, multiple = i+1, n.F.Add(multiple, n.F.One()) {
		d = append(d, n.F.Mul(multiple, p[i]))
	}
	return n.Trim(d)
}

// IsIrreducible is Berlekamp's criterion, over a field of this order: p is squarefree, and only the constants are their own q-th powers modulo p.
func (n Naive[E]) IsIrreducible(p []E, order *big.Int) bool {
	degree := len(p) - 1
	if degree <= 1 || len(n.GCD(p, n.Derivative(p))) > 1 {
		return degree == 1
	}
	step, images := n.PowMod(n.Term(n.F.One(), 1), order, p), [][]E{n.One()}
	for len(images) < degree {
		_, next := n.DivMod(n.Mul(images[len(images)-1], step), p)
		images = append(images, next)
	}
	moved := Build(degree, degree, func(i, j int) []E { return n.Term(n.Coeff(n.Sub(images[i], n.Term(n.F.One(), i)), j), 0) })
	return len(n.Hermite(moved).Rows) == degree-1
}
