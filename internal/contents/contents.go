// Package contents defines what is inside ring.Poly, matrix.Dense and polymatrix.Matrix. The
// library's packages open those types to share entries without a copy; users cannot.
//
// The contents do not depend on the element type E. So an exported function is a thin generic shell round
// an algorithm that is written for E = arith.Element, and is compiled once. Each public type also has
// a tag of no size that names its E, so that Go refuses to convert between two of them.
package contents

import (
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/storage/view"
)

// Poly is a polynomial.
type Poly struct {
	_      [0]func() // == would compare addresses
	field  *arith.Field
	coeffs view.Vec
}

// TaggedPoly is the underlying type of ring.Poly[E].
type TaggedPoly[E any] = struct {
	_    [0]*E
	poly Poly
}

// NewPoly returns a ring.Poly. It keeps coeffs, which must not end in zero and must never change.
func NewPoly[P ~TaggedPoly[E], E any](f *arith.Field, coeffs view.Vec) P {
	return P{poly: Poly{field: f, coeffs: coeffs}}
}

// OpenPoly returns the contents of a ring.Poly.
func OpenPoly[P ~TaggedPoly[E], E any](p P) Poly { return TaggedPoly[E](p).poly }

// Coeffs returns the coefficients of a ring.Poly themselves, for reading.
func Coeffs[P ~TaggedPoly[E], E any](p P) view.Vec { return TaggedPoly[E](p).poly.coeffs }

// Field is the field of the coefficients. It is nil in the zero value.
func (p Poly) Field() *arith.Field { return p.field }

// Coeffs returns the coefficients themselves, for reading.
func (p Poly) Coeffs() view.Vec { return p.coeffs }

// CoeffsIn returns the coefficients for use with f, or an error if p is over another field. The zero value is over any.
func (p Poly) CoeffsIn(f *arith.Field) (view.Vec, error) {
	if p.field == nil {
		return view.Vec{}, nil
	}
	if err := f.Same(p.field); err != nil {
		return view.Vec{}, err
	}
	return f.Adopt(p.field, p.coeffs), nil
}
