package matrix

import (
	"bytes"

	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/storage/view"
	"github.com/popov/popov/internal/text/entry"
	"github.com/popov/popov/internal/text/reader"
	"github.com/popov/popov/internal/text/source"
	"github.com/popov/popov/internal/text/writer"
)

// MarshalText returns the String.
func (a Dense[E]) MarshalText() ([]byte, error) { return []byte(a.String()), nil }

// MarshalJSON returns the command's form of a matrix, in which each entry is a polynomial:
// [[["1"], []], [["-3/4"], ["2"]]]. A matrix with no rows is [], whatever its columns.
func (a Dense[E]) MarshalJSON() ([]byte, error) {
	at := func(i, j int) view.Vec { return a.field().Trim(a.contents().At(i, j)) }
	return []byte(writer.MatrixJSON(a.contents().Field(), a.Rows(), a.Cols(), at)), nil
}

// UnmarshalText sets a to what MarshalText wrote. The text does not name its field, so a must
// already be a matrix over it, such as Zero(f, 0, 0), that nothing else is using. On an error, a is left as it was.
// [Read] reads the same into a new matrix.
func (a *Dense[E]) UnmarshalText(text []byte) error {
	read, err := job.Try(func() *Dense[E] {
		return a.with(reader.Matrix(a.field(), bytes.NewReader(text), source.ForMarshalled(text), entry.Constants).Constants)
	})
	if err == nil {
		*a = *read
	}
	return err
}

// UnmarshalJSON is UnmarshalText for what MarshalJSON or the command wrote.
func (a *Dense[E]) UnmarshalJSON(text []byte) error {
	if string(text) == "null" {
		return nil
	}
	return a.UnmarshalText(text)
}
