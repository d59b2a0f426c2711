package route

import (
	"errors"
	"math/big"
	"slices"

	"github.com/popov/popov/internal/algorithm/factor"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/builtin"
	"github.com/popov/popov/internal/fields/fraction"
	"github.com/popov/popov/internal/route/lecerf"
	"github.com/popov/popov/internal/route/points"
	"github.com/popov/popov/internal/route/symbolic"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/view"
)

// inTower is the route of polynomials over a field of fractions, or over an extension of that or of the rationals.
type inTower struct{ direct }

func (r inTower) quiet() *arith.Field { return r.In(job.Quiet(r.Ctx)) }

func (r inTower) Cofactors(a, b view.Vec) (g, aOverG, bOverG view.Vec) {
	if route := symbolic.Over(r.quiet()); route != nil {
		if g, aOverG, bOverG, ok := route.Cofactors(a, b); ok {
			return g, aOverG, bOverG
		}
	}
	return r.direct.Cofactors(a, b)
}

func (r inTower) GCD(a, b view.Vec) view.Vec {
	if min(a.Len(), b.Len()) <= 1 {
		return r.direct.GCD(a, b)
	}
	g, _, _ := r.Cofactors(a, b)
	return g
}

// separable returns the parts that Yun's method finds, and what they leave. That is a polynomial in x^p.
func (r inTower) separable(a view.Vec) (parts []factor.Power, rest view.Vec) {
	parts = factor.Yun(r.Field, a, Cofactors)
	if ints.Sum(ints.Map(len(parts), func(k int) int { return parts[k].Degree() })) == a.Len()-1 {
		return parts, r.One()
	}
	for _, part := range parts {
		a = r.Quo(a, part.Expand(r.Field))
	}
	return parts, a
}

// Squarefree factors the polynomial if it must: over a field that is not perfect, a derivative of zero does not make a p-th power.
func (r inTower) Squarefree(a view.Vec) []factor.Power {
	parts, rest := r.separable(a)
	if rest.Len() == 1 {
		return parts
	}
	parts = nil
	for _, power := range r.Factor(a) {
		if k := slices.IndexFunc(parts, func(part factor.Power) bool { return part.Exponent == power.Exponent }); k >= 0 {
			parts[k].Base = r.MulPolys(parts[k].Base, power.Base)
		} else {
			parts = append(parts, power)
		}
	}
	return parts
}

var inseparableFactor = trace.Declare("factors over K(t): an inseparable one")

// Factor writes what Yun's method leaves as g(x^p). For an irreducible h, the polynomial
// h(x^p) is the p-th power of an irreducible if the coefficients are p-th powers, and is else irreducible.
func (r inTower) Factor(a view.Vec) (factors []factor.Power) {
	f := r.quiet()
	parts, rest := r.separable(a)
	for _, part := range parts {
		for _, base := range irreducibles(f, part.Base) {
			factors = append(factors, factor.Power{Base: base, Exponent: part.Exponent})
		}
	}
	if rest.Len() == 1 {
		return factors
	}
	p := points.SmallCharacteristic(f, rest.Len())
	g, _ := deflated(f, rest, p)
	for _, h := range r.Factor(g) {
		if root, ok := pthRoots(f, h.Base, p); inseparableFactor.If(!ok) {
			h.Base = f.Inflated(h.Base, p)
		} else {
			h = factor.Power{Base: root, Exponent: p * h.Exponent}
		}
		if k := slices.IndexFunc(factors, func(known factor.Power) bool { return f.Equal(known.Base, h.Base) }); k >= 0 {
			factors[k].Exponent += h.Exponent
		} else {
			factors = append(factors, h)
		}
	}
	return factors
}

// deflated returns the g with g(x^p) = a, or fails.
func deflated(f *arith.Field, a view.Vec, p int) (g view.Vec, ok bool) {
	g = f.New(ints.CeilDiv(a.Len(), p))
	f.Gather(g, a, ints.Map(g.Len(), func(i int) int { return i * p }))
	return g, f.Derivative(a).Len() == 0
}

// pthRoots returns that of each element, or fails if one has none.
func pthRoots(f *arith.Field, v view.Vec, p int) (roots view.Vec, ok bool) {
	roots = f.Zeros(v.Len())
	if f.Finite != nil {
		for i := range v.Len() {
			f.Copy(roots.At(i), f.Power(v.At(i), new(big.Int).Quo(f.Finite.Order(), big.NewInt(int64(p)))))
		}
		return roots, true
	} else if f.Family != builtin.Fractions {
		job.Failf("%w: this takes p-th roots in %s, which is neither finite nor a field of fractions", errors.ErrUnsupported, f.Name)
	}
	k := fraction.Of(f)
	for i, x := range view.Slice[fraction.Fraction](v) {
		var both [2]view.Vec
		for j, poly := range [2]view.Vec{x.Num, k.Den(x)} {
			if poly, ok = deflated(k.Base, poly, p); ok {
				both[j], ok = pthRoots(k.Base, poly, p)
			}
			if !ok {
				return roots, false
			}
		}
		view.Slice[fraction.Fraction](roots)[i] = k.Divider(both[1])(both[0])
	}
	return roots, true
}

// irreducibles takes a monic separable polynomial.
func irreducibles(f *arith.Field, a view.Vec) []view.Vec {
	switch {
	case a.Len() == 2:
		return []view.Vec{a}
	case f.Family != builtin.Fractions:
		return byTrager(f, a)
	}
	return lecerf.Fields{
		Factor:    func(k *arith.Field, a view.Vec) []factor.Power { return ForPolynomials(k).Factor(a) },
		GCD:       func(k *arith.Field, a, b view.Vec) view.Vec { return ForPolynomials(k).GCD(a, b) },
		Fractions: func(k *arith.Field) *arith.Field { return NewFractions(k, k.Variable()) },
	}.Irreducibles(f, a)
}
