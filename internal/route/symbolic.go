package route

import (
	"github.com/popov/popov/internal/algorithm/echelon"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/fields/fraction"
	"github.com/popov/popov/internal/route/profile"
	"github.com/popov/popov/internal/route/symbolic"
	"github.com/popov/popov/internal/storage/view"
)

// throughPoints is the route of parameters and of number fields. Where that gives up, it computes in the field itself.
type throughPoints struct {
	direct
	points *symbolic.Route
}

func (r throughPoints) Rank(a view.Block) int {
	if rank, ok := profile.Rank(min(a.Rows, a.Cols), r.points.Guesses(profile.Wide(r.Field, a))); ok {
		return rank
	}
	return r.direct.Rank(a)
}

func (r throughPoints) Dependencies(a view.Block) echelon.Combinations {
	if c, ok := profile.Dependencies(r.Field, a.Rows, r.points.Guesses(a)); ok {
		return c
	}
	return r.direct.Dependencies(a)
}

func (r throughPoints) Solve(a, b view.Block) (c echelon.Combinations, outside int) {
	if c, outside, ok := profile.Solve(r.Field, a.Rows, b.Rows, r.points.Guesses(r.Stacked(a, b))); ok {
		return c, outside
	}
	return r.direct.Solve(a, b)
}

func (r throughPoints) SolveIdentity(a view.Block) echelon.Combinations {
	c, _ := r.Solve(a, r.Identity(a.Rows))
	return c
}

func (r throughPoints) Determinant(a view.Block) view.Vec {
	if determinant, ok := r.points.Determinant(a); ok {
		return determinant
	}
	return r.direct.Determinant(a)
}

func (r throughPoints) CharPoly(a view.Block, generic arith.Algorithm[view.Block, view.Vec]) view.Vec {
	if chi, ok := r.points.CharPoly(a, generic); ok {
		return chi
	}
	return r.direct.CharPoly(a, generic)
}

func (r throughPoints) InvariantFactors(a view.Block, generic Similarity) []view.Vec {
	if factors, ok := r.points.InvariantFactors(a, generic); ok {
		return factors
	}
	return r.direct.InvariantFactors(a, generic)
}

func (r throughPoints) MinPoly(a view.Block, generic Similarity) view.Vec {
	return r.lastOf(r.InvariantFactors(a, generic))
}

// PolyDeterminant takes the variable for one more parameter.
func (r throughPoints) PolyDeterminant(a view.Polys, generic arith.Algorithm[view.Polys, view.Vec]) view.Vec {
	if !r.AsPublished() {
		if determinant, ok := determinantByPoints(r.Field, a); ok {
			return determinant
		}
	}
	return r.direct.PolyDeterminant(a, generic)
}

func determinantByPoints(f *arith.Field, a view.Polys) (view.Vec, bool) {
	above := NewFractions(f, f.Variable())
	determinant, ok := symbolic.Over(above).Determinant(fraction.Polynomials(a))
	if !ok {
		return determinant, false
	}
	return view.Slice[fraction.Fraction](determinant)[0].Num, true
}
