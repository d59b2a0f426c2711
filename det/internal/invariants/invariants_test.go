package invariants_test

import (
	"testing"

	"github.com/popov/popov/det/internal/invariants"
	"github.com/popov/popov/internal/check/seeded"
	"github.com/popov/popov/internal/check/unit"
)

func TestMain(m *testing.M) { seeded.Main(m) }

func TestFactors(t *testing.T) {
	unit.Check(t, func(c *unit.Case) {
		n, inner := c.Between(1, 5), c.Between(0, 5)
		a := c.Product(c.Matrix(n, inner, 1), c.Matrix(inner, n, 1))
		c.SameList("the list of invariant factors", invariants.Factors(c.W, c.Block(a)), c.SmithOfCharacteristic(a))
	})
}
