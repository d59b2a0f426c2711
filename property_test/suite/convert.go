package suite

import (
	"slices"

	"github.com/popov/popov/internal/check/oracle"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/polymatrix"
	"github.com/popov/popov/ring"
)

func (c *trial[E]) poly(coeffs []E) ring.Poly[E] { return must(ring.NewPoly(c.f, coeffs...)) }

func (c *trial[E]) polyMatrix(a oracle.Matrix[E]) *polymatrix.Matrix[E] {
	input := must(polymatrix.FromFunc(c.f, len(a.Rows), a.Cols, func(i, j int) ring.Poly[E] { return c.poly(a.Rows[i][j]) }))
	c.inputs = append(c.inputs, func() { c.sameMatrix("an input, afterwards", plain(input), a) })
	return input
}

func (c *trial[E]) dense(a oracle.Matrix[E]) *matrix.Dense[E] {
	var entries []E
	for _, p := range slices.Concat(a.Rows...) {
		entries = append(entries, c.naive.Coeff(p, 0))
	}
	input := must(matrix.FromSlice(c.f, len(a.Rows), a.Cols, entries))
	c.inputs = append(c.inputs, func() { c.sameMatrix("an input, afterwards", c.plainDense(input), a) })
	return input
}

func plain[E any](a *polymatrix.Matrix[E]) oracle.Matrix[E] {
	return oracle.Build(a.Rows(), a.Cols(), func(i, j int) []E { return a.At(i, j).Coeffs() })
}

func (c *trial[E]) plainDense(a *matrix.Dense[E]) oracle.Matrix[E] {
	return oracle.Build(a.Rows(), a.Cols(), func(i, j int) []E { return c.naive.Term(a.At(i, j), 0) })
}

func (c *trial[E]) samePoly(what string, got ring.Poly[E], want []E) {
	c.t.Helper()
	if !c.naive.Equal(got.Coeffs(), want) {
		c.t.Fatalf("%s is %v, want %v", what, got, c.poly(want))
	}
}

func (c *trial[E]) equalMatrices(a, b oracle.Matrix[E]) bool {
	return a.Cols == b.Cols && slices.EqualFunc(a.Rows, b.Rows, func(p, q [][]E) bool { return slices.EqualFunc(p, q, c.naive.Equal) })
}

func (c *trial[E]) sameMatrix(what string, got, want oracle.Matrix[E]) {
	c.t.Helper()
	if !c.equalMatrices(got, want) {
		c.t.Fatalf("%s is\n%v\nwant\n%v", what, c.polyMatrix(got), c.polyMatrix(want))
	}
}

func (c *trial[E]) sameRowSpace(what string, got, want oracle.Matrix[E]) {
	c.t.Helper()
	c.sameMatrix("the Hermite form of "+what, c.naive.Hermite(got), c.naive.Hermite(want))
}

func (c *trial[E]) rank(a oracle.Matrix[E]) int { return len(c.naive.Hermite(a).Rows) }
