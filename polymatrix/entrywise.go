package polymatrix

import (
	"github.com/popov/popov/internal/block"
	"github.com/popov/popov/internal/block/contents"
	"github.com/popov/popov/internal/block/view"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/ring"
)

// each applies change, which returns trimmed coefficients, to each entry.
func (a *Matrix[E]) each(change func(f *block.Field, p view.Vec) view.Vec) *Matrix[E] {
	f, entries := a.field(), a.entries()
	return (*Matrix[E])(build(f, entries.Rows, entries.Cols, func(i, j int) view.Vec { return change(f, entries.At(i, j)) }))
}

func pairwise(a, b *work, operation func(f *block.Field, p, q view.Vec) view.Vec) *work {
	f, left, right := a.field(), a.entries(), b.entries()
	return build(f, left.Rows, left.Cols, func(i, j int) view.Vec { return operation(f, left.At(i, j), right.At(i, j)) })
}

// Add returns a + b.
func (a *Matrix[E]) Add(b *Matrix[E]) *Matrix[E] {
	return (*Matrix[E])(pairwise((*work)(a), a.operand(b, a.shape() == b.shape(), "add"), (*block.Field).AddPolys))
}

// Sub returns a - b.
func (a *Matrix[E]) Sub(b *Matrix[E]) *Matrix[E] {
	return (*Matrix[E])(pairwise((*work)(a), a.operand(b, a.shape() == b.shape(), "subtract"), (*block.Field).SubPolys))
}

// Neg returns -a.
func (a *Matrix[E]) Neg() *Matrix[E] { return a.each((*block.Field).Negated) }

// Scale returns c·a.
func (a *Matrix[E]) Scale(c ring.Poly[E]) *Matrix[E] {
	factor := job.Must(contents.Poly(c).CoeffsIn(a.field()))
	return a.each(func(f *block.Field, p view.Vec) view.Vec { return f.Trim(f.MulPolys(factor, p)) })
}

// Shift returns x^k·a. If k is negative, the terms that would fall below degree 0 are dropped.
func (a *Matrix[E]) Shift(k int) *Matrix[E] {
	return a.each(func(f *block.Field, p view.Vec) view.Vec { return f.Shifted(p, k) })
}

// Truncate returns a modulo x^n.
func (a *Matrix[E]) Truncate(n int) *Matrix[E] {
	return a.each(func(f *block.Field, p view.Vec) view.Vec { return f.Window(p, 0, n) })
}

// Trace returns the sum of the diagonal of a square matrix.
func (a *Matrix[E]) Trace() ring.Poly[E] {
	a.shape().RequireSquare()
	sum := ring.Poly[E](contents.NewPoly(a.field(), view.Vec{}))
	for i := range a.Rows() {
		sum = sum.Add(a.At(i, i))
	}
	return sum
}
