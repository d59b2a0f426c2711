package export

import (
	"cmp"
	"encoding/csv"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/popov/popov/internal/storage/view"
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
			return Matrix{}, fmt.Errorf("%w: %s holds one matrix, and this result is not one", errors.ErrUnsupported, p.Syntax)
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

func (p Printer) isCSV() bool { return p.Syntax == "csv" || p.Syntax == "spreadsheet" }

func (p Printer) csvEntry(coeffs view.Vec) string { return p.csvCell(p.plain(coeffs)) }

// csvCell puts a formula that starts with a minus in parentheses, since a spreadsheet would run it.
func (p Printer) csvCell(text string) string {
	switch {
	case strings.Trim(text, "-/0123456789") == "":
		return p.csvNumber(text)
	case strings.HasPrefix(text, "-"):
		return "(" + text + ")"
	}
	return text
}

const keptDigits = 15

// csvNumber keeps a number from a spreadsheet, which takes 1/2 for a date and rounds a long integer. It leaves a
// fraction in parentheses as text. An integer in parentheses would be negative to it, so that is put over 1.
func (p Printer) csvNumber(text string) string {
	switch isFraction := strings.Contains(text, "/"); {
	case !isFraction && len(strings.TrimPrefix(text, "-")) <= keptDigits:
		return text
	case p.Syntax != "spreadsheet":
		p.Warn("a spreadsheet may take a fraction for a date, and rounds an integer of over 15 digits; pass --to spreadsheet to keep them as text")
		return text
	case isFraction:
		return "(" + text + ")"
	}
	return "(" + text + "/1)"
}

// marketNumber warns of a number that the usual readers of Matrix Market cannot hold.
func (p Printer) marketNumber(text string) string {
	numerator, _, _ := strings.Cut(text, "/")
	if _, err := strconv.ParseInt(numerator, 10, 64); err != nil {
		p.Warn("an entry does not fit 64 bits, so SciPy and other programs will refuse this file, or round it; popov reads it exactly")
	}
	return text
}

func (p Printer) csv(v Value) error {
	var rows [][]string
	switch v := v.(type) {
	case Spectrum:
		rows = p.spectrumRows(v)
	case Solved:
		rows = p.solvedRows(v)
	case Group:
		rows = p.groupRows(v)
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
		p.put("%%MatrixMarket matrix array integer general\n1 1\n", p.marketNumber(text), "\n")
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
	format := func(x view.Vec) string { return p.marketNumber(p.Field.Number(x)) }
	cells := writer.DenseCells(m.Rows, m.Cols, m.At, format)
	if m.Sparse.Pattern != nil {
		cells = writer.SparseCells(p.Field.Field, m.Sparse, format)
	}
	return writer.MatrixMarket(p.Writer, p.name(), m.Rows, m.Cols, cells)
}
