package factor_test

import (
	"math/big"
	"testing"

	"github.com/popov/popov/internal/algorithm/factor"
	"github.com/popov/popov/internal/check/seeded"
	"github.com/popov/popov/internal/check/unit"
)

func TestMain(m *testing.M) { seeded.Main(m) }

func TestFactorsAreIrreducibleAndMultiplyBack(t *testing.T) {
	unit.Check(t, func(c *unit.Case) {
		repeated := c.Monic(c.Between(0, 2))
		a, product := c.Mul(c.Mul(repeated, c.Mul(repeated, repeated)), c.Monic(c.Between(1, 12))), c.One()
		for _, power := range factor.Finite(c.W, c.Vec(a)) {
			p := c.OfVec(power.Base)
			c.Require(c.IsIrreducible(p, new(big.Int).SetUint64(c.P)), "the factor %v splits", p)
			c.Require(len(c.GCD(p, product)) == 1, "the factor %v comes twice", p)
			for range power.Exponent {
				product = c.Mul(product, p)
			}
		}
		c.Same("the product", c.Vec(product), a)
	})
}
