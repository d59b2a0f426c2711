package euclid_test

import (
	"testing"

	"github.com/popov/popov/internal/algorithm/euclid"
	"github.com/popov/popov/internal/check/oracle"
	"github.com/popov/popov/internal/check/seeded"
	"github.com/popov/popov/internal/check/unit"
)

func TestMain(m *testing.M) { seeded.Main(m) }

func TestExtendedGCD(t *testing.T) {
	unit.Check(t, func(c *unit.Case) {
		common := c.Monic(c.Between(0, 10))
		a, b := c.Mul(common, c.Poly(40)), c.Mul(common, c.Poly(40))
		want := c.GCD(a, b)
		c.Same("the gcd", euclid.GCD(c.W, c.Vec(a), c.Vec(b)), want)
		g, u, v := euclid.ExtendedGCD(c.W, c.Vec(a), c.Vec(b))
		c.Same("the extended gcd", g, want)
		c.Same("ua + vb", c.Vec(c.Add(c.Mul(c.OfVec(u), a), c.Mul(c.OfVec(v), b))), want)
	})
}

func TestResultantIsSylvestersDeterminant(t *testing.T) {
	unit.Check(t, func(c *unit.Case) {
		m, n := c.Between(1, 7), c.Between(1, 7)
		a, b := c.Monic(m), c.Mul(c.Monic(n), []uint64{c.P - 1})
		sylvester := oracle.Build(m+n, m+n, func(i, j int) []uint64 {
			p, degree := a, m+i-j
			if i >= n {
				p, degree = b, i-j
			}
			if degree < 0 {
				return nil
			}
			return c.Term(c.Coeff(p, degree), 0)
		})
		c.Same("the resultant", euclid.Resultant(c.W, c.Vec(a), c.Vec(b)), c.Determinant(sylvester))
	})
}

func TestReconstruct(t *testing.T) {
	unit.Check(t, func(c *unit.Case) {
		m := c.Monic(c.Between(1, 40))
		a, length := c.Poly(len(m)-1), c.Between(0, len(m))
		before, r := m, a
		for len(r) > length {
			_, rest := c.DivMod(before, r)
			before, r = r, rest
		}
		got, v := euclid.Reconstruct(c.W, c.Vec(a), c.Vec(m), length)
		c.Same("the remainder", got, r)
		_, product := c.DivMod(c.Mul(c.OfVec(v), a), m)
		c.Same("v·a", got, product)
		c.Require(len(c.OfVec(v)) == len(m)-len(before)+1, "v is %v", c.OfVec(v))
	})
}
