package det

import (
	"context"

	"github.com/popov/popov/det/internal/lowdegree"
	"github.com/popov/popov/det/internal/plan"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/view"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/ring"
)

// CharPoly returns det(xI - m), in the time of a few products of matrices of that size.
func CharPoly[E any](ctx context.Context, m *matrix.Dense[E]) (ring.Poly[E], error) {
	return job.Run(ctx, func() ring.Poly[E] {
		f, entries := square(contents.OpenDense(m))
		return contents.NewPoly[ring.Poly[E]](f, byComponents(f.In(ctx), entries))
	})
}

var (
	smallKernel = trace.Optional("Wiedemann's method or Hessenberg's, in one call of a kernel")
	hyman       = trace.Optional("Hyman's method")
)

// charPoly picks by size and shape. Every method gives the same polynomial.
func charPoly(f *arith.Field, m view.Block) view.Vec {
	switch n := m.Rows; {
	case f.AsPublished():
		f.Expect(plan.PublishedCost(f, n, n))
		return f.Monic(contents.Coeffs(algorithm2(lowdegree.Characteristic(f, m).PolyMatrix())))
	case smallKernel.If(f.SmallCharPoly != nil && n <= f.Limits.OneCallSize):
		defer f.Begin(smallKernel, n).End()
		chi := f.New(n + 1)
		f.SmallCharPoly(chi, m)
		return chi
	case hyman.If(n > max(1, f.Limits.StructureSize) && isHessenberg(f, m)):
		return byHyman(f, m)
	default:
		f.Expect(plan.Cost(f, n, n))
		return contents.Coeffs(fastestInLayers(lowdegree.Characteristic(f, m)))
	}
}
