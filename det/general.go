package det

import (
	"context"

	"github.com/popov/popov/internal/block"
	"github.com/popov/popov/internal/block/contents"
	"github.com/popov/popov/internal/block/triangulation"
	"github.com/popov/popov/internal/block/view"
	"github.com/popov/popov/internal/check/trace"
	"github.com/popov/popov/internal/route"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/polymatrix"
	"github.com/popov/popov/ring"
)

// Determinant returns the determinant of any square polynomial matrix, over a field of any size.
func Determinant[E any](ctx context.Context, a *polymatrix.Matrix[E]) (ring.Poly[E], error) {
	return checkedDeterminant(ctx, a, func(*polyMatrix) {})
}

// checkedDeterminant returns the determinant of a square matrix, unless check stops the job.
func checkedDeterminant[E any](ctx context.Context, a *polymatrix.Matrix[E], check func(a *polyMatrix)) (ring.Poly[E], error) {
	return job.Run(ctx, func() ring.Poly[E] {
		input := contents.Open(a)
		input.Shape().RequireSquare()
		check((*polyMatrix)(input.Bound(job.Quiet(ctx))))
		coeffs := route.For(input.Field().In(ctx), a.Rows()).PolyDeterminant(input.Entries(), determinantIn)
		return ring.Poly[E](contents.NewPoly(input.Field(), coeffs))
	})
}

// determinantIn is determinant as a route takes it.
func determinantIn(f *block.Field, entries view.Polys) view.Vec {
	a := contents.NewPolyMatrix(f, entries)
	f.Expect(cost(f, entries.Rows, entries.Rows*a.AverageDegree()))
	return contents.Poly(determinant(f.Ctx, (*polyMatrix)(a))).Coeffs()
}

var notReduced = trace.Declare("determinant: not reduced")

// determinant splits a into smaller blocks until one of the methods serves.
func determinant(ctx context.Context, a *polyMatrix) poly {
	var factors []poly
	cofactor := triangulation.Split(ctx, a, func(a *polyMatrix, isEven bool) bool {
		switch {
		case a.Rows() <= contents.Open(a).Field().Limits.MinorsSize:
			factors = append(factors, byMinors(a))
		case suitsValues(a):
			factors = append(factors, byValues(a))
		case !isEven:
			return false
		default:
			lead := leadingCoefficient(ctx, a)
			if notReduced.If(a.Field().Equal(lead, a.Field().Zero())) {
				return false
			}
			factors = append(factors, algorithm1(ctx, a, lead))
		}
		return true
	})
	if cofactor.IsZero {
		return poly{}
	}
	product := ring.Product(a.Field(), factors...).Shift(cofactor.Power)
	if cofactor.IsNegative {
		return product.Neg()
	}
	return product
}
