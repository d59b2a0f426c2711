package polymatrix

import (
	"io"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/layout"
	"github.com/popov/popov/internal/scan"
	"github.com/popov/popov/matrix"
)

// Read is [matrix.Read] with entries such as 3*x^2 + 1, 3x^2+1 or x**2, in any one
// variable. An entry may also be a list of coefficients, from degree 0 up.
func Read[E any](f field.Field[E], r io.Reader, options ...matrix.ReadOption) (*Matrix[E], error) {
	entries, err := scan.Polynomials(f, r, scan.Apply(options))
	if err != nil {
		return nil, err
	}
	return &Matrix[E]{f, entries}, nil
}

// String writes a as a list of rows, one to a line, which [Read] reads back.
func (a *Matrix[E]) String() string {
	return layout.Rows(a.Rows(), a.Cols(), func(i, j int) string { return a.At(i, j).String() })
}
