package entry

import (
	"bytes"
	"math/big"
	"regexp"
	"slices"

	"github.com/popov/popov/internal/fields/extension"
	"github.com/popov/popov/internal/kernel/bigint"
	"github.com/popov/popov/internal/kernel/intfactor"
	"github.com/popov/popov/internal/storage/view"
	"github.com/popov/popov/internal/text/fieldname"
	"github.com/popov/popov/internal/text/numeral"
	"github.com/popov/popov/internal/text/source"
)

// A callKind is what a function of another system makes of its arguments.
type callKind int

const (
	unknownCall callKind = iota
	quotient             // of one number, or of the first by the second
	residue              // of the first modulo the second
	gapRoot              // GAP's generator of the field of that order
	squareRoot
)

func kindOfCall(name []byte) callKind {
	switch string(name) {
	case "Rational", "Fraction", "Integer", "Decimal", "mpz", "mpq", "fmpz", "fmpq", "MPQ", "ZZ", "QQ":
		return quotient
	case "Mod", "ZmodpZObj", "ZmodnZObj":
		return residue
	case "Z":
		return gapRoot
	case "sqrt", "Sqrt":
		return squareRoot
	}
	if numpyType.Match(name) {
		return quotient
	}
	return unknownCall
}

var (
	numpyType   = regexp.MustCompile(`^(?:np|numpy)\.(?:u?int(?:8|16|32|64)|float(?:16|32|64))$`)
	numpyMember = regexp.MustCompile(`^(?:np|numpy)\.\w+`)
	twoNumbers  = regexp.MustCompile(`^\(\s*-?\d+\s*,\s*\d+\s*\)`)
	gapOrder    = regexp.MustCompile(`^\(\d+(?:[,^]\d+)?\)`)
)

// withModule lengthens the name at the start of text by the member of NumPy that follows it, if any.
func withModule(name, text []byte) []byte {
	if name[0] == 'n' && len(text) > len(name) && text[len(name)] == '.' {
		if member := numpyMember.Find(text); member != nil {
			return member
		}
	}
	return name
}

// call reads what follows a name at once. It returns false if the name is a factor, as in x(x + 1).
func (p *Parser) call(name []byte) (v value, ok bool) {
	text := name[:len(name)+len(p.rest)]
	name = withModule(name, text)
	arguments := text[len(name):]
	kind := kindOfCall(name)
	switch {
	case len(arguments) == 0 || arguments[0] != '(':
		return v, false
	case kind == gapRoot && gapOrder.Match(arguments):
		order := gapOrder.Find(arguments)
		p.rest = arguments[len(order):]
		return p.element(p.gapRoot(order)), true
	case kind == squareRoot:
		p.rest = arguments
		return p.squareRoot(p.atom()), true
	case kind == residue && p.f.Below != nil && !twoNumbers.Match(arguments):
		p.rest = arguments[1:]
		return p.polmod(), true
	case string(name) == "E" && gapOrder.Match(arguments) && !p.f.IsSymbol("E"):
		p.rest = arguments[len(gapOrder.Find(arguments)):]
		return p.named(slices.Concat([]byte("zeta"), bytes.Trim(gapOrder.Find(arguments), "()"))), true
	case kind == quotient || kind == residue:
		p.rest = arguments[1:]
		return p.fromArguments(kind), true
	case string(name) == p.Variable || string(name) == p.generator || p.isFactor(name, arguments):
		return v, false
	}
	p.bad("calls " + source.Quote(name) + ", which is not a function that popov knows")
	return v, false
}

// isFactor reports whether the name comes again within its parentheses, which no function's does.
func (p *Parser) isFactor(name, arguments []byte) bool {
	inside, _, _ := bytes.Cut(arguments, []byte(")"))
	_, isElement := p.f.Named(string(name))
	return isElement || isLetter(name) && bytes.Contains(inside, name)
}

func (p *Parser) fromArguments(kind callKind) value {
	var first, second big.Rat
	if p.argument(&first); kind == quotient && p.take(")") {
		return p.constant(&first, p.meaning)
	}
	p.expect(",")
	p.argument(&second)
	if p.expect(")"); kind == quotient {
		p.divide(&first, &second)
		return p.constant(&first, p.meaning)
	}
	if !second.IsInt() || !p.f.Annuls(second.Num()) {
		p.bad("is not an element of " + p.f.ShortName() + "; see --field")
	}
	return p.constant(&first, numeral.Multiple)
}

// argument reads a number. In quotes, it may be a fraction.
func (p *Parser) argument(x *big.Rat) {
	quoted, negative := p.take("'"), p.take("-")
	if p.rest = source.TrimLeft(p.rest); numberLength(p.rest) == 0 {
		p.unexpected()
	}
	if p.number(x); negative {
		x.Neg(x)
	}
	if quoted && p.take("/") {
		var denominator big.Rat
		if numberLength(p.rest) == 0 {
			p.unexpected()
		}
		p.number(&denominator)
		p.divide(x, &denominator)
	}
	if quoted {
		p.expect("'")
	}
}

// gapRoot returns Z(q), which is the root of the Conway polynomial of GF(q). For a prime, it is the least primitive root.
func (p *Parser) gapRoot(order []byte) view.Vec {
	if x, ok := p.elements[string(order)]; ok {
		return x
	}
	q, err := fieldname.Integer(string(bytes.Replace(order, []byte(","), []byte("^"), 1)))
	if err != nil || q.BitLen() < 2 || q.BitLen() > 64 {
		p.bad("is in a field that popov does not know GAP's generator of")
	}
	x := p.f.Zeros(1)
	switch prime, degree := bigint.PerfectPower(q); {
	case !prime.ProbablyPrime(0) || !p.f.Annuls(prime) || p.f.Constants.K%degree != 0:
		p.bad("is not an element of " + p.f.ShortName() + "; see --field")
	case degree == 1 && extension.KnowsConway(prime, 1):
		p.failOn(p.f.Put(x, big.NewRat(intfactor.PrimitiveRoot(prime.Int64()), 1), numeral.Multiple))
	case degree > 1 && p.f.Constants.IsConway():
		x = p.f.Embed(p.f.Constants.SubfieldGenerator(degree))
	default:
		p.bad("needs a Conway polynomial, and the modulus of " + p.f.ShortName() + " is not known to be one")
	}
	p.remember(string(order), x)
	return x
}
