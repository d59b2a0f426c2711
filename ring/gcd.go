package ring

import (
	"context"

	"github.com/popov/popov/internal/algorithm/euclid"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/route"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/storage/view"
)

// GCD returns the monic greatest common divisor of a and b, or zero if both are zero.
func GCD[E any](a, b Poly[E]) (Poly[E], error) {
	return job.Try(func() Poly[E] { return combine(a, b, routedGCD) })
}

func routedGCD(f *arith.Field, a, b view.Vec) view.Vec { return route.ForPolynomials(f).GCD(a, b) }

// ExtendedGCD also returns u and v of least degree with u·a + v·b = g.
func ExtendedGCD[E any](a, b Poly[E]) (g, u, v Poly[E], err error) {
	g, err = job.Try(func() Poly[E] {
		f, x, y := operands(contents.OpenPoly(a), contents.OpenPoly(b))
		if f == nil {
			return a
		}
		divisor, x, y := euclid.ExtendedGCD(f, x, y)
		u, v = wrap[E](f, x), wrap[E](f, y)
		return wrap[E](f, divisor)
	})
	return g, u, v, err
}

// Resultant returns the determinant of Sylvester's matrix of a and b. It is zero if they share a factor, or if either is zero.
func Resultant[E any](ctx context.Context, a, b Poly[E]) (E, error) {
	return job.Run(ctx, func() E {
		f, x, y := operands(contents.OpenPoly(a), contents.OpenPoly(b))
		return arith.EdgeOf[E](f).At(route.ForPolynomials(f.In(ctx)).Resultant(x, y), 0)
	})
}
