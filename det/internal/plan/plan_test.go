package plan_test

import (
	"testing"

	"github.com/popov/popov/det/internal/plan"
	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/route"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/run/trace"
)

func TestMethodsComeByRisingDegree(t *testing.T) {
	f := route.Of(route.Tuned(job.Must(field.NewPrime(998244353)), simd.Portable.Setup()))
	for _, c := range []struct {
		problem plan.Problem
		want    *trace.Method
	}{
		{plan.Problem{Size: 2, Degree: 200, Length: 101}, plan.Minors},
		{plan.Problem{Size: 20, Degree: 20}, plan.LUKrylov},
		{plan.Problem{Size: 1000, Degree: 1000}, plan.Staircase},
		{plan.Problem{Size: 1000, Degree: 2000}, plan.LinearStep},
		{plan.Problem{Size: 100, Degree: 100000}, plan.KernelStep},
	} {
		if got := plan.Choose(f, c.problem); got != c.want {
			t.Errorf("%+v takes %s, and should take %s", c.problem, got.Name, c.want.Name)
		}
		if cost, more := plan.Cost(f, c.problem.Size, c.problem.Degree), plan.Cost(f, 4*c.problem.Size, 4*c.problem.Degree); cost <= 0 || more <= cost {
			t.Errorf("%+v costs %g, and four times its size %g", c.problem, cost, more)
		}
	}
}
