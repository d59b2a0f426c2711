package points_test

import (
	"testing"

	"github.com/popov/popov/internal/check/seeded"
	"github.com/popov/popov/internal/check/unit"
	"github.com/popov/popov/internal/route/points"
	"github.com/popov/popov/internal/storage/ints"
)

func TestMain(m *testing.M) { seeded.Main(m) }

func TestInterpolationUndoesEvaluation(t *testing.T) {
	unit.Check(t, func(c *unit.Case) {
		degrees := points.Degrees(append(ints.Map(c.Between(1, 3), func(int) int { return c.Between(0, 5) }), c.Between(0, 8)))
		lattice := points.NewLattice(degrees)
		source, coeffs := points.Of(c.W, lattice.Longest()), c.Matrix(lattice.Len(), 2, 1)
		grid, f := lattice.Grid(source, c.Random), source.Field
		values := grid.Evaluator(lattice.Exponents, source.Embed(c.W.Flat(c.Block(coeffs))).Block(lattice.Len(), 2))(0, lattice.Len())
		back, ok := source.Restrict(f.Flat(grid.Interpolate(values)))
		c.Require(ok, "the coefficients are outside the field")
		c.SameMatrix("the coefficients", c.OfBlock(back.Block(2, lattice.Len())), coeffs.Transpose())
	})
}

func TestMonomialsAreCounted(t *testing.T) {
	for want, degrees := range map[float64]points.Degrees{1: {0}, 4: {5, 3}, 12: {2, 3, 9}, 20: {3, 3, 3, 3}, 11: {1, 1, 1, 1, 2}} {
		if got := degrees.Monomials(); got != want {
			t.Errorf("%v has %v monomials, and should have %v", degrees, got, want)
		}
	}
}
