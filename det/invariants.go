package det

import (
	"context"
	"slices"

	"github.com/popov/popov/det/internal/invariants"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/route"
	"github.com/popov/popov/internal/run/checkpoint"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/view"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/ring"
)

var similarity = route.Similarity{InvariantFactors: invariants.Factors, CharPoly: charPoly}

// InvariantFactors returns the invariant factors of m other than 1, each dividing
// the next. Their companion matrices are the blocks of its Frobenius form.
func InvariantFactors[E any](ctx context.Context, m *matrix.Dense[E]) ([]ring.Poly[E], error) {
	return job.Run(ctx, func() []ring.Poly[E] {
		f, entries := square(contents.OpenDense(m))
		var factors []ring.Poly[E]
		for _, coeffs := range route.For(f.In(ctx), entries.Rows).InvariantFactors(entries, similarity) {
			factors = append(factors, contents.NewPoly[ring.Poly[E]](f, coeffs))
		}
		return factors
	})
}

// MinPoly returns the minimal polynomial of m. That of the 0×0 matrix is 1.
func MinPoly[E any](ctx context.Context, m *matrix.Dense[E]) (ring.Poly[E], error) {
	return job.Run(ctx, func() ring.Poly[E] {
		f, entries := square(contents.OpenDense(m))
		return contents.NewPoly[ring.Poly[E]](f, minPoly(f.In(ctx), entries))
	})
}

var severalIslands = trace.Declare("minimal polynomial: a block diagonal matrix")

// minPoly is the least common multiple of those of the blocks down the diagonal.
func minPoly(f *arith.Field, m view.Block) view.Vec {
	var blocks [][]int
	if m.Rows > f.Limits.StructureSize && checkpoint.Of(f.Ctx) == nil {
		blocks = islands(f, m)
	}
	if !severalIslands.If(len(blocks) > 1) {
		return route.For(f, m.Rows).MinPoly(m, similarity)
	}
	job.MeterOf(f.Ctx).Repeat(len(blocks))
	multiple := f.One()
	for _, indices := range blocks {
		next := route.For(f, len(indices)).MinPoly(f.Select(m, indices, indices), similarity)
		multiple = f.MulPolys(multiple, f.Quo(next, route.ForPolynomials(f).GCD(multiple, next)))
	}
	return multiple
}

// Similar reports whether b = p·a·p⁻¹ for some p. Square matrices of different sizes are not similar.
func Similar[E any](ctx context.Context, a, b *matrix.Dense[E]) (bool, error) {
	return job.Run(ctx, func() bool {
		f, _ := square(contents.OpenDense(a))
		g, _ := square(contents.OpenDense(b))
		job.Require(f.Same(g))
		job.MeterOf(ctx).Repeat(2)
		return a.Rows() == b.Rows() && slices.EqualFunc(job.Must(InvariantFactors(ctx, a)), job.Must(InvariantFactors(ctx, b)), ring.Poly[E].Equal)
	})
}
