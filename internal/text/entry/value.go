package entry

import (
	"math/big"

	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
	"github.com/popov/popov/internal/text/numeral"
	"github.com/popov/popov/internal/text/source"
)

// A term is one monomial. Its coefficient is never modified.
type term struct {
	degree      int
	coefficient view.Vec
}

// A value is a part of an entry. It stays a list of terms until every limit has been checked.
type value struct {
	terms  []term
	digits int // bounds those that the coefficients would have as integers; 0 for a power of the variable
}

func (v value) degree() (degree int) {
	for _, t := range v.terms {
		degree = max(degree, t.degree)
	}
	return degree
}

// room is the memory of the entry being read, which the next one uses again.
type room struct {
	scalars, freeScalars view.Vec
	terms                []term
	rat                  big.Rat
	word                 [1]uint64
	images               []view.Vec // of the small integers that have come, in a field with no shortcut
}

func (r *room) reuse() { r.freeScalars, r.terms = r.scalars, r.terms[:0] }

func (p *Parser) scalar() view.Vec {
	if p.freeScalars.Len() == 0 {
		p.scalars = p.f.Zeros(2*p.scalars.Len() + 4)
		p.freeScalars = p.scalars
	}
	x := p.freeScalars.At(0)
	p.freeScalars = p.freeScalars.From(1)
	return x
}

func (p *Parser) monomial(degree int, coefficient view.Vec, digits int) value {
	p.terms = append(p.terms, term{degree, coefficient})
	return value{p.terms[len(p.terms)-1 : len(p.terms) : len(p.terms)], digits}
}

// element is the value of a name or a call that stands for x.
func (p *Parser) element(x view.Vec) value {
	p.hasElement = true
	return p.monomial(0, x, 1)
}

func (p *Parser) constant(x *big.Rat, meaning numeral.Meaning) value {
	dst, bits := p.scalar(), x.Num().BitLen()
	if !x.IsInt() {
		bits = max(bits, x.Denom().BitLen())
	}
	if !x.IsInt() || !x.Num().IsInt64() || !p.f.PutSmall(dst, x.Num().Int64(), meaning, &p.word) {
		p.failOn(p.f.Put(dst, x, meaning))
	}
	return p.monomial(0, dst, 3*bits/10+1)
}

func (p *Parser) plus(v, w value) value {
	if len(v.terms) == 1 {
		const usual = 8
		v.terms = append(make([]term, 0, usual), v.terms...)
	}
	return value{append(v.terms, w.terms...), max(v.digits, w.digits)}
}

func (p *Parser) negated(v value) value {
	for i, t := range v.terms {
		x := p.scalar()
		p.f.Clear(x)
		p.f.Sub(x, x, t.coefficient)
		v.terms[i].coefficient = x
	}
	v.digits = max(v.digits, 1)
	return v
}

func (p *Parser) inverted(v value) value {
	if v.degree() > 0 {
		p.wanting(p.mayBeParameters(p.variable), func() { p.bad("divides by the variable") })
	}
	inverse := p.scalar()
	if p.f.Below != nil && p.f.IsZero(p.dense(v)) {
		p.bad("divides by zero")
	}
	p.failOn(p.f.Invert(inverse, p.dense(v)))
	return p.monomial(0, inverse, max(v.digits, 1))
}

// times may modify the terms of either factor.
func (p *Parser) times(v, w value) value {
	if len(v.terms) > len(w.terms) || len(w.terms) == 1 && w.digits == 0 {
		v, w = w, v
	}
	degree, digits := v.degree()+w.degree(), v.digits+w.digits
	p.Limit("degree", degree, p.Degree)
	p.Limit("digits", digits-p.Exponent, p.Digits)
	if p.f.Below != nil {
		v, w = p.collected(v), p.collected(w)
		p.limitExpansion(v, w, digits)
	}
	if len(v.terms) == 1 {
		factor := v.terms[0]
		for i, t := range w.terms {
			if w.terms[i].degree += factor.degree; v.digits > 0 {
				w.terms[i].coefficient = p.scalar()
				p.f.Scale(strided.Set, w.terms[i].coefficient, factor.coefficient, t.coefficient)
			}
		}
		return value{w.terms, digits}
	}

	digits++
	p.limitProduct(digits, float64(degree+1))
	coeffs := p.f.MulPolys(p.dense(v), p.dense(w))
	if measured, ok := p.f.Digits(coeffs); ok { // an estimate would err further with each product
		digits = measured
	}
	product := value{make([]term, coeffs.Len()), digits}
	for degree := range product.terms {
		product.terms[degree] = term{degree, coeffs.At(degree)}
	}
	return product
}

// limitProduct takes the digits of each coefficient of a product of sums, and their number.
func (p *Parser) limitProduct(digits int, coefficients float64) {
	const (
		expansionRoom = 40 // times the limit on digits, bounds all those that one product may make
		wordDigits    = 20 // which even the shortest coefficient takes
	)
	if !(float64(max(digits, wordDigits))*coefficients <= expansionRoom*float64(p.Digits)) {
		p.FailWith(source.ErrLimit, "multiplying out %s passes the digits limit of %d", source.Quote(p.cell), p.Digits)
	}
}

func (p *Parser) raised(v value, n int) value {
	degree := v.degree()
	if degree == 0 && len(v.terms) == 1 && n <= p.Degree {
		if power, ok := p.f.PowerOfParameter(v.terms[0].coefficient, n); ok {
			return p.monomial(0, power, 1)
		}
	}
	switch {
	case degree > 0 && n > p.Degree/degree:
		p.FailWith(source.ErrLimit, "the degree limit is %d", p.Degree)
	case len(v.terms) == 1 && v.digits == 0:
		return p.monomial(n*degree, p.f.One(), 0)
	case degree == 0 && p.f.Finite != nil && p.hasElement && n < mostLogarithm:
		return p.monomial(0, p.f.Power(p.dense(v), big.NewInt(int64(n))), 1)
	}
	p.Limit("exponent", n, p.Exponent)
	power := p.monomial(0, p.f.One(), 0)
	for ; n > 0; n /= 2 {
		if n%2 == 1 {
			power = p.times(power, v.clone())
		}
		if n > 1 {
			v = p.times(v, v.clone())
		}
	}
	return power
}

// mostLogarithm bounds the exponent of an element of a finite field, which GAP and Magma print as a power of the generator.
const mostLogarithm = 1 << 30

func (v value) clone() value { return value{append([]term(nil), v.terms...), v.digits} }

// dense adds up the terms, into new coefficients from degree 0 up.
func (p *Parser) dense(v value) view.Vec {
	coeffs := p.f.Zeros(v.degree() + 1)
	p.addTerms(coeffs, v.terms)
	return coeffs
}

func (p *Parser) addTerms(coeffs view.Vec, terms []term) {
	for _, t := range terms {
		p.f.Add(coeffs.At(t.degree), coeffs.At(t.degree), t.coefficient)
	}
}
