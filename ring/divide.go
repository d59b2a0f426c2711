package ring

import (
	"context"
	"fmt"
	"slices"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/job"
)

// DivMod returns q and r with p = q·d + r and deg r < deg d.
// If d is zero, the error wraps [field.ErrNotInvertible].
func (p Poly[E]) DivMod(d Poly[E]) (q, r Poly[E], err error) {
	return job.Run2(context.Background(), func() (Poly[E], Poly[E]) {
		o := sharedOps(p, d)
		if d.IsZero() {
			job.Failf("division by the zero polynomial, which is %w", field.ErrNotInvertible)
		}
		quotient, remainder := divMod(o, p.shared(), d.shared())
		return p.with(quotient), p.with(remainder)
	})
}

// sharedOps is Poly.ops for functions that return an error.
func sharedOps[E any](p, q Poly[E]) *arith.Ops[E] {
	if err := arith.SameField(p.Field(), q.Field()); err != nil {
		job.Fail(fmt.Errorf("polynomials over %w", err))
	}
	return p.ops()
}

// divMod returns a trimmed remainder.
func divMod[E any](o *arith.Ops[E], a, b []E) (q, r []E) {
	length, degree := len(a)-len(b)+1, len(b)-1
	if length <= 0 {
		return nil, a
	}
	if max(length, degree) > o.Limits.NewtonLength && length > 2 && degree > 0 {
		inverse := invertSeries(o, arith.Reversed(o.Field, b, len(b)), length)
		q = o.MulPoly(arith.Reversed(o.Field, a[degree:], length), inverse)[:length]
		slices.Reverse(q)
		return q, o.SubPolys(a[:degree], o.MulPoly(arith.Truncated(q, degree), b[:degree])[:degree])
	}
	q, r = make([]E, length), slices.Clone(a)
	inverse := o.Inverse(b[degree])
	for i := length - 1; i >= 0; i-- {
		q[i] = o.Mul(r[i+degree], inverse)
		o.AddScaled(r[i:], o.Neg(q[i]), b[:degree])
	}
	return q, o.Trim(r[:degree])
}

// invertSeries returns the n coefficients of 1/a modulo x^n, by Newton's iteration.
func invertSeries[E any](o *arith.Ops[E], a []E, n int) []E {
	if n == 1 {
		return []E{o.Inverse(a[0])}
	}
	half := (n + 1) / 2
	known, inverse := invertSeries(o, a, half), o.Zeros(n)
	copy(inverse, known)
	excess := arith.Truncated(o.MulPoly(arith.Truncated(a, n), known), n)[half:]
	o.SubFrom(inverse[half:], arith.Truncated(o.MulPoly(known, excess), n-half))
	return inverse
}
