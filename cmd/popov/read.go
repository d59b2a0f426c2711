package main

import (
	"cmp"
	"errors"
	"fmt"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/popov/popov/internal/route"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/text/entry"
	"github.com/popov/popov/internal/text/format"
	"github.com/popov/popov/internal/text/numeral"
	"github.com/popov/popov/internal/text/reader"
	"github.com/popov/popov/internal/text/source"
	"github.com/popov/popov/matrix"
)

// mostParameters bounds the names that are taken from the entries. Each costs one more reading.
const mostParameters = 64

const longText = 64 << 20

// read reads A. If the command has a B, it puts both over one field, by reading each again with the parameters of the other.
// That ends, since the parameters only grow.
func (s *session) read(text *source.Text) *input {
	in := s.readWith(*text, nil)
	for second := s.second; second != nil && in.second == nil; {
		if slices.Equal(in.parameters, second.parameters) {
			in.second = second
		} else {
			second = s.readWith(second.text, slices.Concat(in.parameters, second.parameters))
			in = s.readWith(*text, second.parameters)
		}
	}
	isLong := len(text.All) > longText
	if in.text, text.All = (source.Text{}), nil; isLong {
		debug.FreeOSMemory() // or else the garbage of the work may grow as large as the text was
	}
	if s.as != "" {
		_, err := job.Try(func() bool { in.takeAsGraph(s.as); return true })
		job.Require(in.withAdvice(err))
	}
	if in.parameters != nil {
		note := fmt.Sprintf("the entries are read over %s; pass --field '%[1]s' if that is meant", in.numerals.ShortName())
		if variable := in.field.Variable(); variable != "x" && (s.variable == "" || in.numerals.IsSymbol(s.variable)) {
			note += "; the variable of a polynomial in the result is " + variable
		}
		in.Notes = append(in.Notes, source.Note{Line: text.LinesBefore + 1, Text: note})
	}
	return in
}

// readWith reads a text over the field with these parameters, and with any more that its entries need and the command allows.
func (s *session) readWith(text source.Text, parameters []string) *input {
	in := &input{text: text, numerals: s.field, parameters: slices.Compact(slices.Sorted(slices.Values(parameters)))}
	want := s.want
	for _, name := range in.parameters {
		if in.numerals = numeral.Of(route.NewFractions(in.numerals.Field, name)); s.name != "factor" {
			want = entry.Constants
		}
	}
	if in.numerals.IsSymbol(text.Variable) {
		text.Options = new(*text.Options)
		text.Variable = ""
	}
	var err error
	in.Reading, err = job.Try(func() reader.Reading { return reader.FromText(in.numerals, &text, s.mayBeSparse(want)) })
	in.field = in.numerals.Field
	if wanted, ok := errors.AsType[entry.ParameterError](err); ok {
		switch more := s.asParameters(parameters, wanted.Names); {
		case len(more) > len(in.parameters) && s.takesParameters(more):
			return s.readWith(in.text, more)
		case s.ring != nil:
			err = fmt.Errorf("%w; over %s, the entries are integers", err, s.ring)
		case s.field.Below == nil && s.field.K == 1 && s.allowsParameters() && s.variable == "":
			err = fmt.Errorf("%w; for parameters, pass --field '%s(%s)'", err, s.field.ShortName(), strings.Join(more, ","))
		}
	}
	if shape := in.Shape(); s.format == "" && (errors.Is(err, matrix.ErrSyntax) || (s.square || s.as != "") && shape.Rows != shape.Cols) {
		in.graphFormat = format.SuggestGraph(text.All)
	}
	if job.Require(in.withAdvice(err)); s.ring != nil {
		in.requireIntegers()
	}
	return in
}

func (r *request) mayBeSparse(want entry.Want) entry.Want {
	if r.as != "" {
		want = entry.Constants
	}
	if want == entry.Polynomials {
		return want
	}
	return want | entry.MayBeSparse
}

// asParameters adds the names that a reading found. For factor, one stays the variable: that of --variable, or x, or the first.
func (r *request) asParameters(known, found []string) []string {
	all, variable := slices.Compact(slices.Sorted(slices.Values(slices.Concat(known, found)))), cmp.Or(r.variable, "x")
	if r.variable == "" && len(found) > 0 && !slices.Contains(found, "x") {
		variable = slices.Min(found)
	}
	return slices.DeleteFunc(all, func(name string) bool { return r.name == "factor" && name == variable })
}

func (r *request) allowsParameters() bool {
	return r.ring == nil && r.name != "order" && r.name != "log" && !r.split && r.digits == 0 && r.checkpoint.Dir == ""
}

// takesParameters reports whether the command reads these names as parameters, although --field does not have them.
func (r *request) takesParameters(names []string) bool {
	switch {
	case !r.allowsParameters() || len(names) > mostParameters || slices.ContainsFunc(names, func(name string) bool { return r.field.IsSymbol(name) || !source.StartsWithLetter([]byte(name)) }):
		return false
	case r.name == "factor":
		return !r.given["field"]
	case len(names) == 1 && (r.name == "solve" || r.name == "inverse" || r.name == "form" && r.kind == "smith"): // these take a matrix in one variable
		return true
	}
	return !r.given["field"] && r.want != entry.Polynomials && r.shift == nil && !slices.Contains(names, r.variable)
}

// withAdvice adds to an error that the text may be a graph, if it may.
func (in *input) withAdvice(err error) error {
	if err == nil || in.graphFormat == "" {
		return err
	}
	return fmt.Errorf("%w; if this is a graph, pass --format %s", err, in.graphFormat)
}
