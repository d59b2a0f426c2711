package subproduct_test

import (
	"testing"

	"github.com/popov/popov/internal/algorithm/subproduct"
	"github.com/popov/popov/internal/check/seeded"
	"github.com/popov/popov/internal/check/unit"
)

func TestMain(m *testing.M) { seeded.Main(m) }

func TestEvaluateAndInterpolate(t *testing.T) {
	unit.Check(t, func(c *unit.Case) {
		points := make([]uint64, c.Between(1, int(min(c.P, 30))))
		a, values := c.Poly(50), make([]uint64, len(points))
		for i := range points {
			points[i] = c.P - 1 - uint64(i)
			_, remainder := c.DivMod(a, []uint64{c.F.Neg(points[i]), 1})
			values[i] = c.Coeff(remainder, 0)
		}
		tree := subproduct.NewTree(c.W, c.Vec(points))
		c.Same("the list of values", subproduct.Evaluate(c.W, c.Vec(a), tree), c.Trim(values))
		got, repeated := subproduct.Interpolate(c.W, c.Vec(values), tree)
		c.Require(repeated < 0, "point %d is taken to be repeated", repeated)
		_, want := c.DivMod(a, c.OfVec(tree.Vanishing))
		c.Same("the interpolant", got, want)
	})
}
