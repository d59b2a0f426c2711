package export

import (
	"cmp"
	"encoding/csv"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/popov/popov/internal/block/view"
	"github.com/popov/popov/internal/text/writer"
)

// asMatrix makes a row of polynomials a matrix too. It fails for what is neither.
func (p Printer) asMatrix(v Value) (Matrix, error) {
	row, isList := v.(List)
	switch v := v.(type) {
	case Matrix:
		return v, nil
	case Polynomial, Scalar:
		row = List{v}
	default:
		if !isList {
			return Matrix{}, fmt.Errorf("%w: %s holds one matrix, and this result is more than that", errors.ErrUnsupported, p.Syntax)
		}
	}
	return Matrix{Rows: 1, Cols: len(row), At: func(_, j int) view.Vec { return Coefficients(row[j]) }}, nil
}

// requireLines refuses a result of a stream unless it has one line.
func (p Printer) requireLines(lines int) error {
	if p.OneLine && lines != 1 {
		return fmt.Errorf("%w: in %s this result would not be one line, as those of a stream are", errors.ErrUnsupported, p.Syntax)
	}
	return nil
}

// csvEntry puts a polynomial that starts with a minus in parentheses, since a spreadsheet would run it as a formula.
func (p Printer) csvEntry(coeffs view.Vec) string {
	text := p.plain(coeffs)
	if coeffs.Len() > 1 && strings.HasPrefix(text, "-") {
		return "(" + text + ")"
	}
	return text
}

func (p Printer) csv(v Value) error {
	var rows [][]string
	switch v := v.(type) {
	case Spectrum:
		rows = p.spectrumRows(v)
	case Product:
		rows = [][]string{{"base", "exponent"}}
		for _, power := range v {
			rows = append(rows, []string{p.csvEntry(power.Base), strconv.Itoa(power.Exponent)})
		}
	default: // no entry has a comma or a quote
		m, err := p.asMatrix(v)
		if err = cmp.Or(err, p.requireLines(m.Rows)); err != nil {
			return err
		}
		for i := range m.Rows {
			p.join("", ",", "\n", m.Cols, func(j int) { p.put(p.csvEntry(m.At(i, j))) })
		}
		return nil
	}
	if err := p.requireLines(0); err != nil {
		return err
	}
	return csv.NewWriter(p.Writer).WriteAll(rows)
}

func (p Printer) matrixMarket(v Value) error {
	if err := p.requireLines(0); err != nil {
		return err
	} else if text, ok := digits(v); ok {
		p.put("%%MatrixMarket matrix array integer general\n1 1\n", text, "\n")
		return nil
	}
	m, err := p.asMatrix(v)
	if err != nil {
		return err
	}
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
