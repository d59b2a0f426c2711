package krylov_test

import (
	"testing"

	"github.com/popov/popov/internal/algorithm/krylov"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/check/oracle"
	"github.com/popov/popov/internal/check/seeded"
	"github.com/popov/popov/internal/check/unit"
	"github.com/popov/popov/internal/storage/view"
)

func TestMain(m *testing.M) { seeded.Main(m) }

// A naiveBox shows the package nothing of its matrix but products.
type naiveBox struct {
	c *unit.Case
	a unit.Matrix
}

func (b naiveBox) Size() int      { return b.a.Cols }
func (b naiveBox) DenseRows() int { return b.a.Cols }

func (b naiveBox) Apply(next, rows view.Block) {
	b.c.W.CopyBlock(next, b.c.Block(b.c.Product(b.c.OfBlock(rows), b.a)))
}

func TestFrobenius(t *testing.T) {
	unit.Check(t, func(c *unit.Case) {
		n, inner := c.Between(1, 5), c.Between(0, 5)
		a := c.Product(c.Matrix(n, inner, 1), c.Matrix(inner, n, 1))
		want := c.SmithOfCharacteristic(a)
		for _, operator := range []*krylov.Operator{krylov.Of(c.W, c.Block(a)), krylov.OfBlackBox(c.W, naiveBox{c, a})} {
			c.SameList("the list of invariant factors", operator.InvariantFactors(), want)
			factors, basis := operator.Frobenius()
			p := c.OfBlock(basis)
			c.Require(c.Rank(p) == n, "the basis %v is singular", p)
			c.SameMatrix("P·A", c.Product(p, a), c.Product(c.OfBlock(c.W.Companions(factors)), p))
		}
	})
}

func TestCayleyHamilton(t *testing.T) {
	unit.Check(t, func(c *unit.Case) {
		n := c.Between(1, 10)
		a := c.Matrix(n, n, 1)
		p := c.Add(c.Mul(c.CharPoly(a), c.Monic(3)), []uint64{0, 1})
		c.SameMatrix("a multiple of χ(a), plus a,", c.OfBlock(krylov.Polynomial(c.W, c.Vec(p), c.Block(a))), a)
	})
}

func TestFunction(t *testing.T) {
	unit.Check(t, func(c *unit.Case) {
		n := c.Between(1, 10)
		inner, exponent := c.Between(n/2, n+2), c.Between(0, 2*n)
		a, want := c.Product(c.Matrix(n, inner, 1), c.Matrix(inner, n, 1)), oracle.Scalar(n, c.One())
		for range exponent {
			want = c.Product(want, a)
		}
		got := krylov.Of(c.W, c.Block(a)).Function(func(m arith.Modulus) view.Vec { return c.W.Reduce(c.W.Shifted(c.W.One(), exponent), m) })
		c.SameMatrix("a power of a", c.OfBlock(got), want)
	})
}
