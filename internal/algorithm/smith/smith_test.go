package smith_test

import (
	"testing"

	"github.com/popov/popov/internal/algorithm/smith"
	"github.com/popov/popov/internal/check/oracle"
	"github.com/popov/popov/internal/check/seeded"
	"github.com/popov/popov/internal/check/unit"
)

func TestMain(m *testing.M) { seeded.Main(m) }

func TestFormIsTheQuotientsOfTheGCDsOfMinors(t *testing.T) {
	unit.Check(t, func(c *unit.Case) {
		n, shared := c.Between(1, 4), c.Monic(1)
		a := oracle.Build(n, n, func(i, j int) []uint64 {
			switch {
			case j > i:
				return nil
			case j < i:
				return c.Poly(2)
			}
			return c.Mul(shared, c.Monic(c.Between(1, 2)))
		})
		var triangle smith.Triangle
		for i := range n {
			row := c.Polys(a).Row(i)
			triangle.Below, triangle.Diagonal = append(triangle.Below, row[:i]), append(triangle.Diagonal, row[i])
		}
		factors, _ := smith.Form(c.W, triangle, nil)
		c.SameList("the Smith form", factors, c.Smith(a))
	})
}
