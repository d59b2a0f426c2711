package matrix

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"math/big"
	"strings"

	"github.com/popov/popov/internal/block"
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
		return block.ErrNoField
	}
	kind, count := "integer", 0
	if err := a.eachDecimal(func(_, _ int, decimal string) {
		if count++; strings.Contains(decimal, ".") {
			kind = "real"
		}
	}); err != nil {
		return err
	}
	// A bufio.Writer keeps its first error for Flush.
	out := bufio.NewWriter(w)
	_, _ = fmt.Fprintf(out, "%%%%MatrixMarket matrix coordinate %s general\n%% over %s\n%d %d %d\n", kind, a.Field(), a.Rows(), a.Cols(), count)
	err := a.eachDecimal(func(i, j int, decimal string) { _, _ = fmt.Fprintln(out, i+1, j+1, decimal) })
	return errors.Join(err, out.Flush())
}

// eachDecimal visits the nonzero entries, column by column.
func (a *Dense[E]) eachDecimal(visit func(i, j int, decimal string)) error {
	f := a.field()
	for j := range a.Cols() {
		for i := range a.Rows() {
			if f.IsZero(a.contents().At(i, j)) {
				continue
			}
			text := f.Format(a.contents().At(i, j))
			decimal, ok := asDecimal(text)
			if !ok {
				return fmt.Errorf("%w: Matrix Market cannot hold entry (%d, %d), which is %s", errors.ErrUnsupported, i, j, text)
			}
			visit(i, j, decimal)
		}
	}
	return nil
}

func asDecimal(text string) (decimal string, ok bool) {
	if strings.Trim(strings.TrimPrefix(text, "-"), "0123456789") == "" {
		return text, true
	}
	x, ok := new(big.Rat).SetString(text)
	if !ok {
		return "", false
	}
	places, exact := x.FloatPrec()
	return x.FloatString(places), exact
}
