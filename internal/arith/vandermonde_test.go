package arith_test

import (
	"slices"
	"testing"

	"github.com/popov/popov/internal/check/oracle"
	"github.com/popov/popov/internal/check/unit"
	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/run/trace"
)

func TestVandermondeProductsAndTheirWindows(t *testing.T) {
	taken := trace.Taken(func() {
		unit.Check(t, func(c *unit.Case) {
			limits := *c.W.Limits
			limits.VandermondePercent = 0
			f := c.W.Rebuilt(simd.Setup{Tier: c.W.Tier, Limits: &limits})
			rows, inner := []int{1, 3, 70}[c.Between(0, 2)], c.Between(1, 3) // more than one band
			a, b := c.Matrix(rows, inner, c.Between(1, 12)), c.Matrix(inner, c.Between(1, 5), c.Between(1, 20))
			from, product := c.Between(0, 12), c.Product(a, b)
			to := c.Between(from, 32)
			c.SameMatrix("a window of ab", c.OfPolys(f.PolyWindow(c.Polys(a), c.Polys(b), from, to)), oracle.Build(rows, b.Cols, func(i, j int) []uint64 {
				p := product.Rows[i][j]
				return c.Trim(p[min(from, len(p)):min(to, len(p))])
			}))
		})
	})
	if !slices.ContainsFunc(taken, func(m *trace.Method) bool { return m.Name == "product of polynomial matrices: Vandermonde matrices" }) {
		t.Error("no product took the method")
	}
}
