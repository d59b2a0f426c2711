package modular

import (
	"slices"

	"github.com/popov/popov/internal/algorithm/euclid"
	"github.com/popov/popov/internal/algorithm/factor"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/arith/primes"
	"github.com/popov/popov/internal/fields/rational"
	"github.com/popov/popov/internal/kernel/bigint"
	"github.com/popov/popov/internal/kernel/rns"
	"github.com/popov/popov/internal/route/vanhoeij"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// column returns polynomials as the rows of a matrix.
func column(polys ...view.Vec) view.Polys { return strided.Over(polys, len(polys), 1) }

// areCoprime reports whether the first prime that keeps their degrees shows it. A common factor would keep its degree there too.
func (r Rationals) areCoprime(a, b view.Vec) bool {
	m := rational.Polynomials(column(a, b), whole).Clear(quietly(r.f).Integers(), rational.ByRows)
	return cover(&supply{f: quietly(r.f), ints: m.Ints}, 0, func(p primes.Prime, residues view.Vec) (bool, bool) {
		x, y := residues.To(a.Len()), residues.From(a.Len())
		ok := p.Field.Length(x) == a.Len() && p.Field.Length(y) == b.Len()
		return ok && euclid.GCD(p.Field, x, y).Len() == 1, ok
	})[0].value
}

// GCD is the route's.
func (r Rationals) GCD(a, b view.Vec) view.Vec {
	if min(a.Len(), b.Len()) <= 1 {
		return euclid.GCD(r.f, a, b)
	}
	g, _, _ := r.cofactors(a, b, false)
	return g
}

// Cofactors takes polynomials of positive degree. It accepts a monic g that divides both, exactly, and is their gcd modulo a prime that keeps their degrees.
// The true gcd keeps its degree there too, and divides g modulo that prime. So it is no longer than g, which divides it.
func (r Rationals) Cofactors(a, b view.Vec) (g, aOverG, bOverG view.Vec) {
	return r.cofactors(a, b, true)
}

func (r Rationals) cofactors(a, b view.Vec, areWanted bool) (g, aOverG, bOverG view.Vec) {
	if g, aOverG, bOverG, ok := r.shortCofactors(a, b, areWanted); ok {
		return g, aOverG, bOverG
	} else if min(a.Len(), b.Len()) == 2 {
		return euclid.Cofactors(r.f, a, b)
	} else if r.areCoprime(a, b) {
		return r.f.One(), a, b
	}
	lifted := r.Lift(column(a, b), Canonical{
		Side: rational.Altogether,
		Image: func(f *arith.Field, pair view.Polys) ([]view.Polys, []int) {
			x, y := pair.Data[0], pair.Data[1]
			if x.Len() < a.Len() || y.Len() < b.Len() {
				return nil, nil
			}
			g := euclid.GCD(f, x, y)
			return []view.Polys{column(g), column(f.Quo(x, g), f.Quo(y, g))}, []int{g.Len()}
		},
		Holds: func(f *arith.Field, pair view.Polys, candidate []view.Polys) bool {
			g := candidate[0].Data[0]
			return f.Equal(arith.Lead(g), f.One()) && slices.EqualFunc(f.PolyProduct(candidate[1], candidate[0]).Data, pair.Data, f.Equal)
		},
	})
	// The cofactors are those of the cleared pair.
	aOverG, bOverG = lifted[1].Data[0], lifted[1].Data[1]
	if areWanted && !r.f.Equal(arith.Lead(aOverG), arith.Lead(a)) {
		scale := r.f.Scaled(r.f.Inverse(arith.Lead(aOverG)), arith.Lead(a))
		aOverG, bOverG = r.f.Scaled(scale, aOverG), r.f.Scaled(scale, bOverG)
	}
	return lifted[0].Data[0], aOverG, bOverG
}

// Resultant is the determinant of Sylvester's matrix, within Hadamard's bound, from the primes that keep the degrees.
func (r Rationals) Resultant(a, b view.Vec) view.Vec {
	if min(a.Len(), b.Len()) <= 2 {
		return euclid.Resultant(r.f, a, b)
	}
	m := rational.Polynomials(column(a, b), whole).Clear(quietly(r.f).Integers(), rational.ByRows)
	norms, _ := lineSums(r.f, m, 1, false)
	bits := norms[0].bits()*(b.Len()-1) + norms[1].bits()*(a.Len()-1) + rns.SpareBits
	expectBits(r.f, bits)
	images := cover(&supply{f: r.f, ints: m.Ints}, bits, func(p primes.Prime, residues view.Vec) (view.Vec, bool) {
		x, y := residues.To(a.Len()), residues.From(a.Len())
		if p.Field.Length(x) < a.Len() || p.Field.Length(y) < b.Len() {
			return view.Vec{}, false
		}
		return euclid.Resultant(p.Field, x, y), true
	})
	scale := quietly(r.f).Integers().Product(slices.Concat(slices.Repeat(m.Scales[:1], b.Len()-1), slices.Repeat(m.Scales[1:], a.Len()-1)))
	return fractions(r.f, combine(r.f, images, 1, copyResidues).times(bigint.One, 0, 1), scale)
}

// Squarefree accepts monic parts whose powers multiply to a. They are squarefree and coprime, since they are so modulo a prime.
func (r Rationals) Squarefree(a view.Vec) (parts []factor.Power) {
	if a.Len() <= 2 || r.areCoprime(a, r.f.Derivative(a)) {
		return []factor.Power{{Base: a, Exponent: 1}}[:min(1, a.Len()-1)]
	}
	// Part k of a result has the multiplicity k + 1, and may be 1.
	byExponent := r.Lift(column(a), Canonical{
		Side: rational.ByRows,
		Image: func(f *arith.Field, image view.Polys) ([]view.Polys, []int) {
			if image.Data[0].Len() < a.Len() {
				return nil, nil
			}
			var bases []view.Vec
			for _, part := range factor.Squarefree(f, f.Monic(image.Data[0])) {
				bases = append(bases, slices.Repeat([]view.Vec{f.One()}, max(0, part.Exponent-len(bases)))...)
				bases[part.Exponent-1] = part.Base
			}
			return []view.Polys{column(bases...)}, ints.Map(len(bases), func(k int) int { return bases[k].Len() })
		},
		Holds: func(f *arith.Field, _ view.Polys, candidate []view.Polys) bool {
			var powers []view.Vec
			for k, base := range candidate[0].Data {
				if !f.Equal(arith.Lead(base), f.One()) {
					return false
				} else if base.Len() > 1 {
					powers = append(powers, f.PolyPower(base, k+1))
				}
			}
			return f.Equal(f.MulAll(powers), a)
		},
	})[0]
	for k, base := range byExponent.Data {
		if base.Len() > 1 {
			parts = append(parts, factor.Power{Base: base, Exponent: k + 1})
		}
	}
	return parts
}

// Factor takes each squarefree part over the integers. With its least denominator cleared, a monic polynomial is primitive.
func (r Rationals) Factor(a view.Vec) (factors []factor.Power) {
	f := quietly(r.f)
	zeros := slices.IndexFunc(view.Slice[rational.Number](a), func(x rational.Number) bool { return !x.IsZero() })
	if zeros > 0 {
		factors = append(factors, factor.Power{Base: f.X(), Exponent: zeros})
	}
	for _, part := range Over(f).Squarefree(a.From(zeros)) {
		for _, g := range vanhoeij.Factor(r.f, rational.Coefficients(f.Integers(), part.Base)) {
			factors = append(factors, factor.Power{Base: f.Monic(fractions(f, rns.Of(g...), bigint.One)), Exponent: part.Exponent})
		}
	}
	return factors
}
