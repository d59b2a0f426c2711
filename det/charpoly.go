package det

import (
	"context"

	"github.com/popov/popov/det/internal/lowdegree"
	"github.com/popov/popov/internal/block"
	"github.com/popov/popov/internal/block/contents"
	"github.com/popov/popov/internal/block/view"
	"github.com/popov/popov/internal/route"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/ring"
)

// CharPoly returns det(xI - m), in the time of a few products of matrices of that size.
func CharPoly[E any](ctx context.Context, m *matrix.Dense[E]) (ring.Poly[E], error) {
	return job.Run(ctx, func() ring.Poly[E] {
		f, entries := square((*contents.Dense)(m))
		return ring.Poly[E](contents.NewPoly(f, route.For(f.In(ctx), entries.Rows).CharPoly(entries, charPoly)))
	})
}

// square opens a matrix that must be square.
func square(m *contents.Dense) (*block.Field, view.Block) {
	m.Shape().RequireSquare()
	return m.Field().Required(), m.Entries()
}

func charPoly(f *block.Field, m view.Block) view.Vec {
	f.Expect(cost(f, m.Rows, m.Rows))
	return contents.Poly(algorithm2Layered(f.Ctx, lowdegree.Characteristic(f, m))).Coeffs()
}
