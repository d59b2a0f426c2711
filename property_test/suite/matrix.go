package suite

import (
	"errors"
	"slices"

	"github.com/popov/popov/internal/check/oracle"
	"github.com/popov/popov/matrix"
)

func (c *trial[E]) matrixProduct() {
	m, k, n := c.upTo("rows", 2, 5), c.upTo("inner", 2, 5), c.upTo("columns", 0, 3*int(c.pace))
	a, b := c.filled(m, k, 1, c.elements()), c.filled(k, n, 1, c.elements())
	left, right, x := c.dense(a), c.dense(b), c.element()
	c.sameMatrix("ab", c.plainDense(left.Mul(right)), c.naive.Product(a, b))
	c.sameMatrix("ab, used again", c.plainDense(left.Mul(right).Transpose()), c.naive.Product(a, b).Transpose())
	c.sameMatrix("the transpose", c.plainDense(right.Transpose()), b.Transpose())
	c.sameMatrix("xa", c.plainDense(left.Scale(x)), c.naive.Product(oracle.Scalar(m, c.naive.Term(x, 0)), a))
	c.require(left.Add(left.Scale(x)).Sub(left).Equal(left.Scale(x)), "(a + xa) - a is not xa")
}

// columnProfile reads the column rank profile off the echelon form.
func (c *trial[E]) columnProfile(a oracle.Matrix[E]) (profile []int) {
	for _, row := range c.naive.Hermite(a).Rows {
		profile = append(profile, slices.IndexFunc(row, func(p []E) bool { return len(p) > 0 }))
	}
	return profile
}

func (c *trial[E]) isLowerTriangular(a *matrix.Dense[E]) bool {
	for i := range min(a.Rows(), a.Cols()) {
		for j := i; j < a.Cols(); j++ {
			if c.f.Equal(a.At(i, j), c.f.Zero()) == (i == j) {
				return false
			}
		}
	}
	return true
}

func (c *trial[E]) pluq() {
	a := c.constant(c.upTo("rows", 1, 5), c.upTo("columns", 1, 5))
	input := c.dense(a)
	f := must(matrix.Factorize(ctx, input))
	c.sameMatrix("LU", c.naive.Product(c.plainDense(f.L), c.plainDense(f.U)), c.plainDense(input.Submatrix(f.RowOrder, f.ColumnOrder)))
	c.require(c.isLowerTriangular(f.L) && c.isLowerTriangular(f.U.Transpose()), "a factor is not triangular")
	rows, columns := c.columnProfile(a.Transpose()), c.columnProfile(a)
	c.require(slices.Equal(f.RowRankProfile(), rows), "the row rank profile is %v, want %v", f.RowRankProfile(), rows)
	c.require(slices.Equal(f.ColumnRankProfile(), columns), "the column rank profile is %v, want %v", f.ColumnRankProfile(), columns)
	c.require(must(matrix.Rank(ctx, input)) == len(rows), "the rank is not %d", len(rows))

	c.sameMatrix("the reduced echelon form", c.plainDense(must(matrix.ReducedEchelon(ctx, input))), padded(c.naive.Hermite(a), len(a.Rows)))
	form, u, err := matrix.ReducedEchelonWithTransform(ctx, input)
	c.require(must(u, err).Mul(input).Equal(form) && form.Equal(must(matrix.ReducedEchelon(ctx, input))) && c.rank(c.plainDense(u)) == len(a.Rows), "the transform to that form is wrong")

	t, err := matrix.WeakPopovTransform(ctx, input)
	if len(rows) < len(a.Rows) {
		c.require(errors.Is(err, matrix.ErrSingular), "dependent rows gave %v", err)
		return
	}
	pivots := c.naive.Product(c.plainDense(t), a).Pivots(nil)
	slices.Sort(pivots)
	c.require(c.isLowerTriangular(t) && len(slices.Compact(pivots)) == len(rows), "the transform is wrong")
}

func (c *trial[E]) linearSystems() {
	m, n := c.upTo("rows", 1, 4), c.upTo("columns", 1, 4)
	a, b := c.constant(m, n), c.constant(3, n)
	if c.choose("system", "solvable", "any") == "solvable" {
		b = c.naive.Product(c.constant(3, m), a)
	}
	x, err := matrix.SolveLeft(ctx, c.dense(a), c.dense(b))
	if c.rank(oracle.Matrix[E]{Cols: n, Rows: slices.Concat(a.Rows, b.Rows)}) > c.rank(a) {
		c.require(errors.Is(err, matrix.ErrNoSolution), "an inconsistent system gave %v", err)
	} else {
		c.sameMatrix("xa", c.naive.Product(c.plainDense(x), a), b)
		c.require(must(matrix.SolveRight(ctx, c.dense(a.Transpose()), c.dense(b.Transpose()))).Equal(x.Transpose()), "SolveRight differs")
	}
	kernel := must(matrix.RightKernel(ctx, c.dense(a.Transpose()))).Transpose()
	c.require(kernel.Rows() == m-c.rank(a), "the kernel has %d rows", kernel.Rows())
	c.sameRowSpace("the kernel", c.plainDense(kernel), c.naive.Relations(a, oracle.Matrix[E]{}))

	square := c.square(m)
	determinant := c.naive.Determinant(square)
	c.samePoly("the determinant", c.poly([]E{must(matrix.Determinant(ctx, c.dense(square)))}), determinant)
	if inverse, err := matrix.Inverse(ctx, c.dense(square)); len(determinant) == 0 {
		c.require(errors.Is(err, matrix.ErrSingular), "a singular matrix gave %v", err)
	} else {
		c.sameMatrix("a·a⁻¹", c.naive.Product(square, c.plainDense(inverse)), oracle.Scalar(m, c.naive.One()))
	}
}

func (c *trial[E]) triangular() {
	n := c.upTo("size", 1, 4)
	a, b := c.filled(n, n, 1, c.nonzero), c.constant(n, 3)
	triangle := func(side int) oracle.Matrix[E] {
		return oracle.Build(n, n, func(i, j int) []E {
			if side*(i-j) >= 0 {
				return a.Rows[i][j]
			}
			return nil
		})
	}
	c.sameMatrix("lx", c.naive.Product(triangle(1), c.plainDense(must(matrix.SolveLower(ctx, c.dense(a), c.dense(b))))), b)
	c.sameMatrix("ux", c.naive.Product(triangle(-1), c.plainDense(must(matrix.SolveUpper(ctx, c.dense(a), c.dense(b))))), b)
}
