// Package oracle has slow, plain answers for the tests. It uses only a field's
// required methods, and shares no algorithm with the library.
package oracle

import (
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
