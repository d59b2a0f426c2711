package normalise_test

import (
	"testing"

	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/check/oracle"
	"github.com/popov/popov/internal/check/seeded"
	"github.com/popov/popov/internal/check/unit"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/normalise"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/polymatrix"
)

func TestMain(m *testing.M) { seeded.Main(m) }

func TestApproximantsComeToPopovForm(t *testing.T) {
	type polyMatrix = polymatrix.Matrix[arith.Element]
	unit.Check(t, func(c *unit.Case) {
		rows, order := c.Between(1, 5), c.Between(1, 9)
		a, shift := c.Matrix(rows, 2, 8), ints.Map(rows, func(int) int { return c.Between(0, 6) })
		basisFor := func(shift []int) *polyMatrix {
			return job.Must(polymatrix.ApproximantBasis(t.Context(), contents.NewPolyMatrix[polyMatrix](c.W.In(t.Context()), c.Polys(a)), []int{order}, shift))
		}
		form := c.OfPolys(contents.Open(normalise.WeakPopov(basisFor(shift), shift, order, basisFor)).Entries())
		c.Require(c.IsPopov(form, shift), "%v is not in Popov form for %v", form, shift)
		c.SameMatrix("the module", c.Hermite(form), c.Relations(a, oracle.Scalar(2, c.Term(1, order))))
	})
}
