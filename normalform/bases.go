package normalform

import (
	"context"
	"slices"

	"github.com/popov/popov/internal/ints"
	"github.com/popov/popov/internal/job"
	"github.com/popov/popov/internal/polyjob"
	"github.com/popov/popov/internal/shifts"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/polymatrix"
	"github.com/popov/popov/ring"
)

// ApproximantBasis is [polymatrix.ApproximantBasis] in shifted Popov form.
func ApproximantBasis[E any](ctx context.Context, a *polymatrix.Matrix[E], orders, shift []int) (*polymatrix.Matrix[E], error) {
	return job.Run(ctx, func() *polymatrix.Matrix[E] {
		basis := job.Must(polymatrix.ApproximantBasis(job.Part(ctx, 0, 0.5), a, orders, shift))
		// A basis for the opposite of the pivot degrees is a constant factor away from the form.
		if _, degrees := basis.Pivots(shift); !slices.Equal(basis.ColumnDegrees(nil), degrees) {
			shift = ints.Negated(degrees)
			basis = job.Must(polymatrix.ApproximantBasis(job.Part(ctx, 0.5, 1), a, orders, shift))
		}
		return weakPopovToPopov(ctx, basis, polyjob.Shift(shift, a.Rows()))
	})
}

// KernelBasis is [polymatrix.KernelBasis] in shifted Popov form.
func KernelBasis[E any](ctx context.Context, a *polymatrix.Matrix[E], shift []int) (*polymatrix.Matrix[E], error) {
	return job.Run(ctx, func() *polymatrix.Matrix[E] {
		basis := polyjob.Kernel(job.Part(ctx, 0, 0.5), a, shift)
		return weakPopovToPopov(job.Part(ctx, 0.5, 1), basis, polyjob.Shift(shift, a.Rows()))
	})
}

// RelationBasis returns the shifted Popov basis of the rows p such that p·a is in
// the row space of the nonsingular modulus. The shift has one entry for each row of a.
func RelationBasis[E any](ctx context.Context, a, modulus *polymatrix.Matrix[E], shift []int) (*polymatrix.Matrix[E], error) {
	return job.Run(ctx, func() *polymatrix.Matrix[E] {
		requireModulus(a, modulus)
		shift = polyjob.Shift(shift, a.Rows())
		if rank := job.Must(polymatrix.Rank(job.Quiet(ctx), modulus)); rank < modulus.Rows() {
			job.Failf("the modulus is %w: it has %d rows and rank %d", matrix.ErrSingular, modulus.Rows(), rank)
		}
		modulus = columnReducedBasis(job.Part(ctx, 0, 0.3), modulus)
		residues := newDivisor(ctx, modulus).remainder(ctx, a)

		// Find the module with a balanced shift, unless the given one is so.
		shift = shifts.Close(shift, ints.Sum(modulus.ColumnDegrees(nil)))
		first := shift
		if !isNarrow(shift, modulus) {
			first = make([]int, a.Rows())
		}
		return squarePopov(job.Part(ctx, 0.7, 1), relationsOfProper(job.Part(ctx, 0.3, 0.7), residues, modulus, first), shift)
	})
}

// relationsOfProper returns a weak Popov basis of the relations, where a·modulus⁻¹ is strictly proper.
// Then in q·modulus + p·a = 0, the degree of q is below that of p, and so p has the pivot.
func relationsOfProper[E any](ctx context.Context, a, modulus *polymatrix.Matrix[E], shift []int) *polymatrix.Matrix[E] {
	n, least := modulus.Rows(), 0
	if len(shift) > 0 {
		least = slices.Min(shift)
	}
	kernel := polyjob.Kernel(ctx, modulus.Stack(a), slices.Concat(ints.Repeat(n, least), shift))
	return polyjob.Columns(kernel, ints.Range(n, n+a.Rows()))
}

// InterpolantBasis returns the shifted Popov basis of the rows p such that column
// j of p·a vanishes at points[j]. A point listed k times is a zero of multiplicity
// k. A single list stands for every column. The shift has one entry for each row of a.
func InterpolantBasis[E any](ctx context.Context, a *polymatrix.Matrix[E], points [][]E, shift []int) (*polymatrix.Matrix[E], error) {
	return job.Run(ctx, func() *polymatrix.Matrix[E] {
		f := a.Field()
		vanishing := make([]ring.Poly[E], len(points))
		for j, list := range points {
			factors := make([]ring.Poly[E], len(list))
			for k, point := range list {
				factors[k] = ring.Monomial(f, 1).Sub(job.Must(ring.NewPoly(f, point)))
			}
			vanishing[j] = polyjob.Product(f, factors)
		}
		if len(points) == 1 {
			vanishing = slices.Repeat(vanishing, a.Cols())
		}
		if len(vanishing) != a.Cols() {
			job.Failf("%w: there are %d lists of points for %d columns", matrix.ErrShape, len(points), a.Cols())
		}
		return job.Must(RelationBasis(ctx, a, polyjob.Diagonal(f, a.Cols(), a.Cols(), vanishing), shift))
	})
}
