package main

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"math/big"
	"slices"
	"strings"

	"github.com/popov/popov"
	"github.com/popov/popov/internal/builtin"
	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/text/entry"
	"github.com/popov/popov/internal/text/export"
	"github.com/popov/popov/internal/text/fieldname"
	"github.com/popov/popov/internal/text/format"
	"github.com/popov/popov/internal/text/numeral"
	"github.com/popov/popov/internal/text/reader"
	"github.com/popov/popov/internal/text/source"
	"github.com/popov/popov/normalform/integer"
)

// A request is a command with its flags.
type request struct {
	command
	console

	given                         map[string]bool // the names of the flags that were
	help, version, noDescriptions bool

	fieldName, modulus, ringName        string
	format, labels, variable, generator string
	as                                  string
	json                                bool
	to                                  string
	threads                             int
	limits                              map[string]int64

	method  string
	explain bool

	kind                   string
	shift, orders          []int
	left, right, transpose bool

	factor, transform, primary, split, vectors bool
	digits                                     int
	exponentText                               string
	part                                       string

	// What the flags come to.
	checkpoint popov.Checkpoint
	log        trace.Log // for --explain
	field      *numeral.Field
	ring       *export.Ring // or nil, over a field
	residues   integer.Residues
	options    source.Options
	second     *input // the B of a command that has two matrices, as it was read by itself
	exponent   *big.Int
	factors    []*big.Int
}

func formatNames() []string {
	return slices.Sorted(slices.Values(append(format.Names(), reader.JSONLines)))
}

func limitsByName(limits *source.Limits) map[string]*int {
	return map[string]*int{
		"bytes": &limits.Bytes, "dimension": &limits.Dimension, "coefficients": &limits.Coefficients, "degree": &limits.Degree,
		"digits": &limits.Digits, "exponent": &limits.Exponent, "nesting": &limits.Nesting,
	}
}

func limitNames() []string {
	return slices.Sorted(slices.Values(slices.AppendSeq([]string{"memory"}, maps.Keys(limitsByName(new(source.Limits))))))
}

// prepare looks over the flags, and sets the field and the options.
func (r *request) prepare() (err error) {
	r.options = source.Options{
		Limits: source.DefaultLimits, CountsConstants: r.limits["coefficients"] > 0, Memory: r.limits["memory"], Copies: 1,
		Square: r.square, Format: r.format, Labels: r.labels, Variable: r.variable, DigitPatterns: true,
	}
	for name, value := range r.limits {
		if limit := limitsByName(&r.options.Limits)[name]; limit != nil {
			*limit = int(min(value, math.MaxInt))
		}
	}
	if err := cmp.Or(r.check(), r.readExponent(), r.chooseRing()); err != nil {
		return err
	}
	if r.field, err = r.chooseField(); err != nil {
		return err
	}
	r.options.Generator = r.generator
	return cmp.Or(r.checkField(), r.checkDigits())
}

// checkField looks over the flags that depend on it.
func (r *request) checkField() error {
	switch isFinite := r.field.P != nil; {
	case r.generator != "" && r.field.Constants.K == 1:
		return errors.New("--generator is only for GF(p^k)")
	case r.field.IsSymbol(r.variable):
		return fmt.Errorf("--variable is %s, which --field has taken", r.variable)
	case r.name == "order" && !isFinite && r.field.Family != builtin.Rationals:
		return errors.New("order needs QQ or a finite field")
	case r.name == "log" && !isFinite:
		return errors.New("log needs a finite field; pass --field")
	case r.split && !isFinite:
		return errors.New("--split needs a finite field; pass --field")
	}
	return nil
}

func (r *request) readExponent() (err error) {
	if text, negative := strings.CutPrefix(r.exponentText, "-"); r.name == "power" {
		if text == "" {
			return errors.New("--exponent is required")
		} else if negative {
			text = "0-" + text
		}
		if r.exponent, err = fieldname.Integer(text); err != nil {
			return fmt.Errorf("--exponent is %q, but %w", r.exponentText, err)
		}
	}
	return nil
}

// flagChoices has the values of each flag that takes one of a few.
func flagChoices() map[string][]string {
	return map[string][]string{"format": formatNames(), "labels": format.LabelNames, "to": export.Systems, "kind": kinds, "as": graphMatrices, "method": methods}
}

func (r *request) check() error {
	for _, choice := range [][2]string{{"format", r.format}, {"labels", r.labels}, {"to", r.to}, {"as", r.as}, {"kind", r.kind}, {"method", r.method}} {
		flag, value := choice[0], choice[1]
		if allowed := flagChoices()[flag]; !slices.Contains(allowed, value) && (value != "" || (flag == "kind" || flag == "method") && r.given[flag]) {
			return fmt.Errorf("--%s is %q; it must be one of %s", flag, value, strings.Join(allowed, ", "))
		}
	}
	_, err := simd.Limit()
	switch {
	case r.threads < 0:
		err = errors.New("--threads cannot be negative")
	case r.json && r.to != "":
		err = errors.New("--json and --to cannot go together")
	case r.variable != "" && !entry.IsName(r.variable), r.generator != "" && !entry.IsName(r.generator):
		err = errors.New("the name of --variable or --generator must be a letter, then letters, digits and underscores")
	case r.variable != "" && r.variable == r.generator:
		err = errors.New("--variable and --generator must differ")
	case r.name == "form" && r.shift != nil && !strings.HasSuffix(r.kind, "popov"):
		err = fmt.Errorf("the %s form takes no --shift", r.kind)
	case r.split && r.primary:
		err = errors.New("--split and --primary cannot go together")
	case r.name == "eigen" && r.right && !r.vectors:
		err = errors.New("--right needs --vectors")
	case r.name == "approximant" && len(r.orders) == 0:
		err = errors.New("--order is required")
	case r.name == "approximant" && (slices.Min(r.orders) < 0 || slices.Max(r.orders) > r.options.Degree):
		err = fmt.Errorf("--order must be from 0 to the degree limit, %d", r.options.Degree)
	}
	return err
}
