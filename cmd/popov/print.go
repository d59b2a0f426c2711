package main

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/text/writer"
	"github.com/popov/popov/polymatrix"
	"github.com/popov/popov/ring"
)

type style struct{ json, terminal bool }

type printer[E any] struct {
	field field.Field[E]
	style
}

func (p printer[E]) whole(result string) string {
	if p.json {
		return fmt.Sprintf(`{"field": %s, "result": %s}`, writer.Quoted(p.field.String()), result)
	}
	return result
}

func (p printer[E]) entry(poly ring.Poly[E]) string {
	if p.json {
		text, _ := poly.MarshalJSON() // which cannot fail
		return string(text)
	}
	return poly.String()
}

func (p printer[E]) number(n int) string                 { return p.whole(strconv.Itoa(n)) }
func (p printer[E]) polynomial(poly ring.Poly[E]) string { return p.whole(p.entry(poly)) }

func (p printer[E]) polynomials(polys []ring.Poly[E]) string {
	return p.whole(writer.List(len(polys), func(i int) string { return p.entry(polys[i]) }))
}

// matrix keeps to one logical line, which is all that GP takes. On a terminal, backslashes continue it.
func (p printer[E]) matrix(a *polymatrix.Matrix[E]) string {
	if !p.json && (p.terminal || a.Rows() == 0 || a.Cols() == 0) {
		return strings.ReplaceAll(a.String(), "\n", " \\\n")
	}
	return p.whole(writer.List(a.Rows(), func(i int) string {
		return writer.List(a.Cols(), func(j int) string { return p.entry(a.At(i, j)) })
	}))
}
