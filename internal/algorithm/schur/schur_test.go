package schur_test

import (
	"math"
	"slices"
	"testing"

	"github.com/popov/popov/internal/algorithm/schur"
	"github.com/popov/popov/internal/check/oracle"
	"github.com/popov/popov/internal/check/seeded"
	"github.com/popov/popov/internal/check/unit"
)

func TestMain(m *testing.M) { seeded.Main(m) }

func TestEliminationMatchesTheOracle(t *testing.T) {
	unit.Check(t, func(c *unit.Case) {
		rows, cols := c.Between(0, 12), c.Between(0, 12)
		if c.Between(0, 1) == 0 {
			cols = rows
		}
		a := oracle.Build(rows, cols, func(_, _ int) []uint64 { return c.Poly(c.Between(0, 1)) })
		entries, _ := c.W.SparseOf(c.Block(a), math.MaxInt)
		x, profile := schur.Canonical(c.W, entries), []int(nil)
		defer x.Release()
		for _, row := range c.Hermite(a).Rows {
			profile = append(profile, slices.IndexFunc(row, func(p []uint64) bool { return len(p) > 0 }))
		}
		c.Require(slices.Equal(slices.Sorted(slices.Values(x.Cols)), profile), "the pivot columns are %v, and should be %v", x.Cols, profile)
		b := c.Product(c.Matrix(3, cols, 1), a.Transpose())
		c.SameMatrix("a·z", c.Product(c.OfBlock(x.Solve(c.Block(b))), a.Transpose()), b)
		if rows == cols {
			c.Same("the determinant", schur.Determinant(c.W, entries), c.Determinant(a))
		}
	})
}
