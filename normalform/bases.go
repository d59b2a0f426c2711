package normalform

import (
	"context"
	"slices"

	"github.com/popov/popov/internal/block"
	"github.com/popov/popov/internal/block/contents"
	"github.com/popov/popov/internal/block/ints"
	"github.com/popov/popov/internal/block/shifts"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/polymatrix"
)

// ApproximantBasis is [polymatrix.ApproximantBasis] in shifted Popov form.
func ApproximantBasis[E any](ctx context.Context, a *polymatrix.Matrix[E], orders, shift []int) (*polymatrix.Matrix[E], error) {
	return contents.Compute(ctx, a, func(a *polyMatrix) *polyMatrix {
		basis := job.Must(polymatrix.ApproximantBasis(ctx, a, orders, shift))
		// A basis for the opposite of the pivot degrees is a constant factor away from the form.
		if _, degrees := basis.Pivots(shift); !slices.Equal(basis.ColumnDegrees(nil), degrees) {
			shift = ints.Negated(degrees)
			basis = job.Must(polymatrix.ApproximantBasis(ctx, a, orders, shift))
		}
		return weakPopovToPopov(ctx, basis, shifts.Of(shift, a.Rows()))
	})
}

// KernelBasis is [polymatrix.KernelBasis] in shifted Popov form.
func KernelBasis[E any](ctx context.Context, a *polymatrix.Matrix[E], shift []int) (*polymatrix.Matrix[E], error) {
	return contents.Compute(ctx, a, func(a *polyMatrix) *polyMatrix {
		basis := job.Must(polymatrix.KernelBasis(ctx, a, shift))
		return weakPopovToPopov(ctx, basis, shifts.Of(shift, a.Rows()))
	})
}

// RelationBasis returns the shifted Popov basis of the rows p such that p·a is in
// the row space of the nonsingular modulus. The shift has one entry for each row of a.
func RelationBasis[E any](ctx context.Context, a, modulus *polymatrix.Matrix[E], shift []int) (*polymatrix.Matrix[E], error) {
	return contents.Compute(ctx, a, func(a *polyMatrix) *polyMatrix {
		modulus := modulusFor(a, modulus)
		expect(modulus, func(f *block.Field, modulus *polyMatrix) float64 {
			return reductionCost(f, modulus) + normalisationCost(f, a)
		}, false)
		shift = shifts.Of(shift, a.Rows())
		contents.Open(modulus).Shape().RequireIndependent("modulus", job.Must(polymatrix.Rank(ctx, modulus)))
		return popovRelations(ctx, a, modulus, shift)
	})
}

// popovRelations finds the module with the zero shift first, unless the given one is narrow.
func popovRelations(ctx context.Context, a, modulus *polyMatrix, shift []int) *polyMatrix {
	module := present(ctx, a, modulus)
	shift = shifts.Close(shift, module.degree())
	first := shift
	if shifts.Spread(shift)*a.Rows() > 2*module.degree() {
		first = make([]int, a.Rows())
	}
	return routed(ctx, module.basis(ctx, first), shift, popov)
}
