package matrix

import (
	"io"

	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/storage/view"
	"github.com/popov/popov/internal/text/writer"
)

// String writes a as a list of rows, one to a line, which [Read] reads back.
func (a *Dense[E]) String() string {
	if a == nil {
		return "<nil>"
	}
	return writer.Rows(a.Rows(), a.Cols(), func(i, j int) string { return a.field().Format(a.contents().At(i, j)) })
}

// WriteMatrixMarket writes a in Matrix Market's coordinate format, exactly.
//
// An entry that is neither an integer nor a finite decimal, such as 1/3, has no place
// in that format. It gives an error that wraps [errors.ErrUnsupported], and nothing is written.
func (a *Dense[E]) WriteMatrixMarket(w io.Writer) error {
	if a.Field() == nil {
		return arith.ErrNoField
	}
	at := func(i, j int) view.Vec { return a.field().Trim(a.contents().At(i, j)) }
	return writer.MatrixMarket(w, a.field().Name, a.Rows(), a.Cols(), writer.DenseCells(a.Rows(), a.Cols(), at, a.field().Format))
}
