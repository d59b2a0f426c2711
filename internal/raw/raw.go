// Package raw defines the storage of ring.Poly and matrix.Dense. The packages
// above those convert to these types to share coefficients without a copy; users cannot.
package raw

import (
	"sync"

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
	block strided.Block[E] // only the shape, if the matrix is compact

	compact  strided.Compact[E]
	expanded func() strided.Block[E]
}

// NewDense keeps block, which must never change.
func NewDense[E any](f field.Field[E], block strided.Block[E]) *Dense[E] {
	return &Dense[E]{field: f, block: block}
}

// NewCompact keeps the entries compact, until something asks for them as a block.
func NewCompact[E any](f field.Field[E], rows, cols int, entries strided.Compact[E]) *Dense[E] {
	return &Dense[E]{f, strided.Block[E]{Rows: rows, Cols: cols}, entries, sync.OnceValue(entries.Expand)}
}

// Field is the field of the entries.
func (a *Dense[E]) Field() field.Field[E] { return a.field }

// Rows is the number of rows.
func (a *Dense[E]) Rows() int { return a.block.Rows }

// Cols is the number of columns.
func (a *Dense[E]) Cols() int { return a.block.Cols }

// At returns an entry, or panics if there is none.
func (a *Dense[E]) At(i, j int) E {
	if strided.CheckIndex(i, j, a.block.Rows, a.block.Cols); a.compact != nil {
		return a.compact.At(i, j)
	}
	return a.block.At(i, j)
}

// Block returns the entries themselves, for reading.
func (a *Dense[E]) Block() strided.Block[E] {
	if a.compact != nil {
		return a.expanded()
	}
	return a.block
}
