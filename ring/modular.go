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
