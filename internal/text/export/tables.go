package export

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/popov/popov/internal/block/view"
	"github.com/popov/popov/internal/text/writer"
)

// asMatrix makes a row of what is not a matrix.
func asMatrix(v Value) Matrix {
	var row List
	switch v := v.(type) {
	case Matrix:
		return v
	case Polynomial:
		row = List{view.Vec(v)}
	case Scalar:
		row = List{view.Vec(v)}
	case List:
		row = v
	}
	return Matrix{Rows: 1, Cols: len(row), At: func(_, j int) view.Vec { return row[j] }}
}

// csv puts a polynomial that starts with a minus in parentheses, since a spreadsheet would run it as a formula.
// No entry has a comma or a quote.
func (p Printer) csv(v Value) {
	if n, ok := v.(Count); ok {
		p.put(strconv.Itoa(int(n)), "\n")
		return
	}
	m := asMatrix(v)
	for i := range m.Rows {
		p.join("", ",", "\n", m.Cols, func(j int) {
			if text := p.plain(m.At(i, j)); m.At(i, j).Len() > 1 && strings.HasPrefix(text, "-") {
				p.put("(", text, ")")
			} else {
				p.put(text)
			}
		})
	}
}

func (p Printer) matrixMarket(v Value) error {
	if n, ok := v.(Count); ok {
		p.put("%%MatrixMarket matrix array integer general\n1 1\n", strconv.Itoa(int(n)), "\n")
		return nil
	}
	m := asMatrix(v)
	for at := 0; !m.IsConstant && at < m.Rows*m.Cols; at++ {
		if m.At(at/m.Cols, at%m.Cols).Len() > 1 {
			return fmt.Errorf("%w: Matrix Market cannot hold polynomials", errors.ErrUnsupported)
		}
	}
	return writer.MatrixMarket(p.Writer, p.Field.ShortName(), m.Rows, m.Cols, func(i, j int) string {
		if x := m.At(i, j); x.Len() > 0 {
			return p.Field.Number(x)
		}
		return ""
	})
}
