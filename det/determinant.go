package det

import (
	"context"
	"slices"

	"github.com/popov/popov/det/internal/plan"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/route"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/view"
	"github.com/popov/popov/internal/triangulation"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/polymatrix"
	"github.com/popov/popov/ring"
)

// Determinant returns the determinant of any square polynomial matrix, over a field of any size.
func Determinant[E any](ctx context.Context, a *polymatrix.Matrix[E]) (ring.Poly[E], error) {
	return checkedDeterminant(ctx, a, func(*polyMatrix) {})
}

// DeterminantOfWeakPopov returns the determinant of a nonsingular matrix in weak Popov form. It is the paper's Algorithm 2,
// with faster methods where there are some, unless ctx is from popov.AsPublished. For any other matrix, the error wraps [polymatrix.ErrForm].
func DeterminantOfWeakPopov[E any](ctx context.Context, a *polymatrix.Matrix[E]) (ring.Poly[E], error) {
	return checkedDeterminant(ctx, a, func(a *polyMatrix) {
		if !a.IsWeakPopov(nil) || slices.Contains(a.RowDegrees(nil), -1) {
			job.Failf("the matrix is %w: it is not a nonsingular matrix in weak Popov form", polymatrix.ErrForm)
		}
	})
}

// DeterminantOfReduced is the same for a nonsingular row reduced matrix, and the paper's Algorithm 1.
func DeterminantOfReduced[E any](ctx context.Context, a *polymatrix.Matrix[E]) (ring.Poly[E], error) {
	return checkedDeterminant(ctx, a, func(a *polyMatrix) {
		if _, isReduced := leadingCoefficient(a); !isReduced {
			job.Failf("the matrix is %w: it is not a nonsingular reduced matrix", polymatrix.ErrForm)
		}
	})
}

// checkedDeterminant returns the determinant of a square matrix, unless check stops the job.
func checkedDeterminant[E any](ctx context.Context, a *polymatrix.Matrix[E], check func(a *polyMatrix)) (ring.Poly[E], error) {
	return job.Run(ctx, func() ring.Poly[E] {
		input := contents.Open(a)
		input.Shape().RequireSquare()
		check(contents.Bound[polyMatrix](job.Quiet(ctx), a))
		return contents.NewPoly[ring.Poly[E]](input.Field(), route.For(input.Field().In(ctx), a.Rows()).PolyDeterminant(input.Entries(), determinant))
	})
}

// leadingCoefficient returns the determinant of the leading matrix. The matrix is reduced exactly if that is not zero.
func leadingCoefficient(a *polyMatrix) (lead arith.Element, isReduced bool) {
	lead = job.Must(matrix.Determinant(jobOf(a), a.LeadingMatrix(nil)))
	return lead, !fieldOf(a).IsZero(view.Vec(lead))
}

// determinant splits a matrix into smaller blocks, until a method suits each.
func determinant(f *arith.Field, entries view.Polys) view.Vec {
	a, cost := contents.NewPolyMatrix[polyMatrix](f, entries), plan.Cost
	if f.AsPublished() {
		cost = plan.PublishedCost
	}
	f.Expect(cost(f, a.Rows(), a.Rows()*contents.Open(a).AverageDegree()))
	var factors []view.Vec
	take := func(a *polyMatrix, isEven bool) bool {
		d, ok := blockDeterminant(a, isEven)
		if ok {
			factors = append(factors, contents.Coeffs(d))
		}
		return ok
	}
	if f.AsPublished() && take(a, true) { // before the matrix can be transposed
		return factors[0]
	}
	cofactor := triangulation.Split(a, take)
	return cofactor.Times(f, factors)
}

var notReduced = trace.Declare("determinant: not reduced")

// blockDeterminant picks the method for one block, or fails if the block should be split further.
// isEven says that no row or column is far longer than the rest.
func blockDeterminant(a *polyMatrix, isEven bool) (d poly, ok bool) {
	f := fieldOf(a)
	switch method := plan.Choose(f, plan.Problem{Size: a.Rows(), Degree: contents.Open(a).MinorDegree(), Length: max(1, a.Degree()+1)}); {
	case f.AsPublished() && a.Rows() > 0:
	case method == plan.Minors || a.Rows() <= 1:
		return byMinors(a), true
	case method == plan.Interpolation:
		return byInterpolation(a), true
	case !isEven:
		return d, false
	}
	switch lead, isReduced := leadingCoefficient(a); {
	case notReduced.If(!isReduced):
		return d, false
	case f.AsPublished():
		return algorithm1(a, lead), true
	default:
		return job.Must(fastest(a).Monic()).Scale(lead), true
	}
}
