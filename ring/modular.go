package ring

import (
	"context"
	"math/big"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/algorithm/euclid"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/storage/view"
)

// PowMod returns p^exponent modulo a polynomial. The exponent may be negative if they are coprime.
// If they are not, or the modulus is zero, the error wraps [field.ErrNotInvertible].
func PowMod[E any](ctx context.Context, p Poly[E], exponent *big.Int, modulus Poly[E]) (Poly[E], error) {
	return job.Run(ctx, func() Poly[E] {
		return wrap[E](modulus.field(), modulo(ctx, contents.OpenPoly(p), contents.OpenPoly(modulus), func(f *arith.Field, a view.Vec, m arith.Modulus) view.Vec {
			if exponent == nil {
				job.Failf("the exponent is nil, which is %w of the integers", field.ErrNotElement)
			} else if exponent.Sign() < 0 {
				a = euclid.InverseMod(f, a, m)
			}
			f.Expect(float64(exponent.BitLen()) * f.MulModCost(m))
			return f.PowMod(a, new(big.Int).Abs(exponent), m)
		}))
	})
}

// ComposeMod returns p(q) modulo a polynomial, in about 2√deg p modular products and one product of matrices.
// If the modulus is zero, the error wraps [field.ErrNotInvertible].
func ComposeMod[E any](ctx context.Context, p, q, modulus Poly[E]) (Poly[E], error) {
	return job.Run(ctx, func() Poly[E] {
		_, _, outer := operands(contents.OpenPoly(modulus), contents.OpenPoly(p))
		return wrap[E](modulus.field(), modulo(ctx, contents.OpenPoly(q), contents.OpenPoly(modulus), func(f *arith.Field, h view.Vec, m arith.Modulus) view.Vec {
			return f.NewComposer(h, m, outer.Len(), 1).Compose(outer)
		}))
	})
}

// modulo gives an operation the residue of p. Modulo a constant, everything is zero.
func modulo(ctx context.Context, p, modulus contents.Poly, operation func(f *arith.Field, a view.Vec, m arith.Modulus) view.Vec) view.Vec {
	f, monic := monicIn(ctx, modulus)
	a := job.Must(p.CoeffsIn(f))
	if monic.Len() == 1 {
		return view.Vec{}
	}
	m := f.NewModulus(monic)
	return operation(f, f.Reduce(a, m), m)
}

// Reconstruct returns the fraction that is congruent to p modulo a polynomial, whose numerator has at most the given degree and
// whose denominator has less than that of the modulus minus it. There is at most one. It is in lowest terms, with a monic denominator.
// Modulo x^(m+n+1), with the degree m, it is the [m/n] approximant of Padé.
//
// If there is none, or the modulus is zero, the error wraps [field.ErrNotInvertible].
func Reconstruct[E any](ctx context.Context, p, modulus Poly[E], degree int) (numerator, denominator Poly[E], err error) {
	return job.Run2(ctx, func() (Poly[E], Poly[E]) {
		f, m := monicIn(ctx, contents.OpenPoly(modulus))
		above, below := reconstruct(f, job.Must(contents.OpenPoly(p).CoeffsIn(f)), m, degree)
		return wrap[E](modulus.field(), above), wrap[E](modulus.field(), below)
	})
}

func reconstruct(f *arith.Field, a, m view.Vec, degree int) (numerator, denominator view.Vec) {
	r, v := euclid.Reconstruct(f, f.Trim(f.Rem(a, m)), m, max(-1, min(degree, m.Len()))+1)
	if routedGCD(f, r, v).Len() > 1 {
		job.Failf("no fraction of those degrees is congruent to the polynomial: its denominator would be %w", field.ErrNotInvertible)
	}
	scale := f.Inverse(arith.Lead(v))
	return f.Scaled(scale, r), f.Scaled(scale, v)
}
