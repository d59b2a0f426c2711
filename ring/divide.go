package ring

import (
	"context"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/run/job"
)

// DivMod returns q and r with p = q·d + r and deg r < deg d.
// If d is zero, the error wraps [field.ErrNotInvertible].
func (p Poly[E]) DivMod(d Poly[E]) (q, r Poly[E], err error) {
	return job.Run2(context.Background(), func() (Poly[E], Poly[E]) { return p.divMod(d) })
}

// Quo returns the quotient of DivMod, and panics with its error.
func (p Poly[E]) Quo(d Poly[E]) Poly[E] {
	q, _ := p.divMod(d)
	return q
}

// Rem returns the remainder of DivMod, and panics with its error.
func (p Poly[E]) Rem(d Poly[E]) Poly[E] {
	_, r := p.divMod(d)
	return r
}

func (p Poly[E]) divMod(d Poly[E]) (q, r Poly[E]) {
	f, a, b := operands(contents.OpenPoly(p), contents.OpenPoly(d))
	if d.IsZero() {
		job.Failf("division by the zero polynomial, which is %w", field.ErrNotInvertible)
	}
	quotient, remainder := f.DivMod(a, b)
	return wrap[E](f, quotient), wrap[E](f, remainder)
}
