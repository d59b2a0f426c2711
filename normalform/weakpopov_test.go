package normalform_test

import (
	"testing"

	"github.com/popov/popov"
	"github.com/popov/popov/internal/check/oracle"
	"github.com/popov/popov/internal/check/seeded"
	"github.com/popov/popov/internal/check/unit"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/normalform"
	"github.com/popov/popov/polymatrix"
)

func TestMain(m *testing.M) { seeded.Main(m) }

// The degrees of the rows fall into several of Algorithm 3's classes.
func TestAlgorithms3And5(t *testing.T) {
	unit.Check(t, func(c *unit.Case) {
		degrees := []int{0, 1, 1, c.Between(1, 3), c.Between(8, 12)}
		n, ctx := len(degrees), popov.AsPublished(t.Context())
		a := oracle.Build(n, n, func(i, j int) []uint64 {
			switch {
			case i+j == n-1:
				return c.Monic(degrees[i])
			case i+j > n-1: // every row has its pivot in the last column
				return c.Mul(c.Monic(degrees[i]), []uint64{c.P - 1})
			}
			return c.Poly(degrees[i])
		})
		weak := job.Must(normalform.ReducedToWeakPopov(ctx, contents.NewPolyMatrix[polymatrix.Matrix[uint64]](c.W, c.Polys(a)), nil))
		form := c.OfPolys(contents.Open(job.Must(normalform.WeakPopovToPopov(ctx, weak, nil))).Entries())
		c.Require(c.IsPopov(form, make([]int, n)), "%v is not in Popov form", form)
		c.SameMatrix("the module", c.Hermite(form), c.Hermite(a))
	})
}
