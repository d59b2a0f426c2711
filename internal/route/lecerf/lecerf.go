// Package lecerf factors separable polynomials over K(t), where polynomials over K can be factored.
// It gives t a value, lifts those factors to series in t, and joins them by linear algebra, which is Lecerf's method.
package lecerf

import (
	"errors"
	"math/rand/v2"
	"slices"

	"github.com/popov/popov/internal/algorithm/factor"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/fields/fraction"
	"github.com/popov/popov/internal/route/points"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/view"
)

// Fields is what this takes from package route.
type Fields struct {
	// Factor returns the factors of a monic polynomial.
	Factor func(k *arith.Field, a view.Vec) []factor.Power
	GCD    func(k *arith.Field, a, b view.Vec) view.Vec
	// Fractions returns k(t).
	Fractions func(k *arith.Field) *arith.Field
}

// A bivariate polynomial has, for each power of x, a trimmed polynomial in t.
type bivariate []view.Vec

func cleared(f *arith.Field, a view.Vec) bivariate {
	polys, _ := fraction.Of(f).Clear(view.Slice[fraction.Fraction](a))
	return polys
}

// monic returns a over its leading coefficient, as a polynomial over the fractions f.
func (a bivariate) monic(f *arith.Field) view.Vec {
	coeffs, divide := make([]fraction.Fraction, len(a)), fraction.Of(f).Divider(a[len(a)-1])
	for i, p := range a {
		coeffs[i] = divide(p)
	}
	return view.Of(coeffs)
}

func (a bivariate) each(change func(p view.Vec) view.Vec) bivariate {
	changed := make(bivariate, len(a))
	for i, p := range a {
		changed[i] = change(p)
	}
	return changed
}

// at returns a(x, c), if it keeps its degree and is squarefree.
func (a bivariate) at(k *arith.Field, c view.Vec, gcd func(k *arith.Field, a, b view.Vec) view.Vec) (image view.Vec, ok bool) {
	image = k.Concat(a.each(func(p view.Vec) view.Vec { return k.ValueAt(p, c) })...)
	return image, !k.IsZero(arith.Lead(image)) && gcd(k, image, k.Derivative(image)).Len() == 1
}

var conjugates = trace.Declare("factors over K(t): conjugates are joined")

// Irreducibles returns the monic factors of a monic separable polynomial over the fractions f.
//
// The search for a value ends. The bad ones are roots of the leading coefficient or of the discriminant, and each round tries more.
func (fields Fields) Irreducibles(f *arith.Field, a view.Vec) (factors []view.Vec) {
	base, polys := fraction.Of(f).Base, cleared(f, a)
	for count := 2; ; count *= 4 {
		source, values := candidates(base, count)
		k, embedded := source.Field, polys.each(source.Embed)
		for i := range values.Len() {
			image, ok := embedded.at(k, values.At(i), fields.GCD)
			if !ok {
				continue
			}
			var local []view.Vec
			for _, power := range fields.Factor(k, k.Monic(image)) {
				local = append(local, power.Base)
			}
			if len(local) == 1 {
				return []view.Vec{a}
			}
			lifted := fields.lift(k, embedded.each(func(p view.Vec) view.Vec { return k.Translated(p, values.At(i)) }), local)
			for j, g := range lifted {
				lifted[j] = g.each(func(p view.Vec) view.Vec { return k.Translated(p, k.Negated(values.At(i))) })
			}
			return fields.descend(f, source, lifted)
		}
	}
}

// candidates returns so many distinct values. A field of fractions that lacks constants gives the powers of its parameter.
func candidates(base *arith.Field, count int) (points.Source, view.Vec) {
	if _, isNested := base.Store.(*fraction.Store); isNested && points.SmallCharacteristic(base, count) > 0 {
		below, powers := fraction.Of(base).Base, make([]fraction.Fraction, count)
		for e := range powers {
			powers[e] = fraction.Polynomial(below.Shifted(below.One(), e))
		}
		return points.Of(base, 1), view.Of(powers)
	}
	source := points.Of(base, count)
	if source.IsExtension && base.Finite == nil {
		job.Failf("%w: %s has too few known elements, and must implement field.Finite", errors.ErrUnsupported, base.Name)
	}
	return source, source.Draw(count, rand.New(rand.NewPCG(0, 0)))
}

// descend makes the factors monic over f. If they are over an extension of a finite field, it multiplies each by its conjugates.
func (fields Fields) descend(f *arith.Field, source points.Source, lifted []bivariate) (factors []view.Vec) {
	k, above := source.Field, fields.Fractions(source.Field)
	for _, g := range lifted {
		if !source.IsExtension {
			factors = append(factors, g.monic(f))
			continue
		}
		first, order := g.monic(above), fraction.Of(f).Base.Finite.Order()
		norm := first
		for { // the order of the Frobenius map is the degree of the extension
			g = g.each(func(p view.Vec) view.Vec {
				image := k.New(p.Len())
				for i := range p.Len() {
					k.Copy(image.At(i), k.Power(p.At(i), order))
				}
				return image
			})
			next := g.monic(above)
			if !conjugates.If(!above.Equal(next, first)) {
				break
			}
			norm = above.MulPolys(norm, next)
		}
		below := cleared(above, norm).each(func(p view.Vec) view.Vec {
			restricted, _ := source.Restrict(p)
			return restricted
		}).monic(f)
		if !slices.ContainsFunc(factors, func(known view.Vec) bool { return f.Equal(known, below) }) {
			factors = append(factors, below)
		}
	}
	return factors
}
