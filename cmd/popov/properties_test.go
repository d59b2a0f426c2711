package main

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/popov/popov/det"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/text/entry"
	"github.com/popov/popov/internal/text/reader"
	"github.com/popov/popov/internal/text/source"
	"github.com/popov/popov/normalform"
	"github.com/popov/popov/polymatrix"
)

// requireDefiningProperties is for the results that docs/definitions.md lists as not unique.
func (c *comparison) requireDefiningProperties(fieldFlags, square, constant, polynomial string) {
	name, modulus, _ := strings.Cut(fieldFlags, " --modulus ")
	f := job.Must((&request{fieldName: name, modulus: modulus}).chooseField())
	read := func(text string) *polyMatrix {
		options := source.Options{Limits: source.DefaultLimits, Variable: "x", DigitPatterns: true}
		return (&input{Reading: reader.FromText(f, &source.Text{Options: &options, All: []byte(text)}, entry.Polynomials), field: f.Field}).polyMatrix()
	}
	isUnimodular := func(a *polyMatrix) bool { return job.Must(det.Determinant(c.Context(), a)).Degree() == 0 }
	check := func(command, input string, holds func(a *polyMatrix, was, is json.RawMessage) bool) {
		args := command + " --json --field " + fieldFlags + " -"
		if text, ok := c.then(args, input); ok {
			type output struct{ Result json.RawMessage }
			if !holds(read(input), decode[output](c, []byte(text)).Result, decode[output](c, []byte(c.now(args, input))).Result) {
				c.Errorf("popov %s, on %q, lacks its defining property", args, input)
			}
		}
	}
	type transformed struct{ Form, Transform, Right json.RawMessage }

	for _, command := range []string{"frobenius", "jordan", "jordan --primary"} {
		check(command+" --transform", square, func(a *polyMatrix, was, is json.RawMessage) bool {
			r := decode[transformed](c, is)
			p := read(string(r.Transform))
			return bytes.Equal(r.Form, decode[transformed](c, was).Form) && isUnimodular(p) && p.Mul(a).Equal(read(string(r.Form)).Mul(p))
		})
	}
	for _, kind := range kinds {
		check("form --transform --kind "+kind, polynomial, func(a *polyMatrix, was, is json.RawMessage) bool {
			r := decode[transformed](c, is)
			form, p, right := read(string(r.Form)), read(string(r.Transform)), job.Must(polymatrix.Identity(a.Field(), a.Cols()))
			if r.Right != nil {
				right = read(string(r.Right))
			}
			isForm := bytes.Equal(r.Form, decode[transformed](c, was).Form) || kind == "weak-popov" && form.IsWeakPopov(nil)
			return isForm && isUnimodular(p) && isUnimodular(right) && p.Mul(a).Mul(right).Equal(form)
		})
	}
	check("form --kind weak-popov", polynomial, func(a *polyMatrix, _, is json.RawMessage) bool {
		form := read(string(is))
		return form.IsWeakPopov(nil) && job.Must(normalform.Popov(c.Context(), form, nil)).Equal(job.Must(normalform.Popov(c.Context(), a, nil)))
	})
	file := filepath.Join(c.TempDir(), "a")
	job.Require(os.WriteFile(file, []byte(square), 0o666))
	check("solve "+file, constant, func(b *polyMatrix, _, is json.RawMessage) bool { return read(square).Mul(read(string(is))).Equal(b) })
	check("eigen --vectors", square, func(a *polyMatrix, was, is json.RawMessage) bool {
		type space struct{ Factor, Blocks, Vectors json.RawMessage }
		return slices.EqualFunc(decode[[]space](c, was), decode[[]space](c, is), func(was, is space) bool {
			g, v := read("[["+string(is.Factor)+"]]").At(0, 0), read(string(is.Vectors))
			modulus := job.Must(polymatrix.Identity(a.Field(), a.Cols())).Scale(g)
			_, excess := job.Must2(normalform.DivMod(c.Context(), v.Mul(a).Sub(v.Shift(1)), modulus))
			// The release's vectors are a basis, so these are one if they span the same space modulo g.
			span := func(rows *polyMatrix) *polyMatrix {
				return job.Must(normalform.Popov(c.Context(), rows.Stack(modulus), nil))
			}
			return bytes.Equal(was.Factor, is.Factor) && bytes.Equal(was.Blocks, is.Blocks) && excess.Degree() < 0 && span(v).Equal(span(read(string(was.Vectors))))
		})
	})
}

func decode[T any](c *comparison, text []byte) (value T) {
	if err := json.Unmarshal(text, &value); err != nil {
		c.Fatalf("%s: %v", text, err)
	}
	return value
}
