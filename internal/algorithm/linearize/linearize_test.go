package linearize_test

import (
	"testing"

	"github.com/popov/popov/internal/algorithm/linearize"
	"github.com/popov/popov/internal/check/seeded"
	"github.com/popov/popov/internal/check/unit"
)

func TestMain(m *testing.M) { seeded.Main(m) }

func TestCutsKeepTheDeterminant(t *testing.T) {
	unit.Check(t, func(c *unit.Case) {
		const n, degree = 6, 12
		a := c.Matrix(n, n, 1)
		for _, row := range a.Rows {
			row[1] = c.Monic(degree)
		}
		want := c.Determinant(a)
		for _, cut := range []linearize.Cut{linearize.LongColumns(c.Polys(a)), linearize.OverlongColumns(c.Polys(a))} {
			c.Require(cut.Added() > 0, "the long column is not cut")
			c.Same("the determinant", c.Vec(c.Determinant(c.OfPolys(cut.Apply(c.W, c.Polys(a))))), want)
		}
	})
}
