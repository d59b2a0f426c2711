// Package entry reads the entries of a matrix into a field, and collects them. Its grammar is
//
//	sum     = [sign] product {sign product}
//	product = power {("*" | "/" | nothing) power}
//	power   = atom [("^" | "**") integer]
//	atom    = number | "(" sum ")" | call | name
//
// The calls are those of calls.go, and the names those of names.go and symbols.go. Anything else is an error.
package entry

import (
	"bytes"
	"math/big"
	"slices"

	"github.com/popov/popov/internal/fields/fraction"
	"github.com/popov/popov/internal/storage/view"
	"github.com/popov/popov/internal/text/numeral"
	"github.com/popov/popov/internal/text/source"
)

// A Parser reads the entries of one text.
type Parser struct {
	*source.Text
	Dialect
	f       *numeral.Field
	meaning numeral.Meaning
	own     func(dst view.Vec, text string) bool // the field's parser, or nil
	names

	// The entry being read.
	cell, rest  []byte
	depth       int
	hasVariable bool
	hasElement  bool // other than a number

	room
}

// A Dialect is what a format says about its entries.
type Dialect struct {
	// DecimalComma says that a comma is the decimal point, and so a point may separate thousands.
	DecimalComma bool
	// ShortPowers says that x2 is x^2.
	ShortPowers bool
	// DotIsZero says that a lone point is zero.
	DotIsZero bool
	// LowDigitsFirst says that a hexadecimal number is written backwards.
	LowDigitsFirst bool
}

// NewParser returns a parser into f.
func NewParser(t *source.Text, f *numeral.Field) *Parser {
	p := &Parser{Text: t, f: f, names: names{variable: t.Variable, generator: t.Generator}}
	if p.own = ownParser(f); slices.Contains(fraction.Parameters(f.Field), p.variable) {
		p.variable = f.Variable()
	}
	if t.DigitPatterns {
		p.meaning = numeral.DigitPattern
	}
	p.checkNames()
	return p
}

func (p *Parser) bad(why string) { p.Fail("the entry %s %s", source.Quote(p.cell), why) }

// failOn reports the field's objection to the entry, if it has one.
func (p *Parser) failOn(err error) {
	if err != nil {
		p.FailWith(err, "the entry is %s", source.Quote(p.cell))
	}
}

// entry reads a whole cell. The terms last until the next one. If it has no name,
// it must be one number, so that a date is not taken for a difference.
func (p *Parser) entry(cell []byte) value {
	p.At(cell)
	p.cell, p.hasVariable, p.hasElement = source.Unquote(cell), false, false
	p.reuse()
	switch {
	case len(p.cell) == 0:
		p.Fail("an entry is empty")
	case string(p.cell) == "⋅", string(p.cell) == "." && p.DotIsZero:
		return value{}
	}
	if x, ok := p.parsedCell(cell); ok {
		return x
	}
	p.rest = p.withDecimalPoint(p.cell)
	v, operations := p.sum()
	if len(source.Trim(p.rest)) > 0 || !p.hasVariable && !p.hasElement && operations > 0 {
		p.unexpected()
	}
	return v
}

func (p *Parser) unexpected() {
	if why := lostValue(p.cell); why != "" {
		p.bad(why)
	}
	p.bad("is neither a number nor a polynomial")
}

// take consumes the first of the tokens that comes next.
func (p *Parser) take(tokens ...string) bool {
	p.rest = source.TrimLeft(p.rest)
	for _, token := range tokens {
		if len(p.rest) >= len(token) && p.rest[0] == token[0] && string(p.rest[:len(token)]) == token {
			p.rest = p.rest[len(token):]
			return true
		}
	}
	return false
}

func (p *Parser) expect(token string) {
	if !p.take(token) {
		p.unexpected()
	}
}

func (p *Parser) sum() (v value, operations int) {
	negative := p.take("-")
	if !negative {
		p.take("+")
	}
	for v, operations = p.product(negative); ; operations++ {
		if negative = p.take("-"); !negative && !p.take("+") {
			return v, operations
		}
		w, _ := p.product(p.take("-"))
		if negative {
			w = p.negated(w)
		}
		v = p.plus(v, w)
	}
}

func (p *Parser) product(negative bool) (v value, operations int) {
	for v = p.power(negative, true); ; operations++ {
		switch {
		case p.take("/"):
			v = p.times(v, p.inverted(p.power(false, false)))
		case p.take("*", "⋅"):
			v = p.times(v, p.power(p.take("-"), true))
		case len(p.rest) > 0 && (p.rest[0] == '(' || source.StartsWithLetter(p.rest)):
			v = p.times(v, p.power(false, true))
		default:
			return v, operations
		}
	}
}

// power reads an atom with its exponent. If mayDivide is set, a fraction is one atom, and so is reduced before it meets the field.
func (p *Parser) power(negative, mayDivide bool) value {
	var base value
	p.rest = source.TrimLeft(p.rest)
	if x, ok := p.ownCoefficient(); ok {
		base = x
	} else if numberLength(p.rest) > 0 {
		base, negative = p.literal(negative, mayDivide)
	} else {
		base = p.atom()
	}
	if p.take("^", "**") {
		base = p.exponentiated(base)
	}
	if negative {
		return p.negated(base)
	}
	return base
}

func isRaised(text []byte) bool {
	text = source.TrimLeft(text)
	return bytes.HasPrefix(text, []byte("^")) || bytes.HasPrefix(text, []byte("**"))
}

// literal reads a number or a fraction. It takes in the sign if it can, and returns the sign that is left.
func (p *Parser) literal(negative, mayDivide bool) (value, bool) {
	x := &p.rat
	p.number(x)
	if before := p.rest; mayDivide && p.take("//", "/") {
		if p.rest = source.TrimLeft(p.rest); numberLength(p.rest) > 0 && !isRaised(p.rest[numberLength(p.rest):]) {
			var denominator big.Rat
			p.number(&denominator)
			p.divide(x, &denominator)
		} else {
			p.rest = before
		}
	}
	if negative && !isRaised(p.rest) {
		x, negative = x.Neg(x), false
	}
	return p.constant(x, p.meaning), negative
}

func (p *Parser) divide(x, denominator *big.Rat) {
	if denominator.Sign() == 0 {
		p.bad("divides by zero")
	}
	x.Quo(x, denominator)
}

// exponentiated reads the exponent of a base. In parentheses, it may be half an integer.
func (p *Parser) exponentiated(base value) value {
	enclosed, negative := p.take("("), p.take("-")
	p.rest = source.TrimLeft(p.rest)
	n, ok := source.WholeNumber(p.rest[:source.Digits(p.rest)])
	if p.rest = p.rest[source.Digits(p.rest):]; !ok {
		p.bad("has an exponent that is not a whole number")
	}
	if enclosed && p.take("/2)") {
		base = p.squareRoot(base)
	} else if enclosed {
		p.expect(")")
	}
	if base = p.raised(base, n); negative {
		return p.inverted(base)
	}
	return base
}

func (p *Parser) atom() value {
	if p.take("(") {
		p.depth++
		p.Limit("nesting", p.depth, p.Nesting)
		v, _ := p.sum()
		p.expect(")")
		p.depth--
		return v
	}
	name, rest := cutName(p.rest)
	if len(name) == 0 {
		p.unexpected()
	}
	if p.rest = rest; len(rest) > 0 && (rest[0] == '(' || rest[0] == '.') {
		if v, ok := p.call(name); ok {
			return v
		}
	}
	return p.named(name)
}
