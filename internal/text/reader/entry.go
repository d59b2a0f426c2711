package reader

import (
	"bytes"
	"math/big"
	"slices"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/block"
)

// A term is one monomial of an entry. An entry stays a list of them until every limit has been checked.
type term[E any] struct {
	degree      int
	coefficient E
}

// A value is a part of an entry, with a bound on the digits that its coefficients would have as integers.
type value[E any] struct {
	terms  []term[E]
	digits int
}

func (v value[E]) degree() (degree int) {
	for _, t := range v.terms {
		degree = max(degree, t.degree)
	}
	return degree
}

// A parser reads entries: sums, products, quotients by constants and powers, of numbers and one variable.
type parser[E any] struct {
	*scanner
	f           field.Field[E]
	working     *block.Field
	generated   Generated[E]    // or nil
	own         field.Parser[E] // or nil
	variable    string
	cell, rest  []byte
	depth       int
	hasVariable bool
	hasElement  bool // other than a number
	rat         big.Rat
	small       []E            // the images of the first few integers
	reduce      func(uint64) E // if the field has a shortcut
}

func newParser[E any](s *scanner, working *block.Field) *parser[E] {
	f := block.Public[E](working)
	p := &parser[E]{scanner: s, f: f, working: working, variable: s.Variable}
	if tuned, ok := f.(interface{ Original() field.Field[E] }); ok {
		f = tuned.Original()
	}
	if p.generated, _ = f.(Generated[E]); p.generated == nil {
		p.own, _ = f.(field.Parser[E])
	}
	if prime, ok := f.(interface{ Reduce(uint64) E }); ok && working.HasKernels() {
		p.reduce = prime.Reduce
	}
	const remembered = 256
	for n := 0; n < remembered && n < len(s.text) && p.reduce == nil; n++ {
		x, err := field.FromRat(f, p.rat.SetInt64(int64(n)))
		if err != nil {
			break
		}
		p.small = append(p.small, x)
	}
	return p
}

// plainInteger reads the commonest kind of entry without the parser.
func (p *parser[E]) plainInteger(cell []byte) (x E, ok bool) {
	const wordDigits = 19
	if p.own != nil || len(cell) == 0 || len(cell) > min(wordDigits, p.Digits) {
		return x, false
	}
	var n uint64
	for _, b := range cell {
		if !isDigit(b) {
			return x, false
		}
		n = 10*n + uint64(b-'0')
	}
	switch {
	case n < uint64(len(p.small)):
		return p.small[n], true
	case p.reduce != nil:
		return p.reduce(n), true
	}
	p.cell = cell
	p.at(cell)
	return p.element(p.rat.SetUint64(n)), true
}

func (p *parser[E]) element(x *big.Rat) E {
	element, err := field.FromRat(p.f, x)
	if err != nil {
		p.failOn(err)
	}
	return element
}

func (p *parser[E]) bad(why string) { p.fail("the entry %s %s", quote(p.cell), why) }

// entry reads a whole cell. If it has no variable, it must be one number, so that a date is not taken for a difference.
func (p *parser[E]) entry(cell []byte) []term[E] {
	p.at(cell)
	p.cell = unquote(cell)
	if p.hasVariable, p.hasElement = false, false; len(p.cell) == 0 {
		p.fail("an entry is empty")
	}
	if string(p.cell) == "⋅" { // Julia's structural zero
		return nil
	}
	if x, ok := p.parsedCell(cell); ok {
		return x.terms
	}
	p.rest = p.withDecimalPoint(p.cell)
	v, operations := p.sum()
	if len(trim(p.rest)) > 0 || !p.hasVariable && !p.hasElement && operations > 0 {
		p.unexpected()
	}
	return v.terms
}

func (p *parser[E]) unexpected() {
	p.failOnOmission(p.cell)
	if why := lostValue(p.cell); why != "" {
		p.bad(why)
	}
	p.bad("is neither a number nor a polynomial")
}

// take consumes the first of the tokens that comes next.
func (p *parser[E]) take(tokens ...string) bool {
	p.rest = trim(p.rest)
	for _, token := range tokens {
		if len(p.rest) >= len(token) && string(p.rest[:len(token)]) == token {
			p.rest = p.rest[len(token):]
			return true
		}
	}
	return false
}

func (p *parser[E]) expect(token string) {
	if !p.take(token) {
		p.unexpected()
	}
}

func (p *parser[E]) sum() (v value[E], operations int) {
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
		v = value[E]{append(v.terms, w.terms...), max(v.digits, w.digits)}
	}
}

func (p *parser[E]) negated(v value[E]) value[E] {
	for i, t := range v.terms {
		v.terms[i].coefficient = p.f.Neg(t.coefficient)
	}
	return v
}

