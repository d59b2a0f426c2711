package polymatrix

import (
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/strided"
)

// mapped applies change, which returns trimmed coefficients, to each entry.
func (a *Matrix[E]) mapped(change func(i, j int, p []E) []E) *Matrix[E] {
	b := zero(a.field, a.Rows(), a.Cols())
	for i := range a.Rows() {
		row := b.entries.Row(i)
		for j, p := range a.entries.Row(i) {
			row[j] = change(i, j, p)
		}
	}
	return b
}

// Add returns a + b.
func (a *Matrix[E]) Add(b *Matrix[E]) *Matrix[E] {
	a.mustFit(b, strided.SameShape(a.entries, b.entries), "add")
	o := arith.Plain(a.field)
	return a.mapped(func(i, j int, p []E) []E { return o.AddPolys(p, b.entries.At(i, j)) })
}

// Sub returns a - b.
func (a *Matrix[E]) Sub(b *Matrix[E]) *Matrix[E] {
	a.mustFit(b, strided.SameShape(a.entries, b.entries), "subtract")
	o := arith.Plain(a.field)
	return a.mapped(func(i, j int, p []E) []E { return o.SubPolys(p, b.entries.At(i, j)) })
}

// Neg returns -a.
func (a *Matrix[E]) Neg() *Matrix[E] { return zero(a.field, a.Rows(), a.Cols()).Sub(a) }

// Shift returns x^k·a. If k is negative, the terms that would fall below degree 0 are dropped.
func (a *Matrix[E]) Shift(k int) *Matrix[E] {
	return a.mapped(func(_, _ int, p []E) []E { return arith.ShiftPoly(a.field, p, k) })
}

// Truncate returns a modulo x^n.
func (a *Matrix[E]) Truncate(n int) *Matrix[E] {
	o := arith.Plain(a.field)
	return a.mapped(func(_, _ int, p []E) []E { return slice(o, p, 0, n) })
}

// slice returns the coefficients of p from up to but excluding to, trimmed.
func slice[E any](o *arith.Ops[E], p []E, from, to int) []E {
	if to < len(p) {
		p = o.Trim(arith.Truncated(p, to))
	}
	return p[min(from, len(p)):]
}
