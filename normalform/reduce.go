package normalform

import (
	"context"

	"github.com/popov/popov/internal/check/trace"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/polymatrix"
)

var singularAtZero = trace.Declare("row reduction: singular at x = 0")

// reduce returns a weak Popov form of a nonsingular matrix, for a narrow shift.
func reduce(ctx context.Context, a *polyMatrix, shift []int) *polyMatrix {
	switch {
	case isReduced(ctx, a, shift):
		return reducedToWeakPopov(ctx, a, shift)
	case hasIndependentRows(ctx, a.Coeff(0)):
		return reduceRegular(ctx, a, shift)
	}
	singularAtZero.Visit()

	left, regular, order := withoutX(ctx, a)
	// The rows of a are the combinations of those of regular whose product with a⁻¹ has no pole at 0.
	larger := reduce(ctx, regular, shift)
	inverse := job.Must(polymatrix.TruncatedInverse(ctx, regular, order))
	poles := larger.Truncate(order).Mul(inverse).Truncate(order).Mul(left.Truncate(order))
	return job.Must(polymatrix.ApproximantBasis(ctx, poles, []int{order}, larger.RowDegrees(shift))).Mul(larger)
}

// withoutX takes x out of the determinant of a nonsingular matrix: left·a = x^order·regular. No point of the field is needed.
func withoutX(ctx context.Context, a *polyMatrix) (left, regular *polyMatrix, order int) {
	left, regular = job.Must(polymatrix.Identity(a.Field(), a.Rows())), a
	for step := 1; !hasIndependentRows(ctx, regular.Coeff(0)); step *= 2 {
		basis := job.Must(polymatrix.ApproximantBasis(ctx, regular, []int{step}, regular.RowDegrees(nil)))
		left, regular, order = basis.Mul(left), basis.Mul(regular).Shift(-step), order+step
	}
	return left, regular, order
}

// reduceRegular is the row reduction of Giorgi, Jeannerod and Villard, for a invertible at 0.
//
// A row is in the row space of a if and only if its product with residue = x^-k mod a is.
// Once k exceeds the degree of a⁻¹, residue·a⁻¹ is strictly proper, and those relations have a small kernel.
func reduceRegular(ctx context.Context, a *polyMatrix, shift []int) *polyMatrix {
	degree := a.Degree()
	inverse := job.Must(polymatrix.TruncatedInverse(ctx, a, degree))
	// lower divides by x^degree modulo a.
	lower := func(b *polyMatrix) *polyMatrix {
		quotient := b.Truncate(degree).Mul(inverse).Truncate(degree)
		return b.Shift(-degree).Sub(quotient.Mul(a).Shift(-degree))
	}
	residue := lower(job.Must(polymatrix.Identity(a.Field(), a.Rows())))
	for k := 1; k < a.Rows(); k = 2*k + 1 { // in units of degree
		if residue = lower(residue.Mul(residue)); residue.Degree() < 0 {
			break
		}
	}
	return relationsOfProper(ctx, residue, a, shift)
}