func (p *parser[E]) product(negative bool) (v value[E], operations int) {
	for v = p.power(negative, true); ; operations++ {
		switch {
		case p.take("/"):
			divisor := p.power(false, false)
			if divisor.degree() > 0 {
				p.bad("divides by the variable")
			}
			inverse, err := p.f.Inv(p.dense(divisor)[0])
			if err != nil {
				p.failOn(err)
			}
			v = p.times(v, value[E]{[]term[E]{{0, inverse}}, divisor.digits})
		case p.take("*", "⋅"):
			v = p.times(v, p.power(p.take("-"), true))
		case startsWithLetter(p.rest) || bytes.HasPrefix(p.rest, []byte("(")):
			v = p.times(v, p.power(false, true))
		default:
			return v, operations
		}
	}
}

// power reads an atom with its exponent. If mayDivide is set, a fraction is one atom, and so is reduced before it meets the field.
func (p *parser[E]) power(negative, mayDivide bool) value[E] {
	var base value[E]
	p.rest = trim(p.rest)
	if x, ok := p.ownCoefficient(); ok {
		base = x
	} else if numberLength(p.rest) > 0 {
		base, negative = p.literal(negative, mayDivide)
	} else {
		base = p.atom()
	}
	if p.take("^", "**") {
		base = p.raised(base, p.exponent())
	}
	if negative {
		return p.negated(base)
	}
	return base
}

func isRaised(text []byte) bool {
	text = trim(text)
	return bytes.HasPrefix(text, []byte("^")) || bytes.HasPrefix(text, []byte("**"))
}

// literal reads a number or a fraction. It takes in the sign if it can, and returns the sign that is left.
func (p *parser[E]) literal(negative, mayDivide bool) (value[E], bool) {
	x := &p.rat
	p.rest = p.number(x, p.rest)
	if before := p.rest; mayDivide && p.take("//", "/") {
		if below := trim(p.rest); numberLength(below) > 0 && !isRaised(below[numberLength(below):]) {
			var denominator big.Rat
			p.rest = p.number(&denominator, below)
			p.divide(x, &denominator)
		} else {
			p.rest = before
		}
	}
	if negative && !isRaised(p.rest) {
		x, negative = x.Neg(x), false
	}
	return p.constant(x), negative
}

func (p *parser[E]) divide(x, denominator *big.Rat) {
	if denominator.Sign() == 0 {
		p.bad("divides by zero")
	}
	x.Quo(x, denominator)
}

func (p *parser[E]) constant(x *big.Rat) value[E] {
	bits := x.Num().BitLen()
	if !x.IsInt() {
		bits = max(bits, x.Denom().BitLen())
	}
	return value[E]{[]term[E]{{0, p.element(x)}}, 3*bits/10 + 1}
}

func (p *parser[E]) exponent() int {
	enclosed := p.take("(")
	p.rest = trim(p.rest)
	n, ok := smallCount(p.rest[:digits(p.rest)])
	if p.rest = p.rest[digits(p.rest):]; !ok {
		p.bad("has an exponent that is not a whole number")
	}
	if enclosed {
		p.expect(")")
	}
	return n
}

func isFunction(name []byte) bool {
	return slices.Contains([]string{"Mod", "Rational", "Fraction"}, string(name))
}

func (p *parser[E]) atom() value[E] {
	if p.take("(") {
		p.depth++
		p.limit("nesting", p.depth, p.Nesting)
		v, _ := p.sum()
		p.expect(")")
		p.depth--
		return v
	}
	name, rest := cutName(p.rest)
	if p.rest = rest; isFunction(name) && p.take("(") {
		return p.call(string(name))
	}
	if x, ok := p.generator(name); ok {
		return x
	}
	switch {
	case len(name) == 0 || lostValue(name) != "":
		p.unexpected()
	case p.variable == "":
		p.variable = string(name)
	case lostValue(p.cell) != "":
		p.unexpected()
	case p.Variable != "" && p.variable != string(name):
		p.bad("has a name other than the variable " + p.Variable)
	case p.variable != string(name):
		p.fail("there are two variables, %s and %s", quote([]byte(p.variable)), quote(name))
	}
	p.hasVariable = true
	return value[E]{[]term[E]{{1, p.f.One()}}, 0}
}

// call reads the arguments of GP's Mod, or of a fraction in Python.
func (p *parser[E]) call(name string) value[E] {
	var arguments [2]big.Rat
	for k, closer := range []string{",", ")"} {
		negative := p.take("-")
		if p.rest = trim(p.rest); numberLength(p.rest) == 0 {
			p.unexpected()
		}
		if p.rest = p.number(&arguments[k], p.rest); negative {
			arguments[k].Neg(&arguments[k])
		}
		p.expect(closer)
	}
	if name != "Mod" {
		p.divide(&arguments[0], &arguments[1])
	} else if modulus, err := field.FromRat(p.f, &arguments[1]); err != nil || !p.f.Equal(modulus, p.f.Zero()) {
		p.bad("is not an element of " + p.fieldName)
	}
	return p.constant(&arguments[0])
}
