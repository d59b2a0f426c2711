package det

import (
	"context"

	"github.com/popov/popov/det/internal/lowdegree"
	"github.com/popov/popov/internal/block"
	"github.com/popov/popov/internal/block/contents"
	"github.com/popov/popov/internal/block/ints"
	"github.com/popov/popov/internal/block/view"
	"github.com/popov/popov/internal/check/trace"
	"github.com/popov/popov/internal/route"
	"github.com/popov/popov/internal/run/checkpoint"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/ring"
)

// CharPoly returns det(xI - m), in the time of a few products of matrices of that size.
func CharPoly[E any](ctx context.Context, m *matrix.Dense[E]) (ring.Poly[E], error) {
	return job.Run(ctx, func() ring.Poly[E] {
		f, entries := square((*contents.Dense)(m))
		return ring.Poly[E](contents.NewPoly(f, byComponents(f.In(ctx), entries)))
	})
}

var severalComponents = trace.Declare("characteristic polynomial: several components")

// byComponents takes the route of each strongly connected component.
func byComponents(f *block.Field, m view.Block) view.Vec {
	routed := func(m view.Block) view.Vec { return route.For(f, m.Rows).CharPoly(m, charPoly) }
	if checkpoint.Of(f.Ctx) != nil && m.Rows > 0 { // which keeps the images of the whole matrix
		return route.For(f, m.Rows).CharPoly(m, byComponents)
	}
	if m.Rows <= f.Limits.StructureSize {
		return routed(m)
	}
	parts := components(f, m)
	if !severalComponents.If(len(parts) > 1) {
		return routed(m)
	}
	job.MeterOf(f.Ctx).Repeat(len(ints.Where(len(parts), func(k int) bool { return 5*len(parts[k]) > 4*len(parts[0]) })))
	var factors []view.Vec
	for _, part := range parts {
		factors = append(factors, routed(f.Select(m, part, part)))
	}
	return f.MulAll(factors)
}

// square opens a matrix that must be square.
func square(m *contents.Dense) (*block.Field, view.Block) {
	m.Shape().RequireSquare()
	return m.Field().Required(), m.Entries()
}

var inOneCall = trace.Declare("characteristic polynomial: in one call of a kernel")

func charPoly(f *block.Field, m view.Block) view.Vec {
	if inOneCall.If(f.SmallCharPoly != nil && m.Rows <= f.Limits.OneCallSize) {
		chi := f.New(m.Rows + 1)
		f.SmallCharPoly(chi, m)
		return chi
	}
	if m.Rows > max(1, f.Limits.StructureSize) {
		if h, ok := asHessenberg(f, m); hessenbergMatrix.If(ok) {
			return byHyman(f, h)
		}
	}
	f.Expect(cost(f, m.Rows, m.Rows))
	layered := lowdegree.Characteristic(f, m)
	if layered.LeapWidth() == 0 {
		layered = lowdegree.Mixed(f, m)
	}
	return contents.Poly(algorithm2Layered(f.Ctx, layered)).Coeffs()
}
