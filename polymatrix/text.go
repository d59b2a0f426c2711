package polymatrix

import (
	"bytes"
	"io"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/route"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/text/entry"
	"github.com/popov/popov/internal/text/reader"
	"github.com/popov/popov/internal/text/source"
	"github.com/popov/popov/internal/text/writer"
	"github.com/popov/popov/matrix"
)

// Read is [matrix.Read] with entries such as 3*x^2 + 1, 3x^2+1 or x**2, in any one
// variable. An entry may also be a list of coefficients, from degree 0 up.
func Read[E any](f field.Field[E], r io.Reader, options ...matrix.ReadOption) (*Matrix[E], error) {
	return job.Try(func() *Matrix[E] {
		working := route.Of(f)
		return wrap[E](working, reader.Matrix(working, r, source.Apply(options...), entry.Polynomials).Polys)
	})
}

// String writes a as a list of rows, one to a line, which [Read] reads back.
func (a *Matrix[E]) String() string {
	if a == nil {
		return "<nil>"
	}
	return writer.Rows(a.Rows(), a.Cols(), func(i, j int) string { return a.At(i, j).String() })
}

// MarshalText returns the String.
func (a Matrix[E]) MarshalText() ([]byte, error) { return []byte(a.String()), nil }

// MarshalJSON returns an array of rows of polynomials, as the command prints it:
// [[["1", "2"], []]]. A matrix with no rows is [], whatever its columns.
func (a Matrix[E]) MarshalJSON() ([]byte, error) {
	return []byte(writer.MatrixJSON(contents.Open(&a).Field(), a.Rows(), a.Cols(), a.entries().At)), nil
}

// UnmarshalText sets a to what MarshalText wrote. The text does not name its field, so a must
// already be a matrix over it, such as Zero(f, 0, 0), that nothing else is using. On an error, a is left as it was.
// [Read] reads the same into a new matrix.
func (a *Matrix[E]) UnmarshalText(text []byte) error {
	read, err := job.Try(func() *Matrix[E] {
		return a.with(reader.Matrix(a.field(), bytes.NewReader(text), source.ForMarshalled(text), entry.Polynomials).Polys)
	})
	if err == nil {
		*a = *read
	}
	return err
}

// UnmarshalJSON is UnmarshalText for what MarshalJSON or the command wrote.
func (a *Matrix[E]) UnmarshalJSON(text []byte) error {
	if string(text) == "null" {
		return nil
	}
	return a.UnmarshalText(text)
}
