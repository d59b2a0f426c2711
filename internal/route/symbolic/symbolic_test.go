package symbolic_test

import (
	"testing"

	"github.com/popov/popov/internal/algorithm/echelon"
	"github.com/popov/popov/internal/check/seeded"
	"github.com/popov/popov/internal/check/unit"
	"github.com/popov/popov/internal/fields/fraction"
	"github.com/popov/popov/internal/route"
	"github.com/popov/popov/internal/route/profile"
	"github.com/popov/popov/internal/route/symbolic"
	"github.com/popov/popov/internal/storage/view"
)

func TestMain(m *testing.M) { seeded.Main(m) }

// A matrix of polynomials is one of fractions, and the oracles know its determinant and its rank.
func TestPolynomialMatrices(t *testing.T) {
	unit.Check(t, func(c *unit.Case) {
		n, inner, f := c.Between(1, 4), c.Between(1, 4), route.NewFractions(c.W, "t")
		a := c.Product(c.Matrix(n, inner, 3), c.Matrix(inner, n, 2))
		entries := fraction.Polynomials(c.Polys(a))
		determinant, ok := symbolic.Over(f).Determinant(entries)
		c.Require(ok, "the determinant gave up")
		c.Same("the determinant", view.Slice[fraction.Fraction](determinant)[0].Num, c.Determinant(a))

		dependent, ok := profile.Dependencies(f, n, symbolic.Over(f).Guesses(entries))
		c.Require(ok && len(dependent.Independent) == c.Rank(a), "the rank profile is %v", dependent.Independent)
		kernel := echelon.Kernel(f, dependent, n)
		c.Require(f.IsZero(f.Flat(f.Product(kernel, entries))), "the kernel does not kill %v", a.Rows)
	})
}
