package matrix

import (
	"context"

	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/run/job"
)

// Determinant returns the determinant of a square matrix. That of the 0×0 matrix is 1.
func Determinant[E any](ctx context.Context, a *Dense[E]) (E, error) {
	return job.Run(ctx, func() E {
		a.shape().RequireSquare()
		return arith.EdgeOf[E](a.field()).At(routeOf(a.field().In(ctx), a.entries()).Determinant(a.entries()), 0)
	})
}
