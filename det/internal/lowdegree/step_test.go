package lowdegree_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/popov/popov/det/internal/lowdegree"
	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/check/oracle"
	"github.com/popov/popov/internal/check/unit"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/polymatrix"
)

// These are the cases that docs/low-degree.md works by hand.
func TestWorkedCases(t *testing.T) {
	for text, want := range map[string]string{
		"[1 2 1 1; 0 1 0 1; 1 0 0 1; 0 1 2 3]": "[[x^2 - 3*x + 1, -4*x + 5], [ -2*x + 2, x^2 - 2*x + 4]] matrix(0, 0)",
		"[1 2 1 1; 0 1 2 2; 1 0 0 1; 0 1 2 1]": "[[x^2 - 7*x + 7, -2*x + 3], [ 8, x + 3]] [[x + 1]]",
	} {
		m, err := matrix.Read(field.Rationals{}, strings.NewReader(text))
		if err != nil {
			t.Fatal(err)
		}
		b, quotient := lowdegree.Characteristic(contents.OpenDense(m).Field(), contents.OpenDense(m).Entries()).Step()
		if got := strings.Join(strings.Fields(fmt.Sprint(b.PolyMatrix(), quotient.PolyMatrix())), " "); got != want {
			t.Errorf("%s gave %s", text, got)
		}
	}
}

func TestStepOnSeveralLayers(t *testing.T) {
	unit.Check(t, func(c *unit.Case) {
		n := c.Between(2, 6)
		degrees := ints.Map(n, func(int) int { return c.Between(1, 4) })
		a := oracle.Build(n, n, func(i, j int) []uint64 {
			if i == j {
				return c.Monic(degrees[i])
			}
			return c.Poly(degrees[i])
		})
		b, quotient := lowdegree.From(contents.NewPolyMatrix[polymatrix.Matrix[arith.Element]](c.W.In(t.Context()), c.Polys(a))).Step()
		determinant := func(m *lowdegree.Matrix) []uint64 {
			return c.Determinant(c.OfPolys(contents.Open(m.PolyMatrix()).Entries()))
		}
		c.Same("det B · det Q", c.Vec(c.Mul(determinant(b), determinant(quotient))), c.Determinant(a))
	})
}
