package reader

import (
	"bytes"
	"encoding/json"

	"github.com/popov/popov/internal/block"
	"github.com/popov/popov/internal/block/view"
)

// Poly reads one polynomial, written as an entry of a matrix is.
func Poly[E any](f *block.Field, text []byte, options Options) view.Vec {
	p := newParser[E](newScanner(bytes.NewReader(text), f.Name, options), f)
	return p.poly(value[E]{terms: p.entry(trim(p.text))})
}

// PolyJSON reads an array of coefficients from degree 0 up, alone or as the result in the command's object.
func PolyJSON[E any](f *block.Field, text []byte) view.Vec {
	p := newParser[E](&scanner{Options: ForMarshalled(text), text: text, fieldName: f.Name}, f)
	decode := func(text []byte, into any) {
		decoder := json.NewDecoder(bytes.NewReader(text))
		decoder.DisallowUnknownFields()
		if err := decoder.Decode(into); err != nil {
			p.fail("bad JSON for a polynomial, which is an array of coefficients: %v", err)
		}
	}
	if bytes.HasPrefix(trim(text), []byte("{")) {
		var object struct {
			Field  string
			Result json.RawMessage
		}
		decode(text, &object)
		p.requireField("polynomial", []byte(object.Field))
		text = object.Result
	}
	var cells []json.RawMessage
	decode(text, &cells)
	coeffs := make([]E, len(cells))
	for i, cell := range cells {
		if cell[0] == '"' {
			var unescaped string
			decode(cell, &unescaped)
			cell = []byte(unescaped)
		}
		p.text = cell // errors find their line by the place of a piece within the text
		coeffs[i] = p.constantEntry(cell)
	}
	return f.Trim(block.Take(p.working, coeffs))
}
