package route

import (
	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/block"
	"github.com/popov/popov/internal/block/view"
	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/route/builtin"
	"github.com/popov/popov/internal/route/modular"
	"github.com/popov/popov/internal/run/job"
)

// A Route solves problems over one field. Each method takes the generic algorithm, which is
// right over every field, and chooses the fields in which to run it.
type Route interface {
	// Determinant returns a scalar.
	Determinant(a view.Block, generic block.Algorithm[view.Block, view.Vec]) view.Vec
	CharPoly(a view.Block, generic block.Algorithm[view.Block, view.Vec]) view.Vec
	// InvariantFactors returns those other than 1, smallest first.
	InvariantFactors(a view.Block, generic block.Algorithm[view.Block, []view.Vec], charPoly block.Algorithm[view.Block, view.Vec]) []view.Vec
	PolyDeterminant(a view.Polys, generic block.Algorithm[view.Polys, view.Vec]) view.Vec
}

// For returns the route of a problem of this dimension over f.
func For(f *block.Field, size int) Route {
	if f.Family == builtin.Rationals && size >= max(1, f.Limits.MultimodularSize) {
		return modular.Rationals{Field: f, PrimeField: primeField}
	}
	return direct{f}
}

func primeField(p uint64, setup simd.Setup) *block.Field {
	f := job.Must(field.NewPrime(p))
	return represent(f, f, setup)
}

// direct runs every algorithm in the field itself.
type direct struct{ f *block.Field }

func (r direct) Determinant(a view.Block, generic block.Algorithm[view.Block, view.Vec]) view.Vec {
	return generic(r.f, a)
}

func (r direct) CharPoly(a view.Block, generic block.Algorithm[view.Block, view.Vec]) view.Vec {
	return generic(r.f, a)
}

func (r direct) InvariantFactors(a view.Block, generic block.Algorithm[view.Block, []view.Vec], _ block.Algorithm[view.Block, view.Vec]) []view.Vec {
	return generic(r.f, a)
}

func (r direct) PolyDeterminant(a view.Polys, generic block.Algorithm[view.Polys, view.Vec]) view.Vec {
	return generic(r.f, a)
}
