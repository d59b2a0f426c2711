package arith

import (
	"slices"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/strided"
)

// The helpers here take coefficients from degree 0 up. They never modify them, and may return them.

// AddPolys returns a + b, trimmed.
func (o *Ops[E]) AddPolys(a, b []E) []E {
	if len(a) < len(b) {
		a, b = b, a
	}
	if len(b) > 0 {
		a = slices.Clone(a)
		o.AddTo(a, b)
	}
	return o.Trim(a)
}

// SubPolys returns a - b, trimmed.
func (o *Ops[E]) SubPolys(a, b []E) []E {
	if len(b) == 0 {
		return o.Trim(a)
	}
	difference := o.Zeros(max(len(a), len(b)))
	copy(difference, a)
	o.SubFrom(difference, b)
	return o.Trim(difference)
}

// Scaled returns c·a.
func (o *Ops[E]) Scaled(c E, a []E) []E {
	scaled := make([]E, len(a))
	o.Scale(scaled, c, a)
	return scaled
}

// Truncated returns a modulo x^n.
func Truncated[E any](a []E, n int) []E { return a[:max(0, min(n, len(a)))] }

// ShiftPoly returns x^k·a, without its terms of negative degree.
func ShiftPoly[E any](f field.Field[E], a []E, k int) []E {
	if k <= -len(a) || len(a) == 0 {
		return nil
	}
	if k <= 0 {
		return a[-k:]
	}
	shifted := make([]E, k+len(a))
	strided.Fill(shifted[:k], f.Zero())
	copy(shifted[k:], a)
	return shifted
}

// Reversed returns the first n coefficients of a, backwards.
func Reversed[E any](f field.Field[E], a []E, n int) []E {
	a = slices.Clone(Truncated(a, n))
	slices.Reverse(a)
	return ShiftPoly(f, a, n-len(a))
}
