package export

import (
	"strconv"
	"strings"

	"github.com/popov/popov/internal/block/view"
	"github.com/popov/popov/internal/text/writer"
)

// plain writes a polynomial whose coefficients are numbers, residues or digit patterns.
func (p Printer) plain(coeffs view.Vec) string {
	if coeffs.Len() == 1 {
		return p.Field.Number(coeffs)
	}
	return p.sum(writer.Plain, coeffs, p.Variable, p.Field.Number)
}

// text keeps a matrix to one logical line. On a terminal, backslashes continue it.
func (p Printer) text(v Value) {
	entry := func(coeffs view.Vec) { p.put(p.plain(coeffs)) }
	switch v := v.(type) {
	case Count:
		p.put(strconv.Itoa(int(v)))
	case Polynomial:
		entry(view.Vec(v))
	case Scalar:
		entry(view.Vec(v))
	case List:
		p.list(len(v), func(i int) { entry(v[i]) })
	case Matrix:
		const mostAligned = 1 << 20 // entries, all of whose texts are held
		if v.Rows == 0 || v.Cols == 0 || p.Aligned && v.Rows <= mostAligned/v.Cols {
			p.put(strings.ReplaceAll(writer.Rows(v.Rows, v.Cols, func(i, j int) string { return p.plain(v.At(i, j)) }), "\n", " \\\n"))
		} else {
			p.rows(v, entry)
		}
	}
}

func (p Printer) json(v Value) {
	entry := func(coeffs view.Vec) {
		p.list(coeffs.Len(), func(i int) { p.put(`"`, p.Field.Number(coeffs.At(i)), `"`) })
	}
	p.put(`{"field": "`, p.Field.ShortName(), `", "result": `)
	switch v := v.(type) {
	case Count:
		p.put(strconv.Itoa(int(v)))
	case Polynomial:
		entry(view.Vec(v))
	case Scalar:
		entry(view.Vec(v))
	case List:
		p.list(len(v), func(i int) { entry(v[i]) })
	case Matrix:
		p.rows(v, entry)
	}
	p.put("}")
}
