package entry

import (
	"math/big"

	"github.com/popov/popov/internal/text/fieldname"
	"github.com/popov/popov/internal/text/numeral"
	"github.com/popov/popov/internal/text/source"
)

// Holds reports whether the elements of a ring map into the field. Rational numbers are read over any.
func (p *Parser) Holds(ring fieldname.Ring) bool {
	switch {
	case ring.Order == nil:
		return true
	case p.Residues != nil:
		return new(big.Int).Rem(ring.Order, p.Residues).Sign() == 0 && (ring.Residues || ring.Order.ProbablyPrime(0))
	case ring.Residues:
		return p.f.Annuls(ring.Order)
	}
	return p.f.Constants.Finite != nil && p.f.Constants.Finite.Order().Cmp(ring.Order) == 0 || p.isCharacteristic(ring.Order)
}

func (p *Parser) isCharacteristic(n *big.Int) bool {
	if p.f.Constants.P != nil {
		return p.f.Constants.P.Cmp(n) == 0
	}
	return p.f.Annuls(n) && n.ProbablyPrime(0)
}

// Declare takes the ring that a text gives its entries. There, as in SageMath and Magma, an integer n is n·1.
func (p *Parser) Declare(ring fieldname.Ring, written []byte) {
	if !p.Holds(ring) {
		p.failOnField(written)
	}
	if ring.Order != nil {
		p.meaning = numeral.Multiple
	}
	if ring.Variable != "" && p.variable == "" && !p.f.IsSymbol(ring.Variable) {
		p.variable = ring.Variable
	}
	if ring.Generator != "" && p.generator == "" && p.f.Constants.K > 1 {
		if p.generator = ring.Generator; !p.f.Constants.IsConway() {
			p.adoptGenerator(ring.Generator)
		}
	}
}

// DeclareDigitPatterns says that an integer stands for the element whose coefficients are its digits in base p.
func (p *Parser) DeclareDigitPatterns() { p.meaning = numeral.DigitPattern }

// IsBinaryExtension reports whether the field is a built-in GF(2^k), with k > 1.
func (p *Parser) IsBinaryExtension() bool { return p.f.Constants.K > 1 && p.f.Constants.P.Bit(0) == 0 }

// HasOtherModulus reports whether the field is a GF(p^k) whose modulus is not known to be the Conway polynomial.
func (p *Parser) HasOtherModulus() bool { return p.f.Constants.K > 1 && !p.f.Constants.IsConway() }

// DeclareByName takes the field that popov's JSON names.
func (p *Parser) DeclareByName(name []byte) {
	switch ring, ok := fieldname.ParseRing(string(name)); {
	case string(name) == p.f.Name:
	case ok && (ring.Order == nil || p.isCharacteristic(ring.Order)):
		p.Declare(ring, name)
	case string(name) == p.f.ShortName() || string(name) == p.f.Constants.ShortName():
		p.meaning = numeral.DigitPattern
	default:
		p.declareParameters(name)
	}
}

func (p *Parser) failOnField(written []byte) {
	p.FailAt(written, "the text is over %s, and is being read over %s; see --field and --ring", source.Quote(written), p.FieldName())
}

// FieldName is for messages.
func (p *Parser) FieldName() string {
	if p.Residues != nil {
		return "Z/" + p.Residues.String()
	}
	return p.f.ShortName()
}

// IsFinite reports whether the field is known to be.
func (p *Parser) IsFinite() bool { return p.f.Finite != nil }
