package writer

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"iter"
	"math/big"
	"strings"

	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/storage/view"
)

// Cells yields the place and the text of each nonzero entry, column by column.
type Cells = iter.Seq2[[2]int, string]

// DenseCells takes the entries as polynomials of degree at most 0.
func DenseCells(rows, cols int, entry func(i, j int) view.Vec, format func(x view.Vec) string) Cells {
	return func(yield func([2]int, string) bool) {
		for j := range cols {
			for i := range rows {
				if x := entry(i, j); x.Len() > 0 && !yield([2]int{i, j}, format(x)) {
					return
				}
			}
		}
	}
}

// SparseCells is the same for a sparse matrix.
func SparseCells(f *arith.Field, a arith.Sparse, format func(x view.Vec) string) Cells {
	columns := f.SparseTransposed(a)
	return func(yield func([2]int, string) bool) {
		for j := range columns.Rows {
			for k, i := range columns.Row(j) {
				if !yield([2]int{int(i), j}, format(columns.RowValues(j).At(k))) {
					return
				}
			}
		}
	}
}

// MatrixMarket writes coordinates, exactly. An entry that is neither an
// integer nor a finite decimal gives an error that wraps errors.ErrUnsupported, and nothing is written.
func MatrixMarket(w io.Writer, fieldName string, rows, cols int, cells Cells) error {
	eachDecimal := func(visit func(i, j int, decimal string)) error {
		for at, text := range cells {
			decimal, ok := asDecimal(text)
			if !ok {
				return fmt.Errorf("%w: Matrix Market cannot hold entry (%d, %d), which is %s", errors.ErrUnsupported, at[0], at[1], text)
			}
			visit(at[0], at[1], decimal)
		}
		return nil
	}
	kind, count := "integer", 0
	if err := eachDecimal(func(_, _ int, decimal string) {
		if count++; strings.Contains(decimal, ".") {
			kind = "real"
		}
	}); err != nil {
		return err
	}
	// A bufio.Writer keeps its first error for Flush.
	out := bufio.NewWriter(w)
	_, _ = fmt.Fprintf(out, "%%%%MatrixMarket matrix coordinate %s general\n%% over %s\n%d %d %d\n", kind, fieldName, rows, cols, count)
	err := eachDecimal(func(i, j int, decimal string) { _, _ = fmt.Fprintln(out, i+1, j+1, decimal) })
	return errors.Join(err, out.Flush())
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
