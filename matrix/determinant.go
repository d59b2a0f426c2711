package matrix

import (
	"context"

	"github.com/popov/popov/internal/block"
	"github.com/popov/popov/internal/block/view"
	"github.com/popov/popov/internal/route"
	"github.com/popov/popov/internal/run/job"
)

// Determinant returns the determinant of a square matrix. That of the 0×0 matrix is 1.
func Determinant[E any](ctx context.Context, a *Dense[E]) (E, error) {
	return job.Run(ctx, func() E {
		a.shape().RequireSquare()
		return block.EdgeOf[E](a.field()).At(route.For(a.field().In(ctx), a.Rows()).Determinant(a.entries(), determinant), 0)
	})
}

func determinant(f *block.Field, a view.Block) view.Vec {
	e := eliminate(f, a, blockFactors, 0)
	defer e.release()
	if e.Rank < a.Rows {
		return f.Zeros(1)
	}
	return e.Determinant()
}
