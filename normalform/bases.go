package normalform

import (
	"context"
	"slices"

	"github.com/popov/popov/internal/algorithm/linearize"
	"github.com/popov/popov/internal/algorithm/shifts"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/normalise"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/polymatrix"
)

// ApproximantBasis is [polymatrix.ApproximantBasis] in shifted Popov form.
func ApproximantBasis[E any](ctx context.Context, a *polymatrix.Matrix[E], orders, shift []int) (*polymatrix.Matrix[E], error) {
	return contents.Compute(ctx, a, func(a *polyMatrix) *polyMatrix {
		return popovAmong(shift, func(shift []int) *polyMatrix {
			return approximantBasis(a, orders, shift)
		})
	})
}

var thinKernel = trace.Optional("Popov kernel: a second basis")

// KernelBasis is [polymatrix.KernelBasis] in shifted Popov form.
func KernelBasis[E any](ctx context.Context, a *polymatrix.Matrix[E], shift []int) (*polymatrix.Matrix[E], error) {
	return contents.Compute(ctx, a, func(a *polyMatrix) *polyMatrix {
		basis := kernelBasis(a, shift)
		shift = shifts.Of(shift, a.Rows())
		// A thin matrix is far smaller than its basis, so a second basis costs less than any work on the first.
		if columns, degrees := basis.Pivots(shift); thinKernel.If(4*basis.Rows() >= 3*a.Rows() && !slices.Equal(basis.SelectColumns(columns).ColumnDegrees(nil), degrees)) {
			return normalise.WeakPopov(basis, shift, contents.Open(a).MinorDegree(), func(shift []int) *polyMatrix { return kernelBasis(a, shift) })
		}
		return weakPopovToPopov(basis, shift)
	})
}

// RelationBasis returns the shifted Popov basis of the rows p such that p·a is in
// the row space of the nonsingular modulus. The shift has one entry for each row of a.
func RelationBasis[E any](ctx context.Context, a, modulus *polymatrix.Matrix[E], shift []int) (*polymatrix.Matrix[E], error) {
	return contents.Compute(ctx, a, func(a *polyMatrix) *polyMatrix {
		modulus := modulusFor(a, modulus)
		expect(modulus, func(f *arith.Field, modulus *polyMatrix) float64 {
			return reductionCost(f, modulus) + normalisationCost(f, a)
		}, false)
		shift = shifts.Of(shift, a.Rows())
		var square *nonsingular
		if !hasCheapBases(modulus) {
			square = asNonsingular(modulus)
		}
		if square == nil {
			contents.Open(modulus).Shape().RequireIndependent("modulus", rankOf(modulus))
		} else if !isNarrowFor(shift, square.degree) || linearize.IsUneven(modulus.ColumnDegrees(nil)) || !isReduced(modulus.Transpose(), nil) {
			if c, ok := compressed(square); ok {
				return popovAmong(shifts.Close(shift, square.degree), c.after(a).basis)
			}
		}
		return popovRelations(a, modulus, shift)
	})
}

// isNarrowFor reports whether a shift is narrow for a module of full rank and of this degree.
func isNarrowFor(shift []int, degree int) bool {
	return shifts.Spread(shifts.Close(shift, degree))*len(shift) <= 2*degree
}

// popovRelations finds the module with the zero shift first, unless the given one is narrow, or each step would lift long numbers.
func popovRelations(a, modulus *polyMatrix, shift []int) *polyMatrix {
	module := present(a, modulus)
	shift = shifts.Close(shift, module.degree())
	first := shift
	if !isNarrowFor(shift, module.degree()) && !hasCheapBases(modulus) {
		first = make([]int, a.Rows())
	}
	return routed(module.basis(first), shift, popov)
}
