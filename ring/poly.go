// Package ring has the polynomials K[x] over any field K: their arithmetic, factors and roots, and the fields K[x]/(f) and K(t).
//
// Polynomials are immutable values. Arithmetic on polynomials over different
// fields panics with an error that wraps [field.ErrMismatch], and a scalar
// that is no element of the field with one that wraps [field.ErrNotElement].
package ring

import (
	"cmp"
	"fmt"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/route"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/storage/view"
)

// Poly is a polynomial with coefficients of type E. Make one with [NewPoly], [Monomial] or [Parse].
//
// Go's zero value is the zero polynomial over whichever field it meets. By itself
// it has no field, so Coeff and Eval panic with an error that wraps [field.ErrNotField].
type Poly[E any] contents.TaggedPoly[E]

// NewPoly returns the polynomial with a copy of the coefficients, from degree 0 up.
func NewPoly[E any](f field.Field[E], coeffs ...E) (Poly[E], error) {
	return job.Try(func() Poly[E] {
		working := route.Of(f)
		return wrap[E](working, arith.Pack(working, coeffs, coefficientPlace))
	})
}

func coefficientPlace(i int) string { return fmt.Sprint("coefficient ", i) }

// Monomial returns x^degree, or zero if the degree is negative.
func Monomial[E any](f field.Field[E], degree int) Poly[E] {
	working := route.Of(f)
	return wrap[E](working, working.Shifted(working.One(), degree))
}

// Product returns the product of the factors, which is 1 if there are none.
func Product[E any](f field.Field[E], factors ...Poly[E]) Poly[E] {
	working, coeffs := route.Of(f), make([]view.Vec, len(factors))
	for i, p := range factors {
		coeffs[i] = job.Must(contents.OpenPoly(p).CoeffsIn(working))
	}
	return wrap[E](working, working.MulAll(coeffs))
}

// wrap takes over coeffs.
func wrap[E any](f *arith.Field, coeffs view.Vec) Poly[E] {
	if coeffs.Len() > 0 {
		coeffs = f.Trim(coeffs)
	}
	return contents.NewPoly[Poly[E]](f, coeffs)
}

func (p Poly[E]) field() *arith.Field { return contents.OpenPoly(p).Field() }
func (p Poly[E]) coeffs() view.Vec    { return contents.Coeffs(p) }

// operands returns the field that p and q share, and their coefficients in it. It is nil only if both are Go's zero value.
func operands(p, q contents.Poly) (f *arith.Field, a, b view.Vec) {
	f = cmp.Or(p.Field(), q.Field())
	return f, p.Coeffs(), job.Must(q.CoeffsIn(f))
}

func combine[E any](p, q Poly[E], operation func(f *arith.Field, a, b view.Vec) view.Vec) Poly[E] {
	f, a, b := operands(contents.OpenPoly(p), contents.OpenPoly(q))
	if f == nil {
		return p
	}
	return wrap[E](f, operation(f, a, b))
}

// change applies an operation that takes zero to zero.
func (p Poly[E]) change(operation func(f *arith.Field, a view.Vec) view.Vec) Poly[E] {
	if p.IsZero() {
		return p
	}
	return wrap[E](p.field(), operation(p.field(), p.coeffs()))
}

// Field returns the field of the coefficients.
func (p Poly[E]) Field() field.Field[E] { return arith.Public[E](p.field()) }

// Coeffs returns a copy of the coefficients from degree 0 up, with no zeros at the top.
func (p Poly[E]) Coeffs() []E {
	if p.IsZero() {
		return nil
	}
	return arith.Unpack[E](p.field(), p.coeffs())
}

// Coeff returns the coefficient of x^degree, for any integer.
func (p Poly[E]) Coeff(degree int) E {
	edge := arith.EdgeOf[E](p.field())
	if degree < 0 || degree > p.Degree() {
		return edge.At(p.field().Zeros(1), 0)
	}
	return edge.At(p.coeffs(), degree)
}

// Degree returns the degree, which is -1 for zero.
func (p Poly[E]) Degree() int { return p.coeffs().Len() - 1 }

// IsZero reports whether p is zero.
func (p Poly[E]) IsZero() bool { return p.Degree() < 0 }

// Equal reports whether p and q are one polynomial over one field.
func (p Poly[E]) Equal(q Poly[E]) bool {
	if p.field() == nil {
		return q.IsZero()
	}
	coeffs, err := contents.OpenPoly(q).CoeffsIn(p.field())
	return err == nil && p.field().Equal(p.coeffs(), coeffs)
}

// Add returns p + q.
func (p Poly[E]) Add(q Poly[E]) Poly[E] {
	return combine(p, q, (*arith.Field).AddPolys)
}

// Sub returns p - q.
func (p Poly[E]) Sub(q Poly[E]) Poly[E] {
	return combine(p, q, (*arith.Field).SubPolys)
}

// Mul returns pq.
func (p Poly[E]) Mul(q Poly[E]) Poly[E] {
	return combine(p, q, (*arith.Field).MulPolys)
}

// Neg returns -p.
func (p Poly[E]) Neg() Poly[E] { return p.change((*arith.Field).Negated) }

// Scale returns c·p.
func (p Poly[E]) Scale(c E) Poly[E] {
	if p.field() == nil {
		return p
	}
	return wrap[E](p.field(), p.field().Scaled(arith.Scalar(p.field(), c), p.coeffs()))
}

// Monic returns p divided by its leading coefficient. Zero stays zero.
func (p Poly[E]) Monic() (Poly[E], error) {
	return job.Try(func() Poly[E] { return p.change((*arith.Field).Monic) })
}

// Shift returns x^k·p. If k is negative, the terms that would fall below degree 0 are dropped.
func (p Poly[E]) Shift(k int) Poly[E] {
	return contents.NewPoly[Poly[E]](p.field(), p.field().Shifted(p.coeffs(), k))
}

// Truncate returns p modulo x^n.
func (p Poly[E]) Truncate(n int) Poly[E] { return wrap[E](p.field(), p.coeffs().Truncate(n)) }

// Reverse returns the polynomial whose coefficients are the first n of p, backwards.
func (p Poly[E]) Reverse(n int) Poly[E] {
	return wrap[E](p.field(), p.field().Reversed(p.coeffs(), n))
}

// Eval returns p(x).
func (p Poly[E]) Eval(x E) E {
	edge := arith.EdgeOf[E](p.field())
	job.Must(arith.Validate(p.field(), []E{x}))
	value := edge.Field.Zero()
	for i := p.Degree(); i >= 0; i-- {
		value = edge.Field.Add(edge.Field.Mul(value, x), edge.At(p.coeffs(), i))
	}
	return value
}

// Derivative returns dp/dx.
func (p Poly[E]) Derivative() Poly[E] { return p.change((*arith.Field).Derivative) }
