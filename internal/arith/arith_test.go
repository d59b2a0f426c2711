package arith_test

import (
	"math/big"
	"slices"
	"testing"

	"github.com/popov/popov/internal/check/seeded"
	"github.com/popov/popov/internal/check/unit"
	"github.com/popov/popov/internal/storage/strided"
)

func TestMain(m *testing.M) { seeded.Main(m) }

func TestMultiply(t *testing.T) {
	unit.Check(t, func(c *unit.Case) {
		rows, inner, cols := c.Between(0, 12), c.Between(0, 12), c.Between(0, 12)
		a, b := c.Matrix(rows, inner, 1), c.Matrix(inner, cols, 1)
		product := c.W.Product(c.Block(a), c.Block(b))
		c.SameMatrix("ab", c.OfBlock(product), c.Product(a, b))
		c.W.Multiply(strided.Subtract, product, c.Block(a), c.Block(b))
		c.SameMatrix("ab - ab", c.OfBlock(product), c.Matrix(rows, cols, 0))
	})
}

func TestPolynomials(t *testing.T) {
	unit.Check(t, func(c *unit.Case) {
		a, b, m := c.Poly(70), c.Poly(70), c.Monic(c.Between(1, 30))
		product := c.Mul(a, b)
		c.Same("ab", c.W.MulPolys(c.Vec(a), c.Vec(b)), product)
		from := c.Between(0, len(product))
		to := c.Between(from, len(product))
		c.Same("a window of ab", c.W.MulWindow(c.Vec(a), c.Vec(b), from, to), c.Trim(product[from:to]))
		c.Same("-a", c.W.Negated(c.Vec(a)), c.Sub(nil, a))
		c.Same("da/dx", c.W.Derivative(c.Vec(a)), c.Derivative(a))

		q, r := c.W.DivMod(c.Vec(product), c.Vec(m))
		wantQ, wantR := c.DivMod(product, m)
		c.Same("the quotient", q, wantQ)
		c.Same("the remainder", r, wantR)
		c.Same("the quotient alone", c.W.Quo(c.Vec(product), c.Vec(m)), wantQ)
		c.Same("the remainder by Barrett's method", c.W.Reduce(c.Vec(product), c.W.NewModulus(c.Vec(m))), wantR)
		zeros := c.W.Zeros(len(m) + from)
		c.Require(c.W.Quo(zeros, c.Vec(m)).Len() == from+1, "the quotient of %d zeros does not keep its length", zeros.Len())
		modulus, exponent := c.W.NewModulus(c.Vec(m)), new(big.Int).SetUint64(c.Random.Uint64()>>c.Between(0, 64))
		c.Same("the power", c.W.PowMod(c.W.Reduce(c.Vec(a), modulus), exponent, modulus), c.PowMod(a, exponent, m))
	})
}

func TestCompose(t *testing.T) {
	unit.Check(t, func(c *unit.Case) {
		m := c.Monic(c.Between(1, 10))
		p, h := c.Poly(20), c.Poly(len(m)-1)
		var want []uint64
		for _, coefficient := range slices.Backward(p) {
			_, want = c.DivMod(c.Add(c.Mul(want, h), c.Term(coefficient, 0)), m)
		}
		c.Same("p(h)", c.W.NewComposer(c.Vec(h), c.W.NewModulus(c.Vec(m)), 20, 1).Compose(c.Vec(p)), want)
	})
}

func TestPolyProduct(t *testing.T) {
	unit.Check(t, func(c *unit.Case) {
		inner, length := c.Between(1, 5), c.Between(1, 20)
		a, b := c.Matrix(c.Between(1, 5), inner, length), c.Matrix(inner, c.Between(1, 5), length)
		c.SameMatrix("ab", c.OfPolys(c.W.PolyProduct(c.Polys(a), c.Polys(b))), c.Product(a, b))
	})
}
