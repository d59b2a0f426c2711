package det_test

import (
	"testing"

	"github.com/popov/popov"
	"github.com/popov/popov/det"
	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/check/seeded"
	"github.com/popov/popov/internal/check/unit"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/kernel/tuning"
	"github.com/popov/popov/internal/route"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/matrix"
)

func TestMain(m *testing.M) { seeded.Main(m) }

func TestAsPublished(t *testing.T) {
	unit.Check(t, func(c *unit.Case) {
		n := c.Between(1, 9)
		a := c.Matrix(n, n, 1)
		chi := job.Must(det.CharPoly(popov.AsPublished(t.Context()), contents.NewDense[matrix.Dense[uint64]](c.W, c.Block(a))))
		c.Same("the characteristic polynomial", contents.Coeffs(chi), c.CharPoly(a))
	})
}

func TestAKernelStepFollowsAStaircaseThatGivesUp(t *testing.T) {
	unit.Check(t, func(c *unit.Case) {
		limits := tuning.Default
		limits.MostStairs, limits.KrylovDegree, limits.LinearStepDegree, limits.OneCallSize, limits.EvaluationPercent = 0, 0, 0, 0, 1e9
		f, a := route.Of(route.Tuned(job.Must(field.NewPrime(c.P)), simd.Setup{Limits: &limits})), c.Matrix(9, 9, 1)
		chi := job.Must(det.CharPoly(t.Context(), contents.NewDense[matrix.Dense[uint64]](f, c.Block(a))))
		c.Same("the characteristic polynomial", contents.Coeffs(chi), c.CharPoly(a))
	})
}
