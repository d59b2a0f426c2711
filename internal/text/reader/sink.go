package reader

import (
	"slices"

	"github.com/popov/popov/internal/block"
	"github.com/popov/popov/internal/block/view"
)

// failOn reports the field's objection to the current entry.
func (p *parser[E]) failOn(err error) { p.failWith(err, "the entry is %s", quote(p.cell)) }

func (p *parser[E]) constantEntry(cell []byte) E {
	if x, ok := p.plainInteger(cell); ok {
		return x
	}
	terms := p.entry(cell)
	switch {
	case p.hasVariable:
		p.bad("is not a number")
	case len(terms) == 1:
		return terms[0].coefficient
	}
	return p.dense(value[E]{terms: terms})[0]
}

type constantSink[E any] struct {
	p      *parser[E]
	values []E
}

func (s *constantSink[E]) reserve(count int) { s.values = slices.Grow(s.values, count) }
func (s *constantSink[E]) add(text []byte)   { s.values = append(s.values, s.p.constantEntry(text)) }
func (s *constantSink[E]) lastIsZero() bool {
	return s.p.f.Equal(s.values[len(s.values)-1], s.p.f.Zero())
}

func (s *constantSink[E]) addCoefficients(texts [][]byte) {
	switch len(texts) {
	case 0:
		s.values = append(s.values, s.p.f.Zero())
	case 1:
		s.add(texts[0])
	default:
		s.p.at(texts[0])
		s.p.fail("an entry is a list of coefficients, not a number")
	}
}

type polynomialSink[E any] struct {
	p            *parser[E]
	terms        []term[E]
	ends         []int // of the terms of each entry
	coefficients int   // that the entries will take
}

func (s *polynomialSink[E]) reserve(count int) {
	s.terms, s.ends = slices.Grow(s.terms, count), slices.Grow(s.ends, count)
}

func (s *polynomialSink[E]) add(text []byte) {
	if x, ok := s.p.plainInteger(text); ok {
		s.terms = append(s.terms, term[E]{0, x})
	} else {
		s.terms = append(s.terms, s.p.entry(text)...)
	}
	s.endEntry()
}

func (s *polynomialSink[E]) addCoefficients(texts [][]byte) {
	s.p.limit("degree", len(texts)-1, s.p.Degree)
	for degree, text := range texts {
		s.terms = append(s.terms, term[E]{degree, s.p.constantEntry(text)})
	}
	s.endEntry()
}

func (s *polynomialSink[E]) endEntry() {
	s.ends = append(s.ends, len(s.terms))
	s.coefficients += s.value(len(s.ends)-1).degree() + 1
	s.p.limit("coefficients", s.coefficients, s.p.Coefficients)
}

func (s *polynomialSink[E]) value(k int) value[E] {
	if k == 0 {
		return value[E]{terms: s.terms[:s.ends[0]]}
	}
	return value[E]{terms: s.terms[s.ends[k-1]:s.ends[k]]}
}

func (s *polynomialSink[E]) lastIsZero() bool {
	return s.p.poly(s.value(len(s.ends)-1)).Len() == 0
}

// expand returns the coefficients of each entry.
func (s *polynomialSink[E]) expand() []view.Vec {
	all := s.p.zeros(s.coefficients)
	for k, rest := 0, all; k < len(s.ends); k++ {
		v := s.value(k)
		s.p.addTerms(rest, v.terms)
		rest = rest[v.degree()+1:]
	}
	polys, rest := make([]view.Vec, len(s.ends)), block.Take(s.p.working, all)
	for k := range polys {
		length := s.value(k).degree() + 1
		polys[k], rest = s.p.working.Trim(rest.To(length)), rest.From(length)
	}
	return polys
}
