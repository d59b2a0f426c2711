// Package euclid has Euclid's algorithm on polynomials over any field, with the half-gcd for long ones.
package euclid

import (
	"math/big"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// GCD returns the monic greatest common divisor of two trimmed polynomials, or zero if both are zero.
func GCD(f *arith.Field, a, b view.Vec) view.Vec {
	g, _ := (&sequence{Field: f}).run(a, b, false)
	return f.Monic(g)
}

// Cofactors also returns what is left of each. One must not be zero.
func Cofactors(f *arith.Field, a, b view.Vec) (g, aOverG, bOverG view.Vec) {
	if g = GCD(f, a, b); g.Len() == 1 {
		return g, a, b
	}
	return g, f.Quo(a, g), f.Quo(b, g)
}

// ExtendedGCD also returns u and v of least degree with u·a + v·b = g.
func ExtendedGCD(f *arith.Field, a, b view.Vec) (g, u, v view.Vec) {
	g, all := (&sequence{Field: f}).run(a, b, true)
	if g.Len() == 0 {
		return g, g, g
	}
	scale := f.Inverse(arith.Lead(g))
	return f.Scaled(scale, g), f.Scaled(scale, all[0]), f.Scaled(scale, all[1])
}

// Reconstruct returns the first remainder r of Euclid's algorithm on m and a that has at most so many coefficients, and the v with r ≡ v·a modulo m.
// It needs deg m > deg a.
func Reconstruct(f *arith.Field, a, m view.Vec, length int) (r, v view.Vec) {
	e := sequence{Field: f}
	s := e.noSteps()
	for a.Len() > length {
		// The steps down to a degree depend only on twice as many leading terms as they remove.
		drop := max(0, 2*length-m.Len()+1)
		more := e.halfGCD(m.Drop(drop), a.Drop(drop))
		m, a = e.apply(more, m, a)
		if s = e.then(s, more); a.Len() > length {
			m, a = e.divide(m, a, &s)
		}
	}
	return a, s[3]
}

// InverseMod returns 1/a modulo m, or stops the job if they share a factor.
func InverseMod(f *arith.Field, a view.Vec, m arith.Modulus) view.Vec {
	common, inverse, _ := ExtendedGCD(f, a, m.Poly)
	if common.Len() > 1 {
		job.Failf("the polynomial is %w: it shares a factor of degree %d with the modulus", field.ErrNotInvertible, common.Len()-1)
	}
	return inverse
}

// Resultant returns that of two trimmed polynomials, as a scalar. It is zero if either is.
//
// If a = q·b + r, then Res(a, b) = (-1)^(deg a·deg b)·lead(b)^(deg a - deg r)·Res(b, r), and Res(a, c) = c^(deg a)
// for a constant. The degree and the leading coefficient of each remainder follow from those of the quotients.
func Resultant(f *arith.Field, a, b view.Vec) view.Vec {
	if a.Len() == 0 || b.Len() == 0 {
		return f.Zeros(1)
	}
	result, isNegated := f.Clone(f.One()), false
	if a.Len() < b.Len() {
		a, b, isNegated = b, a, a.Len()%2 == 0 && b.Len()%2 == 0
	}
	e := sequence{Field: f, records: true}
	if g, _ := e.run(a, b, false); g.Len() > 1 {
		return f.Zeros(1)
	}
	degree, lead := a.Len()-1, arith.Lead(a)
	for k, q := range e.quotients {
		next, drop := degree-q.degree, degree
		if k+1 < len(e.quotients) {
			drop = q.degree + e.quotients[k+1].degree
		}
		lead, isNegated = f.Scaled(f.Inverse(q.lead), lead), isNegated != (degree&next&1 == 1)
		result, degree = f.Scaled(f.Power(lead, big.NewInt(int64(drop))), result), next
	}
	if isNegated {
		return f.Negated(result)
	}
	return result
}

// A sequence is a run of Euclid's algorithm.
type sequence struct {
	*arith.Field
	records   bool
	quotients []leadingTerm
}

type leadingTerm struct {
	degree int
	lead   view.Vec
}

// steps is a product of divisions: a 2×2 matrix, row by row, that acts on the column (a, b).
type steps [4]view.Vec

func (e *sequence) noSteps() steps { return steps{e.One(), {}, {}, e.One()} }

func (e *sequence) apply(s steps, a, b view.Vec) (view.Vec, view.Vec) {
	pair := e.PolyProduct(strided.Over(s[:], 2, 2), strided.Over([]view.Vec{a, b}, 2, 1)).Data
	return pair[0], pair[1]
}

// then returns s followed by t.
func (e *sequence) then(s, t steps) steps {
	return steps(e.PolyProduct(strided.Over(t[:], 2, 2), strided.Over(s[:], 2, 2)).Data)
}

// divide returns b, a modulo b, and s followed by that step unless it is nil.
func (e *sequence) divide(a, b view.Vec, s *steps) (view.Vec, view.Vec) {
	q, r := e.DivMod(a, b)
	if e.records {
		e.quotients = append(e.quotients, leadingTerm{q.Len() - 1, arith.Lead(q)})
	}
	for j := 0; s != nil && j < 2; j++ {
		s[j], s[2+j] = s[2+j], e.SubPolys(s[j], e.MulPolys(q, s[2+j]))
	}
	return b, r
}

// shortLength is that below which the divisions are done one by one. Narrow elements make those cheaper.
func (e *sequence) shortLength() int {
	if e.HasKernels() && e.Bytes < 4 {
		return int(float64(e.Limits.HalfGCDLength) * 4 / e.Bytes)
	}
	return e.Limits.HalfGCDLength
}

// run returns the last remainder that is not zero and, if asked to track them, the steps that lead to it.
func (e *sequence) run(a, b view.Vec, track bool) (g view.Vec, all steps) {
	const untracked = 4 // how much longer the plain method stays ahead, when it needs no steps
	var tracked *steps
	short := untracked * e.shortLength()
	if track {
		all, tracked, short = e.noSteps(), &all, e.shortLength()
	}
	for b.Len() > 0 {
		var more steps
		switch a, b = e.divide(a, b, tracked); {
		case b.Len() == 0:
			continue
		case b.Len() >= short:
			more = e.halfGCD(a, b)
			a, b = e.apply(more, a, b)
		default:
			a, more = e.inPlace(a, b, 0, track)
			b = view.Vec{}
		}
		if track {
			all = e.then(all, more)
		}
	}
	return a, all
}

// halfGCD returns the steps that bring deg b below half of deg a. It needs deg a > deg b.
func (e *sequence) halfGCD(a, b view.Vec) steps {
	goal := a.Len() / 2
	if b.Len() <= goal || a.Len() < e.shortLength() {
		_, s := e.inPlace(a, b, goal, true)
		return s
	}
	s := e.halfGCD(a.Drop(goal), b.Drop(goal))
	if a, b = e.apply(s, a, b); b.Len() > goal {
		a, b = e.divide(a, b, &s)
	}
	if b.Len() <= goal {
		return s
	}
	k := 2*goal - (a.Len() - 1)
	return e.then(s, e.halfGCD(e.Shifted(a, -k), e.Shifted(b, -k)))
}

// inPlace divides, one term at a time, until b has at most goal coefficients. It needs deg a > deg b, and returns the last a.
func (e *sequence) inPlace(a, b view.Vec, goal int, track bool) (view.Vec, steps) {
	var s, room steps
	for k := 0; track && k < len(s); k++ {
		room[k] = e.Zeros(a.Len() - goal + 1)
	}
	if track {
		s[0], s[3] = room[0].To(1), room[3].To(1)
		e.Copy(s[0], e.One())
		e.Copy(s[3], e.One())
	}
	work, inverse, c := e.ConvolutionCost(a.Len()-goal, a.Len()), e.New(1), e.New(1)
	for a, b = e.Clone(a), e.Clone(b); b.Len() > goal; a, b = b, a {
		job.Require(e.Invert(inverse, arith.Lead(b)))
		if e.Check(); e.records {
			e.quotients = append(e.quotients, leadingTerm{a.Len() - b.Len(), e.Scaled(inverse, arith.Lead(a))})
		}
		for ; a.Len() >= b.Len(); a = e.Trim(a) {
			shift := a.Len() - b.Len()
			e.Scale(strided.Set, c, inverse, arith.Lead(a))
			e.Scale(strided.Subtract, a.From(shift), c, b)
			for j := range 2 {
				if end := shift + s[2+j].Len(); end > shift {
					e.Scale(strided.Subtract, room[j].Slice(shift, end), c, s[2+j])
					s[j] = room[j].To(max(s[j].Len(), end))
				}
			}
		}
		s, room = steps{s[2], s[3], s[0], s[1]}, steps{room[2], room[3], room[0], room[1]}
	}
	e.Did(work)
	return a, s
}
