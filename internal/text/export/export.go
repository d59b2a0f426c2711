// Package export writes the command's results, in its own syntax or in another system's. Each syntax has a file.
package export

import (
	"bufio"
	"cmp"
	"math/big"
	"strconv"

	"github.com/popov/popov/internal/arith/notation"
	"github.com/popov/popov/internal/storage/view"
	"github.com/popov/popov/internal/text/numeral"
	"github.com/popov/popov/internal/text/source"
	"github.com/popov/popov/internal/text/writer"
)

// Systems lists the syntaxes other than the command's own text and JSON.
var Systems = []string{"gp", "sage", "latex", "mtx", "csv", "spreadsheet"}

// A Printer writes values over one field. Its writer keeps the first error for Flush.
type Printer struct {
	*bufio.Writer
	Field *numeral.Field
	Ring  *Ring // or nil; with one, the field is the rationals
	// Syntax is "", "json" or one of the Systems.
	Syntax string
	// Variable and Generator may be "", for x and SageMath's name.
	Variable, Generator string
	// Aligned spreads a matrix over lines, for a terminal. OneLine forbids a second line.
	Aligned, OneLine bool
	// Warn is told when another program would misread what is written. It may be called again with the same text.
	Warn func(text string)
}

// Print writes a value and ends the line. If the syntax cannot hold it, nothing is written, and the error wraps errors.ErrUnsupported.
func (p Printer) Print(v Value) error {
	// Magma's $.1 is no name elsewhere.
	if !source.StartsWithLetter([]byte(p.Variable)) {
		p.Variable = p.Field.Variable()
	}
	if k := p.Field.Constants.K; p.Generator == "" && k > 1 || p.Generator == "$.1" {
		p.Generator = "z" + strconv.Itoa(k)
	}
	for p.Generator == p.Variable || p.Field.IsSymbol(p.Generator) {
		p.Generator += "0"
	}
	if _, is := v.(Infinity); is && p.Syntax != "json" && p.Syntax != "mtx" {
		p.put(cmp.Or(map[string]string{"gp": "+oo", "sage": "Infinity", "latex": `\infty`}[p.Syntax], "infinity"), "\n")
		return nil
	} else if text, ok := digits(v); ok && p.Syntax != "json" && p.Syntax != "mtx" {
		if p.isCSV() {
			text = p.csvNumber(text)
		}
		p.put(text, "\n")
		return nil
	}
	switch p.Syntax {
	case "mtx":
		return p.matrixMarket(v)
	case "csv", "spreadsheet":
		return p.csv(v)
	case "json":
		p.json(v)
	case "gp":
		p.gp(v)
	case "sage":
		p.sage(v)
	case "latex":
		p.latex(v)
	default:
		p.text(v)
	}
	p.put("\n")
	return nil
}

func (p Printer) put(texts ...string) {
	for _, text := range texts {
		_, _ = p.WriteString(text)
	}
}

// join writes n items between marks.
func (p Printer) join(open, separator, closing string, n int, item func(i int)) {
	p.put(open)
	for i := range n {
		if i > 0 {
			p.put(separator)
		}
		item(i)
	}
	p.put(closing)
}

func (p Printer) list(n int, item func(i int)) { p.join("[", ", ", "]", n, item) }

func (p Printer) rows(m Matrix, entry func(coeffs view.Vec)) {
	p.list(m.Rows, func(i int) { p.list(m.Cols, func(j int) { entry(m.At(i, j)) }) })
}

// sum writes a polynomial, with this way of writing its coefficients.
func (p Printer) sum(n notation.Notation, coeffs view.Vec, variable string, element func(x view.Vec) string) string {
	return n.Sum(coeffs.Len(), variable, func(degree int) string {
		if p.Field.IsZero(coeffs.At(degree)) {
			return ""
		}
		return element(coeffs.At(degree))
	})
}

// scriptStyle writes elements for GP or Python, with the identifier that each symbol has there.
func scriptStyle(identifiers map[string]string, constant func(x view.Vec) string) numeral.Style {
	n := notation.Plain
	n.MostTerms = mostTerms
	return numeral.Style{Notation: n, Name: func(symbol string) string { return identifiers[symbol] }, Constant: constant}
}

// inGenerator writes integer coefficients as a polynomial in a generator.
func inGenerator(n notation.Notation, coeffs []*big.Int, generator string) string {
	for len(coeffs) > 0 && coeffs[len(coeffs)-1].Sign() == 0 {
		coeffs = coeffs[:len(coeffs)-1]
	}
	return n.Sum(len(coeffs), generator, func(degree int) string {
		if coeffs[degree].Sign() == 0 {
			return ""
		}
		return coeffs[degree].String()
	})
}

// mostTerms is well below the length at which GP and Python refuse a sum as nested too deeply.
const mostTerms = 200

func integers(coeffs []*big.Int) string {
	return writer.List(len(coeffs), func(i int) string { return coeffs[i].String() })
}
