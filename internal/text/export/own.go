package export

import (
	"bufio"
	"cmp"
	"strconv"
	"strings"

	"github.com/popov/popov/internal/arith/notation"
	"github.com/popov/popov/internal/storage/view"
	"github.com/popov/popov/internal/text/writer"
)

// plain writes a polynomial whose coefficients are numbers, residues or digit patterns.
func (p Printer) plain(coeffs view.Vec) string {
	if coeffs.Len() == 1 {
		return p.Field.Number(coeffs)
	}
	return p.sum(notation.Plain, coeffs, p.Variable, p.Field.Number)
}

// product writes the factors, each as base does.
func product(n notation.Notation, factors Product, base func(coeffs view.Vec) string) string {
	var texts []string
	for _, power := range factors {
		text := base(power.Base)
		if strings.Contains(text, " ") && (len(factors) > 1 || power.Exponent > 1) {
			text = "(" + text + ")"
		}
		if power.Exponent > 1 {
			text += n.BeforeExponent + strconv.Itoa(power.Exponent) + n.AfterExponent
		}
		texts = append(texts, text)
	}
	return cmp.Or(strings.Join(texts, n.Times), "1")
}

// text keeps a matrix to one logical line. On a terminal, backslashes continue it.
func (p Printer) text(v Value) {
	switch v := v.(type) {
	case Product:
		p.put(product(notation.Notation{Times: " * ", BeforeExponent: "^"}, v, p.plain))
	case Record:
		separator := map[bool]string{false: "\n", true: "; "}[p.OneLine]
		p.join("", separator, "", len(v), func(i int) {
			if p.put(v[i].Name, " = "); p.Aligned {
				p.put("\\\n")
			}
			p.text(v[i].Value)
		})
	case Group:
		p.put(notation.Group(v.Rank, v.Torsion, "Z", "Z^%d", "Z/%d", " x "))
	case Spectrum:
		p.table(p.spectrumRows(v), 40)
	case Solved:
		p.table(p.solvedRows(v), 120)
	case Matrix:
		const mostAligned = 1 << 20 // entries, all of whose texts are held
		if v.Rows == 0 || v.Cols == 0 || p.Aligned && v.Rows <= mostAligned/v.Cols {
			p.put(strings.ReplaceAll(writer.Rows(v.Rows, v.Cols, func(i, j int) string { return p.plain(v.At(i, j)) }), "\n", " \\\n"))
		} else {
			p.rows(v, func(coeffs view.Vec) { p.put(p.plain(coeffs)) })
		}
	default:
		p.nested(v, func(leaf Value) { p.put(p.plain(Coefficients(leaf))) })
	}
}

// cell returns the text of a value, on one line.
func (p Printer) cell(v Value) string {
	var text strings.Builder
	p.Writer, p.Aligned, p.OneLine = bufio.NewWriter(&text), false, true
	p.text(v)
	_ = p.Flush() // a Builder cannot fail
	return text.String()
}

func (p Printer) json(v Value) {
	p.put(`{"field": `, writer.Quoted(p.name()), `, "result": `)
	p.jsonValue(v)
	p.put("}")
}

func (p Printer) jsonValue(v Value) {
	entry := func(coeffs view.Vec) {
		p.list(coeffs.Len(), func(i int) { p.put(`"`, p.Field.Number(coeffs.At(i)), `"`) })
	}
	switch v := v.(type) {
	case Count:
		p.put(strconv.Itoa(int(v)))
	case Integer:
		p.put(`"`, string(v), `"`)
	case Infinity:
		p.put(`"infinity"`)
	case Decimal:
		p.put(`{"re": "`, v.Re, `", "im": "`, v.Im, `"}`)
	case Polynomial, Scalar:
		entry(Coefficients(v))
	case Matrix:
		p.rows(v, entry)
	case Group:
		p.jsonValue(v.record())
	case Record:
		p.join("{", ", ", "}", len(v), func(i int) {
			p.put(`"`, v[i].Name, `": `)
			p.jsonValue(v[i].Value)
		})
	default:
		list := items(v)
		p.list(len(list), func(i int) { p.jsonValue(list[i]) })
	}
}
