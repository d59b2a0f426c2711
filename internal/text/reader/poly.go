package reader

import (
	"bytes"
	"encoding/json"

	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/storage/view"
	"github.com/popov/popov/internal/text/entry"
	"github.com/popov/popov/internal/text/numeral"
	"github.com/popov/popov/internal/text/source"
)

func parserOf(f *arith.Field, text []byte, variable string) *entry.Parser {
	t := &source.Text{Options: source.ForMarshalled(text), All: text}
	t.Variable = variable
	t.MakePlain()
	return entry.NewParser(t, numeral.Of(f))
}

// Element reads one element.
func Element(f *arith.Field, text []byte) view.Vec {
	p, x := parserOf(f, text, f.Variable()), f.Zeros(1)
	p.Constant(x, source.Trim(p.All))
	return x
}

// Poly reads one polynomial, written as an entry of a matrix is. The variable may be "", for any.
func Poly(f *arith.Field, text []byte, variable string) view.Vec {
	p := parserOf(f, text, variable)
	return p.Polynomial(source.Trim(p.All))
}

// PolyJSON reads an array of coefficients from degree 0 up, alone or as the result in the command's object.
func PolyJSON(f *arith.Field, text []byte) view.Vec {
	p := entry.NewParser(&source.Text{Options: source.ForMarshalled(text)}, numeral.Of(f))
	decode := func(text []byte, into any) {
		decoder := json.NewDecoder(bytes.NewReader(text))
		decoder.DisallowUnknownFields()
		if err := decoder.Decode(into); err != nil {
			p.Fail("bad JSON for a polynomial, which is an array of coefficients: %v", err)
		}
	}
	if bytes.HasPrefix(source.Trim(text), []byte("{")) {
		var object struct {
			Field  string
			Result json.RawMessage
		}
		decode(text, &object)
		p.DeclareByName([]byte(object.Field))
		text = object.Result
	}
	var cells []json.RawMessage
	decode(text, &cells)
	coeffs := f.Zeros(len(cells))
	for i, cell := range cells {
		if cell[0] == '"' {
			var unescaped string
			decode(cell, &unescaped)
			cell = []byte(unescaped)
		}
		p.Constant(coeffs.At(i), cell)
	}
	return f.Trim(coeffs)
}
