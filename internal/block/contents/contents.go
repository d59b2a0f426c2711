// Package contents defines what is inside ring.Poly, matrix.Dense and polymatrix.Matrix. The
// library's packages convert to these types to share entries without a copy; users cannot.
//
// None of them depends on the element type. So a Matrix[E] is a Matrix[block.Element] for free,
// and an exported function is a thin generic shell round an algorithm that is compiled once.
package contents

import (
	"github.com/popov/popov/internal/block"
	"github.com/popov/popov/internal/block/view"
)

// Poly is a polynomial.
type Poly struct {
	_      [0]func() // == would compare addresses
	field  *block.Field
	coeffs view.Vec
}

// NewPoly keeps coeffs, which must not end in zero and must never change.
func NewPoly(f *block.Field, coeffs view.Vec) Poly { return Poly{field: f, coeffs: coeffs} }

// Field is the field of the coefficients. It is nil in the zero value.
func (p Poly) Field() *block.Field { return p.field }

// Coeffs returns the coefficients themselves, for reading.
func (p Poly) Coeffs() view.Vec { return p.coeffs }

// CoeffsIn returns the coefficients for use with f, or an error if p is over another field. The zero value is over any.
func (p Poly) CoeffsIn(f *block.Field) (view.Vec, error) {
	if p.field == nil {
		return view.Vec{}, nil
	}
	if err := f.Same(p.field); err != nil {
		return view.Vec{}, err
	}
	return f.Adopt(p.field, p.coeffs), nil
}
