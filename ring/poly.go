// Package ring has the polynomials K[x] over any field K, and the fields K[x]/(f).
//
// Polynomials are immutable values. Arithmetic on polynomials over different
// fields panics with an error that wraps [field.ErrMismatch], and a scalar
// that is no element of the field with one that wraps [field.ErrNotElement].
package ring

import (
	"fmt"
	"slices"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/raw"
)

// Poly is a polynomial with coefficients of type E. Make one with [NewPoly] or
// [Monomial]; Go's zero value belongs to no field, and only prints as 0.
type Poly[E any] raw.Poly[E]

// NewPoly returns the polynomial with a copy of the coefficients, from degree 0 up.
func NewPoly[E any](f field.Field[E], coeffs ...E) (Poly[E], error) {
	if i, err := arith.Validate(f, coeffs); err != nil {
		return Poly[E]{}, fmt.Errorf("coefficient %d: %w", i, err)
	}
	return wrap(f, slices.Clone(coeffs)), nil
}

// Monomial returns x^degree, or zero if the degree is negative.
func Monomial[E any](f field.Field[E], degree int) Poly[E] {
	return wrap(f, []E{f.One()}).Shift(degree)
}

// wrap takes over coeffs.
func wrap[E any](f field.Field[E], coeffs []E) Poly[E] {
	for zero := f.Zero(); len(coeffs) > 0 && f.Equal(coeffs[len(coeffs)-1], zero); {
		coeffs = coeffs[:len(coeffs)-1]
	}
	return Poly[E](raw.NewPoly(f, coeffs))
}

func (p Poly[E]) with(coeffs []E) Poly[E] { return wrap(p.Field(), coeffs) }
func (p Poly[E]) shared() []E             { return raw.Poly[E](p).Coeffs() }

// ops returns the arithmetic of the field that p and the others share.
func (p Poly[E]) ops(others ...Poly[E]) *arith.Ops[E] {
	for _, q := range others {
		if err := arith.SameField(p.Field(), q.Field()); err != nil {
			panic(err)
		}
	}
	return arith.Plain(p.Field())
}

// Field returns the field of the coefficients.
func (p Poly[E]) Field() field.Field[E] { return raw.Poly[E](p).Field() }

// Coeffs returns a copy of the coefficients from degree 0 up, with no zeros at the top.
func (p Poly[E]) Coeffs() []E { return slices.Clone(p.shared()) }

// Coeff returns the coefficient of x^degree, for any integer.
func (p Poly[E]) Coeff(degree int) E {
	if degree < 0 || degree > p.Degree() {
		return p.Field().Zero()
	}
	return p.shared()[degree]
}

// Degree returns the degree, which is -1 for zero.
func (p Poly[E]) Degree() int { return len(p.shared()) - 1 }

// IsZero reports whether p is zero.
func (p Poly[E]) IsZero() bool { return p.Degree() < 0 }

// Equal reports whether p and q are one polynomial over one field.
func (p Poly[E]) Equal(q Poly[E]) bool {
	return arith.SameField(p.Field(), q.Field()) == nil && slices.EqualFunc(p.shared(), q.shared(), p.Field().Equal)
}

// Add returns p + q.
func (p Poly[E]) Add(q Poly[E]) Poly[E] { return p.with(p.ops(q).AddPolys(p.shared(), q.shared())) }

// Sub returns p - q.
func (p Poly[E]) Sub(q Poly[E]) Poly[E] { return p.with(p.ops(q).SubPolys(p.shared(), q.shared())) }

// Neg returns -p.
func (p Poly[E]) Neg() Poly[E] { return p.with(p.ops().SubPolys(nil, p.shared())) }

// Mul returns pq.
func (p Poly[E]) Mul(q Poly[E]) Poly[E] { return p.with(p.ops(q).MulPoly(p.shared(), q.shared())) }

// Scale returns c·p.
func (p Poly[E]) Scale(c E) Poly[E] {
	return p.with(p.ops().Scaled(arith.MustBelong(p.Field(), c), p.shared()))
}

// Monic returns p divided by its leading coefficient. Zero stays zero.
func (p Poly[E]) Monic() (Poly[E], error) {
	if p.IsZero() {
		return p, nil
	}
	inverse, err := p.Field().Inv(p.Coeff(p.Degree()))
	if err != nil {
		return Poly[E]{}, err
	}
	return p.Scale(inverse), nil
}

// Shift returns x^k·p. If k is negative, the terms that would fall below degree 0 are dropped.
func (p Poly[E]) Shift(k int) Poly[E] {
	return Poly[E](raw.NewPoly(p.Field(), arith.ShiftPoly(p.Field(), p.shared(), k)))
}

// Truncate returns p modulo x^n.
func (p Poly[E]) Truncate(n int) Poly[E] { return p.with(arith.Truncated(p.shared(), n)) }

// Reverse returns the polynomial whose coefficients are the first n of p, backwards.
func (p Poly[E]) Reverse(n int) Poly[E] { return p.with(arith.Reversed(p.Field(), p.shared(), n)) }

// Eval returns p(x).
func (p Poly[E]) Eval(x E) E {
	f := p.Field()
	value, x := f.Zero(), arith.MustBelong(f, x)
	for _, c := range slices.Backward(p.shared()) {
		value = f.Add(f.Mul(value, x), c)
	}
	return value
}

// Derivative returns dp/dx.
func (p Poly[E]) Derivative() Poly[E] {
	f, coeffs := p.Field(), p.Shift(-1).Coeffs()
	multiple := f.Zero()
	for i, c := range coeffs {
		multiple = f.Add(multiple, f.One())
		coeffs[i] = f.Mul(multiple, c)
	}
	return p.with(coeffs)
}
