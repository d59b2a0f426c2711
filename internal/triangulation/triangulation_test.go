package triangulation_test

import (
	"testing"

	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/check/seeded"
	"github.com/popov/popov/internal/check/unit"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/storage/view"
	"github.com/popov/popov/internal/triangulation"
	"github.com/popov/popov/polymatrix"
)

func TestMain(m *testing.M) { seeded.Main(m) }

func TestSplitDownToEntries(t *testing.T) {
	type polyMatrix = polymatrix.Matrix[arith.Element]
	unit.Check(t, func(c *unit.Case) {
		n := c.Between(1, 6)
		a := c.Matrix(n, n, 4)
		a.Rows[c.Between(0, n-1)] = c.Matrix(1, n, 20).Rows[0]
		var entries []view.Vec
		cofactor := triangulation.Split(contents.NewPolyMatrix[polyMatrix](c.W.In(t.Context()), c.Polys(a)), func(block *polyMatrix, _ bool) bool {
			if block.Rows() == 1 {
				entries = append(entries, contents.Coeffs(block.At(0, 0)))
			}
			return block.Rows() == 1
		})
		c.Same("the determinant", cofactor.Times(c.W, entries), c.Determinant(a))
	})
}
