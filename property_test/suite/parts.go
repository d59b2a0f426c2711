package suite

import (
	"slices"

	"github.com/popov/popov/internal/check/oracle"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/polymatrix"
	"github.com/popov/popov/ring"
)

// eitherMatrix is what the two matrix types share. M is the type itself, and T that of an entry.
type eitherMatrix[M, T any] interface {
	At(i, j int) T
	Row(i int) []T
	Column(j int) []T
	SelectRows(rows []int) M
	SelectColumns(cols []int) M
	Stack(b M) M
	Augment(b M) M
	Map(change func(i, j int, x T) T) M
	Neg() M
	Scale(c T) M
	MulVec(v []T) []T
	Trace() T
}

// kind ties one matrix type to the oracles.
type kind[E, M, T any] struct {
	draw       func(rows, cols int) oracle.Matrix[E]
	build      func(oracle.Matrix[E]) M
	plain      func(M) oracle.Matrix[E]
	plainEntry func(T) []E
	zero       func(rows, cols int) (M, error)
	diagonal   func(entries []T) (M, error)
	fromRows   func(rows [][]T) (M, error)
}

func (c *trial[E]) matrixParts() {
	checkParts(c, kind[E, *matrix.Dense[E], E]{
		c.constant, c.dense, c.plainDense, func(x E) []E { return c.naive.Term(x, 0) },
		func(rows, cols int) (*matrix.Dense[E], error) { return matrix.Zero(c.f, rows, cols) },
		func(entries []E) (*matrix.Dense[E], error) { return matrix.Diagonal(c.f, entries...) },
		func(rows [][]E) (*matrix.Dense[E], error) { return matrix.FromRows(c.f, rows) },
	})
	p := c.monic(c.upTo("degree", 4, 0))
	c.sameMatrix("the companion", c.plainDense(must(matrix.Companion(c.poly(p).Scale(c.nonzero())))), c.companions([][]E{p}))
}

func (c *trial[E]) polyMatrixParts() {
	checkParts(c, kind[E, *polymatrix.Matrix[E], ring.Poly[E]]{
		func(rows, cols int) oracle.Matrix[E] { return c.filled(rows, cols, 3, c.elements()) }, c.polyMatrix, plain[E], ring.Poly[E].Coeffs,
		func(rows, cols int) (*polymatrix.Matrix[E], error) { return polymatrix.Zero(c.f, rows, cols) },
		func(entries []ring.Poly[E]) (*polymatrix.Matrix[E], error) {
			return polymatrix.Diagonal(c.f, entries...)
		},
		func(rows [][]ring.Poly[E]) (*polymatrix.Matrix[E], error) { return polymatrix.FromRows(c.f, rows) },
	})
}

func checkParts[E any, M eitherMatrix[M, T], T any](c *trial[E], k kind[E, M, T]) {
	m, n := 1+c.upTo("rows", 2, 2), 1+c.upTo("columns", 2, 2)
	a, b := k.draw(m, n), k.draw(m, n)
	left, right, i, j := k.build(a), k.build(b), c.random.IntN(m), c.random.IntN(n)
	asRow := func(v []T) oracle.Matrix[E] {
		return oracle.Build(1, len(v), func(_, l int) []E { return k.plainEntry(v[l]) })
	}
	rowsOf := func(a oracle.Matrix[E], rows ...int) oracle.Matrix[E] {
		return oracle.Build(len(rows), a.Cols, func(r, l int) []E { return a.Rows[rows[r]][l] })
	}
	stacked := func(a, b oracle.Matrix[E]) oracle.Matrix[E] {
		return oracle.Matrix[E]{Cols: a.Cols, Rows: slices.Concat(a.Rows, b.Rows)}
	}
	times := func(x []E, a oracle.Matrix[E]) oracle.Matrix[E] { return c.naive.Product(oracle.Scalar(m, x), a) }

	c.sameMatrix("a row", asRow(left.Row(i)), rowsOf(a, i))
	c.sameMatrix("a column", asRow(left.Column(j)), rowsOf(a.Transpose(), j))
	c.sameMatrix("some rows", k.plain(left.SelectRows([]int{i, 0, i})), rowsOf(a, i, 0, i))
	c.sameMatrix("some columns", k.plain(left.SelectColumns([]int{j, 0, j})), rowsOf(a.Transpose(), j, 0, j).Transpose())
	c.sameMatrix("a above b", k.plain(left.Stack(right)), stacked(a, b))
	c.sameMatrix("a beside b", k.plain(left.Augment(right)), stacked(a.Transpose(), b.Transpose()).Transpose())
	c.sameMatrix("a mapped to b", k.plain(left.Map(func(i, j int, _ T) T { return right.At(i, j) })), b)
	c.sameMatrix("-a", k.plain(left.Neg()), times(c.naive.Sub(nil, c.naive.One()), a))
	c.sameMatrix("xa", k.plain(left.Scale(right.At(i, j))), times(b.Rows[i][j], a))
	c.sameMatrix("av", asRow(left.MulVec(right.Row(i))), c.naive.Product(rowsOf(b, i), a.Transpose()))
	c.sameMatrix("zero", k.plain(must(k.zero(m, n))), times(nil, a))
	c.sameMatrix("two rows", k.plain(must(k.fromRows([][]T{left.Row(i), right.Row(i)}))), stacked(rowsOf(a, i), rowsOf(b, i)))

	square := must(k.diagonal(left.Row(i)))
	c.sameMatrix("a diagonal", k.plain(square), diagonal(a.Rows[i]))
	var trace []E
	for _, p := range a.Rows[i] {
		trace = c.naive.Add(trace, p)
	}
	c.samePoly("the trace", c.poly(k.plainEntry(square.Trace())), trace)
}

// longSums multiplies with a long inner dimension, and with every entry -1, which is what overflows a sum first.
func (c *trial[E]) longSums() {
	size, inner, length := 1+c.upTo("size", 0, 2), 1+c.upTo("inner", 0, 16*int(c.pace)), 1+c.upTo("length", 0, 4*int(c.pace))
	if c.choose("entries", "polynomials", "constants") == "constants" {
		inner, length = inner*int(c.pace*c.pace), 1
	}
	minusOnes := slices.Repeat([]E{c.f.Neg(c.f.One())}, length)
	var want []E
	for square, left := c.naive.Mul(minusOnes, minusOnes), inner; left > 0; left-- {
		want = c.naive.Add(want, square)
	}
	entry := c.poly(minusOnes)
	a := must(polymatrix.FromFunc(c.f, size, inner, func(int, int) ring.Poly[E] { return entry }))
	c.sameMatrix("the product", plain(a.Mul(a.Transpose())), oracle.Build(size, size, func(int, int) []E { return want }))
}
