package route

import (
	"errors"
	"slices"

	"github.com/popov/popov/internal/algorithm/euclid"
	"github.com/popov/popov/internal/algorithm/factor"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/builtin"
	"github.com/popov/popov/internal/route/modular"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/view"
)

// Polynomials solves problems on trimmed polynomials over one field. Those that it takes apart are monic.
type Polynomials interface {
	// These three are as the functions of package euclid, but Cofactors takes only positive degrees.
	GCD(a, b view.Vec) view.Vec
	Cofactors(a, b view.Vec) (g, aOverG, bOverG view.Vec)
	Resultant(a, b view.Vec) view.Vec
	// These two return their parts in no particular order.
	Squarefree(a view.Vec) []factor.Power
	Factor(a view.Vec) []factor.Power
}

// ForPolynomials returns the route of f.
func ForPolynomials(f *arith.Field) Polynomials {
	if f.Family == builtin.Rationals {
		return modular.Over(f)
	} else if f.Grows {
		return inTower{direct{f}}
	}
	return direct{f}
}

// Cofactors is that of package euclid, by the route of f.
func Cofactors(f *arith.Field, a, b view.Vec) (g, aOverG, bOverG view.Vec) {
	if min(a.Len(), b.Len()) <= 1 {
		return euclid.Cofactors(f, a, b)
	}
	return ForPolynomials(f).Cofactors(a, b)
}

func (r direct) Cofactors(a, b view.Vec) (g, aOverG, bOverG view.Vec) {
	return euclid.Cofactors(r.Field, a, b)
}

func (r direct) GCD(a, b view.Vec) view.Vec           { return euclid.GCD(r.Field, a, b) }
func (r direct) Resultant(a, b view.Vec) view.Vec     { return euclid.Resultant(r.Field, a, b) }
func (r direct) Squarefree(a view.Vec) []factor.Power { return factor.Squarefree(r.Field, a) }

func (r direct) Factor(a view.Vec) []factor.Power {
	if r.Finite != nil {
		return factor.Finite(r.Field, a)
	}
	parts := r.Squarefree(a)
	if slices.ContainsFunc(parts, func(part factor.Power) bool { return part.Base.Len() > 2 }) {
		job.Failf("%w: polynomials are factored over the rationals, over fields that implement field.Finite, and over fields made from those, and %s is none of them", errors.ErrUnsupported, r.Name)
	}
	return parts
}

var factoring = trace.Required("factoring")

// Factor returns the irreducible factors of a monic polynomial, sorted.
func Factor(f *arith.Field, a view.Vec) []factor.Power {
	defer f.Begin(factoring, a.Len()-1).End()
	factors := ForPolynomials(f).Factor(a)
	factor.Sort(f, factors)
	return factors
}

// LinearFactors returns those of degree 1, in no particular order.
func LinearFactors(f *arith.Field, a view.Vec) []factor.Power {
	if f.Finite != nil {
		return factor.Linear(f, a)
	}
	return slices.DeleteFunc(ForPolynomials(f).Factor(a), func(p factor.Power) bool { return p.Base.Len() > 2 })
}

// IsIrreducible takes a monic polynomial of positive degree.
func IsIrreducible(f *arith.Field, a view.Vec) bool {
	if f.Finite != nil {
		return factor.IsIrreducible(f, a)
	}
	factors := ForPolynomials(f).Factor(a)
	return len(factors) == 1 && factors[0].Exponent == 1
}
