package ring

import (
	"context"
	"slices"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/algorithm/factor"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/route"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/storage/view"
)

// A Power is a monic polynomial with a positive exponent.
type Power[E any] struct {
	Base     Poly[E] `json:"base"`
	Exponent int     `json:"exponent"`
}

// Factor returns the irreducible factors of p, whose product times the leading coefficient is p. They are sorted by degree, then by
// their coefficients from the top: by value where those print as numbers, and else by their text.
//
// It works over the rationals, over every field that is [field.Finite], and over the fields of fractions and the
// extensions that are made from those, except an extension of a field of fractions of small characteristic. Where it cannot, the error
// wraps [errors.ErrUnsupported]. If p is zero, the error wraps [field.ErrNotInvertible].
func Factor[E any](ctx context.Context, p Poly[E]) ([]Power[E], error) {
	return job.Run(ctx, func() []Power[E] { return p.powers(route.Factor(monicIn(ctx, contents.OpenPoly(p)))) })
}

// Squarefree returns, by rising exponent, the product of the irreducible factors of each multiplicity.
// Its errors are those of [Factor], but it works over every field of characteristic 0 too.
func Squarefree[E any](ctx context.Context, p Poly[E]) ([]Power[E], error) {
	return job.Run(ctx, func() []Power[E] { return p.powers(squarefree(monicIn(ctx, contents.OpenPoly(p)))) })
}

func squarefree(f *arith.Field, a view.Vec) []factor.Power {
	parts := route.ForPolynomials(f).Squarefree(a)
	slices.SortFunc(parts, func(a, b factor.Power) int { return a.Exponent - b.Exponent })
	return parts
}

// A Root is an element at which a polynomial vanishes.
type Root[E any] struct {
	Value        E
	Multiplicity int
}

// Roots returns those of p in its field, sorted as [Factor] sorts coefficients, and with its errors.
func Roots[E any](ctx context.Context, p Poly[E]) ([]Root[E], error) {
	return job.Run(ctx, func() (roots []Root[E]) {
		for _, root := range sortedRoots(monicIn(ctx, contents.OpenPoly(p))) {
			roots = append(roots, Root[E]{arith.EdgeOf[E](p.field()).At(root.Base, 0), root.Exponent})
		}
		return roots
	})
}

// sortedRoots returns each as a scalar, in the place of its factor.
func sortedRoots(f *arith.Field, a view.Vec) []factor.Power {
	roots := route.LinearFactors(f, a)
	for i, root := range roots {
		roots[i].Base = f.Negated(root.Base.At(0))
	}
	factor.Sort(f, roots)
	return roots
}

// IsIrreducible reports whether p has positive degree, and no factor of lower positive degree. It works where [Factor] does.
func IsIrreducible[E any](ctx context.Context, p Poly[E]) (bool, error) {
	return job.Run(ctx, func() bool { return p.Degree() > 0 && route.IsIrreducible(monicIn(ctx, contents.OpenPoly(p))) })
}

// monicIn returns the field of p in the job of ctx, and p made monic.
func monicIn(ctx context.Context, p contents.Poly) (*arith.Field, view.Vec) {
	if p.Coeffs().Len() == 0 {
		job.Failf("the polynomial is zero, so its leading coefficient is %w", field.ErrNotInvertible)
	}
	return p.Field().In(ctx), p.Field().Monic(p.Coeffs())
}

func (p Poly[E]) powers(factors []factor.Power) (powers []Power[E]) {
	for _, power := range factors {
		powers = append(powers, Power[E]{wrap[E](p.field(), power.Base), power.Exponent})
	}
	return powers
}
