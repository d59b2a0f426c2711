package reader

import (
	"github.com/popov/popov/internal/block"
	"github.com/popov/popov/internal/block/strided"
	"github.com/popov/popov/internal/block/view"
	"github.com/popov/popov/internal/run/scratch"
)

// expansionRoom, times the limit on digits, bounds all the digits that one product of sums may make.
const expansionRoom = 2

func (p *parser[E]) times(v, w value[E]) value[E] {
	if len(v.terms) > len(w.terms) {
		v, w = w, v
	}
	degree, digits := v.degree()+w.degree(), v.digits+w.digits
	p.limit("degree", degree, p.Degree)
	p.limit("digits", digits, p.Digits+p.Exponent)
	if len(v.terms) == 1 {
		product := make([]term[E], len(w.terms))
		for i, t := range w.terms {
			product[i] = term[E]{t.degree + v.terms[0].degree, p.f.Mul(t.coefficient, v.terms[0].coefficient)}
		}
		return value[E]{product, digits}
	}

	if digits++; digits > p.Digits/(degree+1)*expansionRoom {
		p.failWith(ErrLimit, "multiplying out %s passes the digits limit of %d", quote(p.cell), p.Digits)
	}
	product := value[E]{digits: digits}
	for degree, c := range block.Unpack[E](p.working, p.working.MulPolys(block.Take(p.working, p.dense(v)), block.Take(p.working, p.dense(w)))) {
		product.terms = append(product.terms, term[E]{degree, c})
	}
	return product
}

func (p *parser[E]) raised(v value[E], n int) value[E] {
	if degree := v.degree(); degree > 0 {
		if n > p.Degree/degree {
			p.failWith(ErrLimit, "the degree limit is %d", p.Degree)
		}
		if len(v.terms) == 1 && v.digits == 0 && p.f.Equal(v.terms[0].coefficient, p.f.One()) {
			return value[E]{[]term[E]{{n * degree, p.f.One()}}, 0}
		}
	}
	p.limit("exponent", n, p.Exponent)
	power := value[E]{[]term[E]{{0, p.f.One()}}, 0}
	for ; n > 0; n /= 2 {
		if n%2 == 1 {
			power = p.times(power, v)
		}
		if n > 1 {
			v = p.times(v, v)
		}
	}
	return power
}

// dense adds up the terms, into coefficients from degree 0 up.
func (p *parser[E]) dense(v value[E]) []E {
	coeffs := p.zeros(v.degree() + 1)
	p.addTerms(coeffs, v.terms)
	return coeffs
}

func (p *parser[E]) addTerms(coeffs []E, terms []term[E]) {
	for _, t := range terms {
		coeffs[t.degree] = p.f.Add(coeffs[t.degree], t.coefficient)
	}
}

func (p *parser[E]) zeros(n int) []E {
	v := scratch.Fresh[E](n)
	strided.Fill(v, p.f.Zero())
	return v
}

// poly adds up the terms, into a trimmed polynomial.
func (p *parser[E]) poly(v value[E]) view.Vec {
	return p.working.Trim(block.Take(p.working, p.dense(v)))
}
