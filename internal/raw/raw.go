// Package raw defines the storage of ring.Poly and matrix.Dense. The packages
// above those convert to these types to share coefficients without a copy; users cannot.
package raw

import (
	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/strided"
)

// Poly is a polynomial.
type Poly[E any] struct {
	field  field.Field[E]
	coeffs []E
}

// NewPoly keeps coeffs, which must not end in zero and must never change.
func NewPoly[E any](f field.Field[E], coeffs []E) Poly[E] { return Poly[E]{f, coeffs} }

// Field is the field of the coefficients.
func (p Poly[E]) Field() field.Field[E] { return p.field }

// Coeffs returns the coefficients themselves, for reading.
func (p Poly[E]) Coeffs() []E { return p.coeffs }

// Dense is a matrix.
type Dense[E any] struct {
	field field.Field[E]
	block strided.Block[E]
}

// NewDense keeps block, which must never change.
func NewDense[E any](f field.Field[E], block strided.Block[E]) *Dense[E] { return &Dense[E]{f, block} }

// Field is the field of the entries.
func (a *Dense[E]) Field() field.Field[E] { return a.field }

// Block returns the entries themselves, for reading.
func (a *Dense[E]) Block() strided.Block[E] { return a.block }
