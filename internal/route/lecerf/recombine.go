package lecerf

import (
	"slices"

	"github.com/popov/popov/internal/algorithm/echelon"
	"github.com/popov/popov/internal/algorithm/hensel"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/builtin"
	"github.com/popov/popov/internal/fields/extension"
	"github.com/popov/popov/internal/fields/rational"
	"github.com/popov/popov/internal/route/modular"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// lift takes a, and coprime factors of a(x, 0) that no factor of a divides up. It returns the irreducible factors of a, each with the leading coefficient of a.
//
// Over the rationals it lifts modulo primes, where the series do not grow. A true factor meets the
// equations of recombine there too, so it is a union of their classes. So a candidate that divides a is irreducible.
func (fields Fields) lift(k *arith.Field, a bivariate, local []view.Vec) []bivariate {
	if k.Family != builtin.Rationals {
		return fields.recombine(k, a, local)
	}
	factorsIn := func(result []view.Polys) (factors []bivariate) {
		for _, g := range result {
			factors = append(factors, g.Data)
		}
		return factors
	}
	return factorsIn(modular.Over(k).Lift(strided.Vector(slices.Concat(a, local)), modular.Canonical{
		Side: rational.Altogether,
		Image: func(f *arith.Field, input view.Polys) (result []view.Polys, signature []int) {
			image := bivariate(input.Data[:len(a)])
			if _, ok := image.at(f, f.Zeros(1), fields.GCD); !ok || !slices.EqualFunc(input.Data[len(a):], local, func(p, q view.Vec) bool { return p.Len() == q.Len() }) {
				return nil, nil
			}
			for _, g := range fields.recombine(f, image, bivariate(input.Data[len(a):]).each(f.Monic)) {
				result = append(result, strided.Vector(g))
			}
			return result, nil
		},
		Holds: func(_ *arith.Field, _ view.Polys, candidate []view.Polys) bool {
			return fields.areFactors(k, a, factorsIn(candidate))
		},
	}))
}

// areFactors reports whether a is their product, up to a factor in k(t).
func (fields Fields) areFactors(k *arith.Field, a bivariate, factors []bivariate) bool {
	f, monic := fields.Fractions(k), make([]view.Vec, len(factors))
	for j, g := range factors {
		if g[len(g)-1].Len() == 0 {
			return false
		}
		monic[j] = g.monic(f)
	}
	return f.Equal(f.MulAll(monic), a.monic(f))
}

// A series ring is k[t] modulo a power of t.
type series struct {
	*arith.Field
	k         *arith.Field
	precision int
}

func (s series) of(a bivariate) view.Vec {
	v := s.New(len(a))
	for i, p := range a {
		s.k.CopyPadded(v.At(i).Parts(s.precision), p)
	}
	return v
}

func (s series) polys(v view.Vec) bivariate {
	a := make(bivariate, v.Len())
	for i := range a {
		a[i] = s.k.Trim(v.At(i).Parts(s.precision))
	}
	return a
}

var morePrecision = trace.Declare("factors over K(t): the first precision is too low")

// recombine is lift in the field itself.
//
// Let a have the degrees n in x and d in t. For a true factor g, the polynomial a·g'/g has a degree of at most d in t,
// and is the sum of a·h'/h over the lifted factors h of g. So the true factors lie in the kernel of the higher terms
// of those, and none divides up a class on which that kernel is constant. If the classes divide a, they are irreducible.
//
// It ends by the precision 2nd. Let w be in the kernel, and H the sum that it weights, cut at degree d. The resultant of
// H - w[h]·a' with the true factor that h divides has a lower degree than that, and is zero to that precision. So it is zero, and w is constant on the factor.
func (fields Fields) recombine(k *arith.Field, a bivariate, local []view.Vec) (factors []bivariate) {
	length, tree, ring := arith.Longest(a), hensel.NewTree(k, local), series{k, k, 1}
	for goal := length + 1; ; goal *= 2 {
		for ring.precision < goal {
			before, precision := ring, goal
			for precision > 2*before.precision {
				precision = (precision + 1) / 2
			}
			ring = series{extension.NewStore(k, k.Shifted(k.One(), precision), "t").Field().In(k.Ctx), k, precision}
			tree.Lift(ring.Field, ring.Monic(ring.of(a)), func(v view.Vec) view.Vec { return ring.of(before.polys(v)) })
		}
		whole, lifted := ring.of(a), tree.Factors()
		higher := k.ZeroBlock(len(lifted), len(a)*(goal-length))
		for i, h := range lifted {
			for e, p := range ring.polys(ring.MulPolys(ring.Quo(whole, h), ring.Derivative(h))) {
				k.Copy(higher.Row(i).From(e*(goal-length)), p.Drop(length))
			}
		}
		kernel := k.Transposed(echelon.Kernel(k, echelon.Dependencies(k, higher), higher.Rows))
		factors = nil
		for rest := ints.Range(0, len(lifted)); len(rest) > 0; {
			class, others := ints.Split(len(rest), func(i int) bool { return k.Equal(kernel.Row(rest[i]), kernel.Row(rest[0])) })
			factors = append(factors, ring.polys(ring.Scaled(arith.Lead(whole), ring.MulAll(strided.Pick(lifted, strided.Pick(rest, class))))))
			rest = strided.Pick(rest, others)
		}
		if !morePrecision.If(len(factors) > kernel.Cols || !fields.areFactors(k, a, factors)) {
			return factors
		}
	}
}
