package polymatrix

import (
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/storage/view"
	"github.com/popov/popov/ring"
)

// each applies change, which returns trimmed coefficients, to each entry.
func (a *Matrix[E]) each(change func(f *arith.Field, p view.Vec) view.Vec) *Matrix[E] {
	f, entries := a.field(), a.entries()
	return public[E](build(f, entries.Rows, entries.Cols, func(i, j int) view.Vec { return change(f, entries.At(i, j)) }))
}

func pairwise(a, b *work, operation func(f *arith.Field, p, q view.Vec) view.Vec) *work {
	f, left, right := a.field(), a.entries(), b.entries()
	return build(f, left.Rows, left.Cols, func(i, j int) view.Vec { return operation(f, left.At(i, j), right.At(i, j)) })
}

// Add returns a + b.
func (a *Matrix[E]) Add(b *Matrix[E]) *Matrix[E] {
	return public[E](pairwise(a.working(), a.operand(b, a.shape() == b.shape(), "add"), (*arith.Field).AddPolys))
}

// Sub returns a - b.
func (a *Matrix[E]) Sub(b *Matrix[E]) *Matrix[E] {
	return public[E](pairwise(a.working(), a.operand(b, a.shape() == b.shape(), "subtract"), (*arith.Field).SubPolys))
}

// Neg returns -a.
func (a *Matrix[E]) Neg() *Matrix[E] { return a.each((*arith.Field).Negated) }

// Scale returns c·a.
func (a *Matrix[E]) Scale(c ring.Poly[E]) *Matrix[E] {
	factor := job.Must(contents.OpenPoly(c).CoeffsIn(a.field()))
	return a.each(func(f *arith.Field, p view.Vec) view.Vec { return f.Trim(f.MulPolys(factor, p)) })
}

// Shift returns x^k·a. If k is negative, the terms that would fall below degree 0 are dropped.
func (a *Matrix[E]) Shift(k int) *Matrix[E] {
	return a.each(func(f *arith.Field, p view.Vec) view.Vec { return f.Shifted(p, k) })
}

// Truncate returns a modulo x^n.
func (a *Matrix[E]) Truncate(n int) *Matrix[E] {
	return a.each(func(f *arith.Field, p view.Vec) view.Vec { return f.Window(p, 0, n) })
}

// Trace returns the sum of the diagonal of a square matrix.
func (a *Matrix[E]) Trace() ring.Poly[E] {
	a.shape().RequireSquare()
	sum := contents.NewPoly[ring.Poly[E]](a.field(), view.Vec{})
	for i := range a.Rows() {
		sum = sum.Add(a.At(i, i))
	}
	return sum
}
