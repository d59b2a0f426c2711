package main

import (
	"context"
	"math"
	"math/big"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/check/families"
	"github.com/popov/popov/ring"
)

// polynomialKinds draw one of about this degree.
func polynomialKinds[E any]() map[string]func(m families.Maker[E], degree int) ring.Poly[E] {
	type maker = families.Maker[E]
	type poly = ring.Poly[E]
	product := func(m maker, count int, factor func(k int) poly) poly {
		factors := make([]poly, count)
		for k := range factors {
			factors[k] = factor(k)
		}
		return ring.Product(m.Field, factors...)
	}
	power := func(m maker, p poly, exponent int) poly { return product(m, exponent, func(int) poly { return p }) }
	return map[string]func(maker, int) poly{
		"random":  monic[E],
		"x^n - 1": func(m maker, n int) poly { return ring.Monomial(m.Field, n-1).Sub(ring.Monomial(m.Field, 0)) },
		"trinomial": func(m maker, n int) poly {
			return ring.Monomial(m.Field, n).Add(monic(m, 0).Shift(n / 3)).Add(monic(m, 0))
		},
		"square":        func(m maker, n int) poly { return power(m, monic(m, n/2), 2) },
		"high power":    func(m maker, n int) poly { return power(m, monic(m, 8), n/8) },
		"small factors": func(m maker, n int) poly { return product(m, n/2, func(int) poly { return monic(m, 2) }) },
		"two factors":   func(m maker, n int) poly { return monic(m, n/2).Mul(monic(m, n/2)) },
		"rising powers": func(m maker, n int) poly {
			return product(m, int(math.Sqrt(float64(n))), func(k int) poly { return power(m, monic(m, 2), k+1) })
		},
	}
}

func monic[E any](m families.Maker[E], degree int) ring.Poly[E] {
	return m.Uniform(1, 1, degree-1).At(0, 0).Add(ring.Monomial(m.Field, degree))
}

// ringRoutines take a polynomial, and a generic one of its degree.
func ringRoutines[E any]() map[string]func(p, q ring.Poly[E]) call {
	type poly = ring.Poly[E]
	plain := func(run func() ([]any, error), operands ...any) call {
		return call{operands, func(context.Context) ([]any, error) { return run() }}
	}
	return map[string]func(p, q poly) call{
		"Factor":        func(p, _ poly) call { return unary(ring.Factor, p) },
		"Squarefree":    func(p, _ poly) call { return unary(ring.Squarefree, p) },
		"Roots":         func(p, _ poly) call { return unary(ring.Roots, p) },
		"IsIrreducible": func(p, _ poly) call { return unary(ring.IsIrreducible, p) },
		"Resultant":     func(p, _ poly) call { return binary(ring.Resultant, p, p.Derivative()) },
		"Evaluate":      func(p, q poly) call { return binary(ring.Evaluate, p, q.Coeffs()) },
		"ComposeMod":    func(p, q poly) call { return ternary(ring.ComposeMod, q.Truncate(16), q, p) },
		"PowMod":        func(p, q poly) call { return ternary(ring.PowMod, q, big.NewInt(15), p) },
		"DivMod": func(p, q poly) call {
			return plain(func() ([]any, error) { return two(q.Shift(q.Degree()).DivMod(p)) }, p, q)
		},
		"GCD": func(p, _ poly) call {
			return plain(func() ([]any, error) { return one(ring.GCD(p, p.Derivative())) }, p)
		},
		"Product": func(p, q poly) call {
			return plain(func() ([]any, error) { return one(ring.Product(p.Field(), p, q.Truncate(2), p), nil) }, p, p)
		},
		"Interpolate": func(p, _ poly) call {
			points := make([]E, p.Degree()+1)
			for k := range points {
				points[k], _ = field.FromRat(p.Field(), big.NewRat(int64(k), 1)) // a small field has too few, and refuses
			}
			return ternary(func(ctx context.Context, p poly, points, values []E) (poly, error) {
				return ring.Interpolate(ctx, p.Field(), points, values)
			}, p, points, p.Coeffs())
		},
		"ExtendedGCD": func(p, _ poly) call {
			return plain(func() ([]any, error) {
				g, u, v, err := ring.ExtendedGCD(p, p.Derivative())
				return []any{g, u, v}, err
			}, p)
		},
	}
}

func (g ground[E]) ringSuspect(c *chooser) suspect {
	routines, kinds := ringRoutines[E](), polynomialKinds[E]()
	of := func(routine func(p, q ring.Poly[E]) call, kind string) func(int) trial {
		return func(degree int) trial {
			m, n := g.maker(), max(8, degree*g.size/int(math.Sqrt(float64(2*g.shorter))))
			return g.trial(routine(kinds[kind](m, n), monic(m, n)))
		}
	}
	name, routine := choose(c, routines)
	twinName, least := c.name(), routines["GCD"]
	if name == "IsIrreducible" || name == "Roots" { // a generic polynomial has a small factor, and few roots
		least = routines["Factor"]
	}
	kind, _ := choose(c, kinds)
	return suspect{c.name(), twinName, of(routine, kind), of(routine, "random"), of(least, "random")}
}
