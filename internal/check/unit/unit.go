// Package unit draws the cases of the tests that stand beside each algorithm.
// A case is a prime field, with the usual thresholds or the lowest, and small values over it in the form that the oracles take.
package unit

import (
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/check/oracle"
	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/kernel/tuning"
	"github.com/popov/popov/internal/route"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// A Matrix is one of polynomials. A constant matrix has entries of at most one coefficient.
type Matrix = oracle.Matrix[uint64]

// A Case is one run of a property.
type Case struct {
	*rapid.T
	oracle.Naive[uint64]
	P uint64
	// W is the working field of F.
	W      *arith.Field
	Random *rand.Rand
}

// Check runs the property on a prime of each store: bits, bytes, and words with and without transforms.
func Check(t *testing.T, property func(c *Case)) {
	t.Helper()
	rapid.Check(t, func(t *rapid.T) {
		seed := rapid.Uint64().Draw(t, "seed")
		for _, p := range []uint64{2, 3, 998244353, 1<<61 - 1} {
			for k, limits := range []*tuning.Thresholds{&tuning.Default, &tuning.Minimal} {
				f := route.Tuned(job.Must(field.NewPrime(p)), simd.Setup{Tier: simd.Active(), Limits: limits})
				property(&Case{t, oracle.Naive[uint64]{F: f}, p, route.Of(f), rand.New(rand.NewPCG(seed, p+uint64(k)))})
			}
		}
	})
}

// Between draws an integer, with both ends included.
func (c *Case) Between(least, most int) int { return least + c.Random.IntN(most-least+1) }

// Poly draws a polynomial of at most so many coefficients.
func (c *Case) Poly(most int) []uint64 { return c.Trim(c.elements(c.Between(0, most))) }

// Monic draws a monic polynomial of this degree.
func (c *Case) Monic(degree int) []uint64 { return append(c.elements(degree), 1) }

func (c *Case) elements(n int) []uint64 {
	v := make([]uint64, n)
	for i := range v {
		v[i] = c.Random.Uint64N(c.P)
	}
	return v
}

// Matrix draws one whose entries have at most so many coefficients.
func (c *Case) Matrix(rows, cols, length int) Matrix {
	return oracle.Build(rows, cols, func(_, _ int) []uint64 { return c.Poly(length) })
}

// Vec returns p in the working field.
func (c *Case) Vec(p []uint64) view.Vec { return arith.PackValid(c.W, p) }

// Block returns a constant matrix in the working field.
func (c *Case) Block(a Matrix) view.Block {
	b := c.W.ZeroBlock(len(a.Rows), a.Cols)
	for i, row := range a.Rows {
		for j, p := range row {
			c.W.CopyPadded(b.At(i, j), c.Vec(p))
		}
	}
	return b
}

// Polys returns a in the working field.
func (c *Case) Polys(a Matrix) view.Polys {
	b := strided.Make[view.Vec](len(a.Rows), a.Cols)
	for at := range b.Data {
		b.Data[at] = c.Vec(a.Rows[at/a.Cols][at%a.Cols])
	}
	return b
}

// OfVec is the inverse of Vec. It drops the zeros at the top.
func (c *Case) OfVec(v view.Vec) []uint64 { return c.Trim(arith.Unpack[uint64](c.W, v)) }

// OfBlock is the inverse of Block.
func (c *Case) OfBlock(b view.Block) Matrix {
	return oracle.Build(b.Rows, b.Cols, func(i, j int) []uint64 { return c.OfVec(b.At(i, j)) })
}

// OfPolys is the inverse of Polys.
func (c *Case) OfPolys(b view.Polys) Matrix {
	return oracle.Build(b.Rows, b.Cols, func(i, j int) []uint64 { return c.OfVec(b.At(i, j)) })
}

// Require fails the case unless the condition holds.
func (c *Case) Require(condition bool, format string, args ...any) {
	if c.Helper(); !condition {
		c.Fatalf("over GF(%d), "+format, append([]any{c.P}, args...)...)
	}
}

// Same requires that got is the polynomial want.
func (c *Case) Same(what string, got view.Vec, want []uint64) {
	c.Helper()
	c.Require(c.Equal(c.OfVec(got), want), "%s is %v, and should be %v", what, c.OfVec(got), want)
}

// SameMatrix requires that two matrices are equal.
func (c *Case) SameMatrix(what string, got, want Matrix) {
	c.Helper()
	sameRow := func(a, b [][]uint64) bool { return slices.EqualFunc(a, b, c.Equal) }
	c.Require(got.Cols == want.Cols && slices.EqualFunc(got.Rows, want.Rows, sameRow), "%s is %v, and should be %v", what, got.Rows, want.Rows)
}

// Rank is the number of rows of the Hermite form.
func (c *Case) Rank(a Matrix) int { return len(c.Hermite(a).Rows) }

// SmithOfCharacteristic returns the invariant factors of xI - a other than 1.
func (c *Case) SmithOfCharacteristic(a Matrix) [][]uint64 {
	return slices.DeleteFunc(c.Smith(oracle.Build(a.Cols, a.Cols, func(i, j int) []uint64 {
		if i == j {
			return c.Sub([]uint64{0, 1}, a.Rows[i][j])
		}
		return c.Sub(nil, a.Rows[i][j])
	})), func(factor []uint64) bool { return len(factor) == 1 })
}

// SameList requires that got is the list of polynomials want.
func (c *Case) SameList(what string, got []view.Vec, want [][]uint64) {
	c.Helper()
	c.SameMatrix(what, c.OfPolys(strided.Over(got, 1, len(got))), Matrix{Cols: len(want), Rows: [][][]uint64{want}})
}
