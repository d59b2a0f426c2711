package route

import (
	"errors"

	"github.com/popov/popov/internal/algorithm/echelon"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/builtin"
	"github.com/popov/popov/internal/route/modular"
	"github.com/popov/popov/internal/route/symbolic"
	"github.com/popov/popov/internal/run/checkpoint"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/storage/view"
)

// A Route solves problems over one field. Where a method takes a generic algorithm, which is
// right over every field, the route chooses the fields in which to run it.
type Route interface {
	// These five are as the functions of package echelon.
	Rank(a view.Block) int
	Determinant(a view.Block) view.Vec
	Dependencies(a view.Block) echelon.Combinations
	Solve(a, b view.Block) (c echelon.Combinations, outside int)
	SolveIdentity(a view.Block) echelon.Combinations

	CharPoly(a view.Block, generic arith.Algorithm[view.Block, view.Vec]) view.Vec
	MinPoly(a view.Block, generic Similarity) view.Vec
	InvariantFactors(a view.Block, generic Similarity) []view.Vec
	PolyDeterminant(a view.Polys, generic arith.Algorithm[view.Polys, view.Vec]) view.Vec
}

// The arguments of the routes.
type (
	Similarity = modular.Similarity
	Canonical  = modular.Canonical
)

// For returns the route of a problem of this dimension over f.
func For(f *arith.Field, size int) Route {
	if options := checkpoint.Of(f.Ctx); options != nil {
		if options.Check(); f.Family != builtin.Rationals {
			job.Failf("%w: a checkpoint is for the rationals, and this is over %s", errors.ErrUnsupported, f.Name)
		}
		if size > 0 {
			return modular.Over(f)
		}
		modular.Over(f).EndPart()
	}
	switch {
	case f.Family == builtin.Rationals && size >= max(1, f.Limits.MultimodularSize):
		return modular.Over(f)
	case f.Family == builtin.NumberField && size >= max(1, f.Limits.MultimodularSize), f.Family == builtin.Fractions && size >= max(1, f.Limits.MultimodularSize-1):
		if r := symbolic.Over(f); r != nil {
			return throughPoints{direct{f}, r}
		}
	}
	return direct{f}
}

// A PolyRoute finds ranks, bases and forms of polynomial matrices. Its problems come with their certificates, from the packages that define them.
type PolyRoute interface {
	// Basis returns what generic does in the field itself, or else the unique result that problem describes.
	Basis(a view.Polys, problem Canonical, generic func() []view.Polys) []view.Polys
	PolyRank(a view.Polys, generic arith.Algorithm[view.Polys, int]) int
	Smith(a view.Polys, generic arith.Algorithm[view.Polys, []view.Vec]) []view.Vec
}

// ForPolyMatrix returns the route of a problem about a.
func ForPolyMatrix(f *arith.Field, a view.Polys) PolyRoute {
	if f.HasCheapBases(a) {
		return lifted{modular.Over(f)}
	}
	return direct{f}
}

// lifted finds bases from their images modulo primes.
type lifted struct{ modular.Rationals }

func (r lifted) Basis(a view.Polys, problem Canonical, _ func() []view.Polys) []view.Polys {
	return r.Lift(a, problem)
}

// direct runs every algorithm in the field itself.
type direct struct{ *arith.Field }

func (r direct) Rank(a view.Block) int             { return echelon.Rank(r.Field, a) }
func (r direct) Determinant(a view.Block) view.Vec { return echelon.Determinant(r.Field, a) }

func (r direct) Dependencies(a view.Block) echelon.Combinations {
	return echelon.Dependencies(r.Field, a)
}

func (r direct) SolveIdentity(a view.Block) echelon.Combinations {
	return echelon.SolveIdentity(r.Field, a)
}

func (r direct) Solve(a, b view.Block) (c echelon.Combinations, outside int) {
	return echelon.Solve(r.Field, a, b)
}

func (r direct) CharPoly(a view.Block, generic arith.Algorithm[view.Block, view.Vec]) view.Vec {
	return generic(r.Field, a)
}

func (r direct) MinPoly(a view.Block, generic Similarity) view.Vec {
	return r.lastOf(r.InvariantFactors(a, generic))
}

func (r direct) lastOf(factors []view.Vec) view.Vec {
	if len(factors) > 0 {
		return factors[len(factors)-1]
	}
	return r.One()
}

func (r direct) InvariantFactors(a view.Block, generic Similarity) []view.Vec {
	return generic.InvariantFactors(r.Field, a)
}

func (r direct) PolyDeterminant(a view.Polys, generic arith.Algorithm[view.Polys, view.Vec]) view.Vec {
	return generic(r.Field, a)
}

func (direct) Basis(_ view.Polys, _ Canonical, generic func() []view.Polys) []view.Polys {
	return generic()
}

func (r direct) PolyRank(a view.Polys, generic arith.Algorithm[view.Polys, int]) int {
	return generic(r.Field, a)
}

func (r direct) Smith(a view.Polys, generic arith.Algorithm[view.Polys, []view.Vec]) []view.Vec {
	return generic(r.Field, a)
}
