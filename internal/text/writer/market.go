package writer

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"math/big"
	"strings"
)

// MatrixMarket writes coordinates, exactly. entry gives "" for zero. An entry that is neither an
// integer nor a finite decimal gives an error that wraps errors.ErrUnsupported, and nothing is written.
func MatrixMarket(w io.Writer, fieldName string, rows, cols int, entry func(i, j int) string) error {
	eachDecimal := func(visit func(i, j int, decimal string)) error {
		for j := range cols {
			for i := range rows {
				text := entry(i, j)
				if decimal, ok := asDecimal(text); !ok {
					return fmt.Errorf("%w: Matrix Market cannot hold entry (%d, %d), which is %s", errors.ErrUnsupported, i, j, text)
				} else if text != "" {
					visit(i, j, decimal)
				}
			}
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
