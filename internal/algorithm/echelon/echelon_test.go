package echelon_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/algorithm/echelon"
	"github.com/popov/popov/internal/check/oracle"
	"github.com/popov/popov/internal/check/seeded"
	"github.com/popov/popov/internal/check/unit"
	"github.com/popov/popov/internal/route"
	"github.com/popov/popov/internal/run/job"
)

func TestMain(m *testing.M) { seeded.Main(m) }

func TestRankAndKernel(t *testing.T) {
	unit.Check(t, func(c *unit.Case) {
		rows, cols, inner := c.Between(0, 12), c.Between(0, 12), c.Between(0, 12)
		a := c.Product(c.Matrix(rows, inner, 1), c.Matrix(inner, cols, 1))
		rank := c.Rank(a)
		c.Require(echelon.Rank(c.W, c.Block(a)) == rank, "the rank of %v is not %d", a, rank)
		kernel := c.OfBlock(echelon.Kernel(c.W, echelon.Dependencies(c.W, c.Block(a)), rows))
		c.Require(c.Rank(kernel) == rows-rank, "the kernel of %v is not spanned by %v", a, kernel)
		c.SameMatrix("kernel·a", c.Product(kernel, a), c.Matrix(rows-rank, cols, 0))

		b := c.Product(c.Matrix(3, rows, 1), a)
		x, outside := echelon.Solve(c.W, c.Block(a), c.Block(b))
		c.Require(outside < 0, "row %d of %v is taken to be outside %v", outside, b, a)
		c.SameMatrix("x·a", c.Product(c.OfBlock(echelon.Spread(c.W, x, rows)), a), b)
	})
}

func TestDeterminantAndInverse(t *testing.T) {
	unit.Check(t, func(c *unit.Case) {
		n := c.Between(1, 12)
		a := c.Matrix(n, n, 1)
		want := c.Determinant(a)
		c.Same("the determinant", echelon.Determinant(c.W, c.Block(a)), want)
		if len(want) > 0 {
			c.SameMatrix("a⁻¹·a", c.Product(c.OfBlock(echelon.SolveIdentity(c.W, c.Block(a)).X), a), oracle.Scalar(n, c.One()))
		}
	})
}

func TestSolveColumns(t *testing.T) {
	unit.Check(t, func(c *unit.Case) {
		n := c.Between(0, 24)
		a, b := c.Matrix(n, n, 1), c.Matrix(n, c.Between(0, 3), 1)
		e := echelon.Of(c.W, c.Block(a), echelon.BlockFactors, 0)
		defer e.Release()
		if x := c.Block(b); e.Rank == n {
			e.SolveColumns(x)
			c.SameMatrix("a·x", c.Product(a, c.OfBlock(x)), b)
		}
	})
}

// Rows of bits must be this long before a leaf takes its steps in a window.
func TestLongRowsOfBits(t *testing.T) {
	const rows, cols, inner = 150, 700, 120
	f, source := route.Of(job.Must(field.NewPrime(2))), rand.New(rand.NewPCG(1, 1))
	for zeros := 0; zeros < 200; zeros += 40 { // which push the pivots out of the window
		left, right := f.NewBlock(rows, inner), f.NewBlock(inner, cols)
		for i := range rows {
			f.Draw(left.Row(i), source)
		}
		for i := range inner {
			f.Draw(right.Row(i), source)
			f.Clear(right.Row(i).Slice(30, 30+zeros))
		}
		a := f.Product(left, right)
		e := echelon.Of(f, a, echelon.BlockFactors, 0)
		plain := echelon.Of(f, a, echelon.TriangularFactors, 0) // whose leaves have one row
		if !slices.Equal(e.Independent, plain.Independent) || !slices.Equal(e.Columns, plain.Columns) {
			t.Errorf("with %d zero columns, the rank profiles depend on the leaves", zeros)
		}
		kernel := echelon.Kernel(f, echelon.Dependencies(f, a), rows)
		if !f.EqualBlocks(f.Product(kernel, a), f.ZeroBlock(rows-e.Rank, cols)) || e.Rank != inner {
			t.Errorf("with %d zero columns, the rank is %d, or the kernel is wrong", zeros, e.Rank)
		}
	}
}
