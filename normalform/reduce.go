package normalform

import (
	"context"

	"github.com/popov/popov/internal/job"
	"github.com/popov/popov/internal/polyjob"
	"github.com/popov/popov/internal/trace"
	"github.com/popov/popov/polymatrix"
)

var singularAtZero = trace.Declare("row reduction: singular at x = 0")

// reduce returns a weak Popov form of a nonsingular matrix, for a narrow shift.
func reduce[E any](ctx context.Context, a *polymatrix.Matrix[E], shift []int) *polymatrix.Matrix[E] {
	switch {
	case isReduced(ctx, a, shift):
		return reducedToWeakPopov(ctx, a, shift)
	case polyjob.IsNonsingular(ctx, a.Coeff(0)):
		return reduceRegular(ctx, a, shift)
	}
	singularAtZero.Visit()

	// Take x out of the determinant: left·a = x^order·regular. No point of the field is needed.
	left, regular, order := polyjob.Identity(a.Field(), a.Rows()), a, 0
	for step := 1; !polyjob.IsNonsingular(ctx, regular.Coeff(0)); step *= 2 {
		basis := polyjob.Approximants(job.Quiet(ctx), regular, step, regular.RowDegrees(nil))
		left, regular, order = polyjob.Mul(ctx, basis, left), polyjob.Mul(ctx, basis, regular).Shift(-step), order+step
	}

	// The rows of a are the combinations of those of regular whose product with a⁻¹ has no pole at 0.
	larger := reduce(job.Part(ctx, 0.1, 0.9), regular, shift)
	inverse := job.Must(polymatrix.TruncatedInverse(ctx, regular, order))
	poles := polyjob.Mul(ctx, polyjob.Mul(ctx, larger.Truncate(order), inverse).Truncate(order), left.Truncate(order))
	return polyjob.Mul(ctx, polyjob.Approximants(job.Quiet(ctx), poles, order, larger.RowDegrees(shift)), larger)
}

// reduceRegular is the row reduction of Giorgi, Jeannerod and Villard, for a invertible at 0.
//
// A row is in the row space of a if and only if its product with residue = x^-k mod a is.
// Once k exceeds the degree of a⁻¹, residue·a⁻¹ is strictly proper, and those relations have a small kernel.
func reduceRegular[E any](ctx context.Context, a *polymatrix.Matrix[E], shift []int) *polymatrix.Matrix[E] {
	degree := a.Degree()
	inverse := job.Must(polymatrix.TruncatedInverse(ctx, a, degree))
	// lower divides by x^degree modulo a.
	lower := func(b *polymatrix.Matrix[E]) *polymatrix.Matrix[E] {
		quotient := polyjob.Mul(ctx, b.Truncate(degree), inverse).Truncate(degree)
		return b.Shift(-degree).Sub(polyjob.Mul(ctx, quotient, a).Shift(-degree))
	}
	residue := lower(polyjob.Identity(a.Field(), a.Rows()))
	for k := 1; k < a.Rows(); k = 2*k + 1 { // in units of degree
		if residue = lower(polyjob.Mul(ctx, residue, residue)); residue.Degree() < 0 {
			break
		}
	}
	return relationsOfProper(job.Part(ctx, 0.3, 1), residue, a, shift)
}
