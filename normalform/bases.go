package normalform

import (
	"context"
	"slices"

	"github.com/popov/popov/internal/block"
	"github.com/popov/popov/internal/block/contents"
	"github.com/popov/popov/internal/block/ints"
	"github.com/popov/popov/internal/block/shifts"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/polymatrix"
	"github.com/popov/popov/ring"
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
		modulus = columnReducedBasis(ctx, modulus)
		residues := newDivisor(modulus).remainder(ctx, a)

		// Find the module with a balanced shift, unless the given one is so.
		shift = shifts.Close(shift, ints.Sum(modulus.ColumnDegrees(nil)))
		first := shift
		if !isNarrow(shift, modulus) {
			first = make([]int, a.Rows())
		}
		return routed(ctx, relationsOfProper(ctx, residues, modulus, first), shift, squarePopov)
	})
}

// relationsOfProper returns a weak Popov basis of the relations, where a·modulus⁻¹ is strictly proper.
// Then in q·modulus + p·a = 0, the degree of q is below that of p, and so p has the pivot.
func relationsOfProper(ctx context.Context, a, modulus *polyMatrix, shift []int) *polyMatrix {
	n, least := modulus.Rows(), 0
	if len(shift) > 0 {
		least = slices.Min(shift)
	}
	kernel := job.Must(polymatrix.KernelBasis(ctx, modulus.Stack(a), slices.Concat(ints.Repeat(n, least), shift)))
	return kernel.SelectColumns(ints.Range(n, n+a.Rows()))
}

// InterpolantBasis returns the shifted Popov basis of the rows p such that column
// j of p·a vanishes at points[j]. A point listed k times is a zero of multiplicity
// k. A single list stands for every column. The shift has one entry for each row of a.
func InterpolantBasis[E any](ctx context.Context, a *polymatrix.Matrix[E], points [][]E, shift []int) (*polymatrix.Matrix[E], error) {
	return job.Run(ctx, func() *polymatrix.Matrix[E] {
		f, vanishing := a.Field(), make([]ring.Poly[E], len(points))
		for j, list := range points {
			factors := make([]ring.Poly[E], len(list))
			for k, point := range list {
				factors[k] = ring.Monomial(f, 1).Sub(job.Must(ring.NewPoly(f, point)))
			}
			vanishing[j] = ring.Product(f, factors...)
		}
		if len(points) == 1 {
			vanishing = slices.Repeat(vanishing, a.Cols())
		}
		if len(vanishing) != a.Cols() {
			job.Failf("%w: there are %d lists of points for %d columns", matrix.ErrShape, len(points), a.Cols())
		}
		return job.Must(RelationBasis(ctx, a, job.Must(polymatrix.Diagonal(f, vanishing...)), shift))
	})
}
