package entry

import (
	"bytes"
	"math/big"
	"regexp"
	"slices"
	"strings"

	"github.com/popov/popov/internal/builtin"
	"github.com/popov/popov/internal/fields/fraction"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/storage/view"
	"github.com/popov/popov/internal/text/fieldname"
	"github.com/popov/popov/internal/text/numeral"
	"github.com/popov/popov/internal/text/source"
)

// A ParameterError is a failure that would be none if the field had these names for parameters.
type ParameterError struct {
	error
	Names []string
}

func (e ParameterError) Unwrap() error { return e.error }

// wanting makes a failure a ParameterError, if there are any names.
func (p *Parser) wanting(names []string, fail func()) {
	_, err := job.Try(func() bool { fail(); return true })
	if len(names) > 0 {
		err = ParameterError{err, names}
	}
	job.Fail(err)
}

// mayBeParameters returns the names, or none if one is a word that no entry has computed with.
func (p *Parser) mayBeParameters(names ...string) []string {
	if p.bareWord != nil || slices.ContainsFunc(names, func(name string) bool {
		return name != p.variable && isWord([]byte(name)) && !bytes.ContainsAny(p.cell, "^*+/")
	}) {
		return nil
	}
	return names
}

// declareParameters takes the name of a field of fractions, all of whose parameters must be known.
func (p *Parser) declareParameters(name []byte) {
	constants, steps, _ := fieldname.ParseTower(string(name))
	var missing []string
	for _, step := range steps {
		if step.Kind != fieldname.Parameter || constants != p.f.Constants.ShortName() {
			p.failOnField(name)
		} else if !p.f.IsSymbol(step.Name) {
			missing = append(missing, step.Name)
		}
	}
	if len(steps) == 0 || len(missing) > 0 {
		p.wanting(missing, func() { p.failOnField(name) })
	}
}

var (
	imaginaryUnit = regexp.MustCompile(`^(?:[Iijⅈ]|im|ii)$`)
	namedRadical  = regexp.MustCompile(`^sqrt(\d+)$`)
)

// symbolNamed returns a parameter or a root of a symbolic field, by its own name or by a well-known one.
func (p *Parser) symbolNamed(name string) (x view.Vec, ok bool) {
	switch parts := namedRadical.FindStringSubmatch(name); {
	case p.f.Below == nil || name == p.generator:
		return x, false
	case p.f.IsSymbol(name):
		return p.f.Named(name)
	case imaginaryUnit.MatchString(name):
		return p.f.SquareRoot(big.NewRat(-1, 1))
	case parts != nil && len(name) <= p.Digits:
		n, _ := new(big.Rat).SetString(parts[1])
		return p.f.SquareRoot(n)
	}
	return p.f.RootOfUnity(numeral.OrderInName(name))
}

// failOnIrrational refuses a constant of other systems. A small letter may be a parameter, if the one before it in the alphabet is.
func (p *Parser) failOnIrrational(name string) {
	var wanted []string
	if before := string(rune(name[0] - 1)); len(name) == 1 && name >= "a" && (p.f.IsSymbol(before) || before == p.variable) {
		wanted = []string{name}
	}
	hint := ""
	switch parts := namedRadical.FindStringSubmatch(name); {
	case imaginaryUnit.MatchString(name):
		hint = p.fieldHint("i") + " for the imaginary unit"
	case parts != nil:
		hint = p.fieldHint("sqrt(" + parts[1] + ")")
	case numeral.OrderInName(name) > 0:
		hint = p.fieldHint(name)
	}
	p.wanting(wanted, func() {
		p.bad("has " + name + ", which is no element of " + p.f.ShortName() + hint + "; if it is the variable, pass --variable " + name)
	})
}

// fieldHint names the flag for a field that has this constant too.
func (p *Parser) fieldHint(constant string) string {
	if p.f.Constants.Family != builtin.Rationals {
		return ""
	} else if parameters := fraction.Parameters(p.f.Field); len(parameters) == len(p.f.Names) {
		return "; pass --field 'QQ(" + strings.Join(append([]string{constant}, parameters...), ",") + ")'"
	}
	return "; add " + constant + " to --field, as in 'QQ(sqrt(2),i)'"
}

func (p *Parser) squareRoot(v value) value {
	n, ok := p.f.Rational(p.dense(v).At(0))
	if !ok || v.degree() > 0 {
		p.bad("has a square root of what is not a rational number, or is being read over a field without those")
	}
	root, ok := p.f.SquareRoot(n)
	if !ok {
		text := "sqrt(" + source.Shorten([]byte(n.RatString())) + ")"
		p.bad("has " + text + ", which popov does not know in " + p.f.ShortName() + p.fieldHint(text))
	}
	return p.element(root)
}

// polmod reads the rest of GP's Mod(a + 1, a^2 - 5).
func (p *Parser) polmod() value {
	p.depth++
	p.Limit("nesting", p.depth, p.Nesting)
	v, _ := p.sum()
	p.expect(",")
	modulus, _ := p.sum()
	if p.expect(")"); !p.f.IsZero(p.dense(modulus)) {
		p.bad("is not an element of " + p.f.ShortName() + "; see --field")
	}
	p.depth--
	return v
}

// collected adds up a sum that does not have the variable, so that it is multiplied and divided as one element.
func (p *Parser) collected(v value) value {
	if len(v.terms) > 1 && v.degree() == 0 {
		return p.monomial(0, p.dense(v), v.digits+1)
	}
	return v
}

// limitExpansion is limitProduct for the terms in the parameters. Each name counts as a digit, so a product of few digits is small.
func (p *Parser) limitExpansion(v, w value, digits int) {
	const few = 16
	if min(v.digits, w.digits) > 1 && digits > few {
		p.limitProduct(digits, p.f.ProductTerms(p.dense(v), p.dense(w)))
	}
}
