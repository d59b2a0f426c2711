package suite

import (
	"context"
	"errors"
	"slices"

	"github.com/popov/popov/det"
	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/check/oracle"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/matrix/sparse"
	"github.com/popov/popov/ring"
)

// The sparse routines are compared with their dense twins, which the oracles check.

// scattered draws a matrix with a few entries in each row. Some rows repeat others, and over the rationals 1 and -1 have a method of their own.
func (c *trial[E]) scattered(rows, cols int) oracle.Matrix[E] {
	weight, hasUnits := 1+c.random.IntN(4), c.choose("sparse entries", "any", "units") == "units"
	a := oracle.Build(rows, cols, func(int, int) []E {
		if c.random.IntN(cols) >= weight {
			return nil
		} else if hasUnits {
			return c.naive.Term(field.FromInt(c.f, 1-2*c.random.Int64N(2)), 0)
		}
		return c.coeffs(1, c.element)
	})
	for range c.random.IntN(3) * min(rows, 1) {
		a.Rows[c.random.IntN(rows)] = slices.Clone(a.Rows[c.random.IntN(rows)])
	}
	return a
}

// sparse gives the entries in a drawn order, with some of the zeros.
func (c *trial[E]) sparse(a oracle.Matrix[E]) *sparse.Matrix[E] {
	var entries []sparse.Entry[E]
	for _, at := range c.random.Perm(len(a.Rows) * a.Cols) {
		if i, j := at/a.Cols, at%a.Cols; len(a.Rows[i][j]) > 0 || at%7 == 0 {
			entries = append(entries, sparse.Entry[E]{Row: i, Col: j, Value: c.naive.Coeff(a.Rows[i][j], 0)})
		}
	}
	input := must(sparse.FromEntries(c.f, len(a.Rows), a.Cols, entries))
	c.inputs = append(c.inputs, func() { c.sameMatrix("a sparse input, afterwards", c.plainDense(must(input.Dense())), a) })
	return input
}

func (c *trial[E]) sparseParts() {
	a := c.scattered(c.upTo("rows", 2, 5), c.upTo("columns", 2, 5))
	s, b := c.sparse(a), c.filled(a.Cols, c.upTo("width", 0, 9), 1, c.elements())
	c.sameMatrix("ab", c.plainDense(s.Mul(c.dense(b))), c.naive.Product(a, b))
	c.sameMatrix("the transpose", c.plainDense(must(s.Transpose().Dense())), a.Transpose())
	c.sameMatrix("the entries", oracle.Build(s.Rows(), s.Cols(), func(i, j int) []E { return c.naive.Term(s.At(i, j), 0) }), a)
	listed := slices.Collect(must(sparse.FromDense(c.dense(a))).Entries())
	c.require(len(listed) == s.Len(), "%d entries are listed, of %d", len(listed), s.Len())
	for _, e := range listed {
		c.require(len(a.Rows[e.Row][e.Col]) > 0 && c.f.Equal(e.Value, a.Rows[e.Row][e.Col][0]), "entry (%d, %d) is wrong", e.Row, e.Col)
	}
}

func (c *trial[E]) sparseElimination() {
	m, n := c.upTo("rows", 3, 7), c.upTo("columns", 3, 7)
	if c.choose("shape", "any", "square") == "square" {
		n = m
	}
	a := c.scattered(m, n)
	for i := 0; i < min(m, n) && n%2 == 0; i++ { // most are otherwise singular
		a.Rows[i][(i+1)%n] = c.naive.Term(c.nonzero(), 0)
	}
	s, d := c.sparse(a), c.dense(a)
	c.require(must(sparse.Rank(ctx, s)) == must(matrix.Rank(ctx, d)), "the rank differs")
	c.require(m != n || c.f.Equal(must(sparse.Determinant(ctx, s)), must(matrix.Determinant(ctx, d))), "the determinant differs")
	c.sameMatrix("the left kernel", c.plainDense(must(sparse.LeftKernel(ctx, s))), c.plainDense(must(matrix.LeftKernel(ctx, d))))
	c.sameMatrix("the right kernel", c.plainDense(must(sparse.RightKernel(ctx, s))), c.plainDense(must(matrix.RightKernel(ctx, d))))

	b := c.dense(c.scattered(2, n))
	if c.choose("system", "solvable", "any") == "solvable" {
		b = c.dense(c.scattered(2, m)).Mul(d)
	}
	want, wantErr := matrix.SolveLeft(ctx, d, b)
	x, err := sparse.SolveLeft(ctx, s, b)
	y, rightErr := sparse.SolveRight(ctx, s.Transpose(), b.Transpose())
	if wantErr != nil {
		c.require(errors.Is(err, matrix.ErrNoSolution) && errors.Is(rightErr, matrix.ErrNoSolution), "an inconsistent system gave %v and %v", err, rightErr)
		return
	}
	c.sameMatrix("the left solution", c.plainDense(must(x, err)), c.plainDense(want))
	c.sameMatrix("the right solution", c.plainDense(must(y, rightErr).Transpose()), c.plainDense(want))
}

// A multiplier is an operator that hides its matrix.
type multiplier[E any] struct{ a *matrix.Dense[E] }

func (m multiplier[E]) Apply(_ context.Context, block *matrix.Dense[E]) (*matrix.Dense[E], error) {
	return m.a.Mul(block), nil
}

func (c *trial[E]) sparseSpectra() {
	n := c.upTo("size", 1, 5)
	a := c.scattered(n, n)
	if c.choose("source", "scattered", "families") == "families" {
		a = c.square(n)
	}
	d, s := c.dense(a), sparse.Square[E](c.sparse(a))
	if c.choose("given as", "entries", "entries", "operator") == "operator" {
		s = must(sparse.FromOperator(c.f, n, multiplier[E]{d}))
	}
	c.samePoly("the characteristic polynomial", must(sparse.CharPoly(ctx, s)), must(det.CharPoly(ctx, d)).Coeffs())
	c.samePoly("the minimal polynomial", must(sparse.MinPoly(ctx, s)), must(det.MinPoly(ctx, d)).Coeffs())
	got, want := must(sparse.InvariantFactors(ctx, s)), must(det.InvariantFactors(ctx, d))
	c.require(slices.EqualFunc(got, want, ring.Poly[E].Equal), "the invariant factors are %v, want %v", got, want)
}
