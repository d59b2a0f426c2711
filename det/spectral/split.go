package spectral

import (
	"context"
	"math/big"

	"github.com/popov/popov/det"
	"github.com/popov/popov/internal/algorithm/factor"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/kernel/bigint"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/ring"
)

// mostSplittingDegree bounds the degree of a splitting field. That of a random matrix passes it at a few dozen rows.
const mostSplittingDegree = 1 << 12

// SplittingDegree returns the degree, over a field that is [field.Finite], of the least extension that has every eigenvalue.
// If that is over 4096, the error gives it, and wraps [ErrOutOfReach].
func SplittingDegree[E any](ctx context.Context, a *matrix.Dense[E]) (int, error) {
	return job.Run(ctx, func() int { return open(ctx, a).splittingDegree() })
}

func (a square) splittingDegree() int {
	a.requireFinite(nil)
	degree := bigint.One
	for _, part := range factor.Squarefree(a.f, contents.Coeffs(job.Must(det.CharPoly(job.Quiet(a.f.Ctx), a.dense(a.Block))))) {
		for _, class := range factor.ByDegree(a.f.In(job.Quiet(a.f.Ctx)), part.Base) {
			degree = a.f.Integers().LCM(degree, big.NewInt(int64(class.Degree)))
		}
	}
	if degree.Cmp(big.NewInt(mostSplittingDegree)) > 0 {
		job.Failf("%w: the splitting field has the degree %d over %s, and the limit is %d", ErrOutOfReach, degree, a.f.Name, mostSplittingDegree)
	}
	return int(degree.Int64())
}

// OverSplittingField returns a over an extension of that degree, made by [ring.NewExtension], where [Jordan] succeeds. It has the errors of [SplittingDegree].
func OverSplittingField[E any](ctx context.Context, a *matrix.Dense[E]) (*matrix.Dense[ring.Poly[E]], error) {
	return job.Run(ctx, func() *matrix.Dense[ring.Poly[E]] {
		m := open(ctx, a)
		k := job.Must(ring.NewExtension(contents.NewPoly[ring.Poly[E]](m.f.Unbound(), factor.Irreducible(m.f, m.splittingDegree()))))
		return job.Must(matrix.FromFunc(k, a.Rows(), a.Cols(), func(i, j int) ring.Poly[E] {
			return contents.NewPoly[ring.Poly[E]](m.f.Unbound(), m.f.Trim(m.At(i, j)))
		}))
	})
}
