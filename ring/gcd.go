package ring

import (
	"context"

	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/job"
)

// GCD returns the monic greatest common divisor of a and b, or zero if both are zero.
func GCD[E any](a, b Poly[E]) (Poly[E], error) {
	return job.Run(context.Background(), func() Poly[E] {
		g, _ := euclid[E]{sharedOps(a, b)}.gcd(a.shared(), b.shared(), false)
		return job.Must(a.with(g).Monic())
	})
}

// ExtendedGCD also returns u and v of least degree with u·a + v·b = g.
func ExtendedGCD[E any](a, b Poly[E]) (g, u, v Poly[E], err error) {
	g, err = job.Run(context.Background(), func() Poly[E] {
		o := sharedOps(a, b)
		divisor, steps := euclid[E]{o}.gcd(a.shared(), b.shared(), true)
		scale := o.Zero()
		if len(divisor) > 0 {
			scale = o.Inverse(divisor[len(divisor)-1])
		}
		u, v = a.with(steps[0][0]).Scale(scale), a.with(steps[0][1]).Scale(scale)
		return a.with(divisor).Scale(scale)
	})
	return g, u, v, err
}

type euclid[E any] struct{ *arith.Ops[E] }

// steps is a product of steps of Euclid's algorithm. It acts on the column (a, b).
type steps[E any] [2][2][]E

func (e euclid[E]) none() steps[E] { return steps[E]{{{e.One()}, nil}, {nil, {e.One()}}} }

func (e euclid[E]) apply(s steps[E], a, b []E) ([]E, []E) {
	row := func(i int) []E { return e.AddPolys(e.MulPoly(s[i][0], a), e.MulPoly(s[i][1], b)) }
	return row(0), row(1)
}

// then returns s followed by t.
func (e euclid[E]) then(s, t steps[E]) steps[E] {
	for j := range 2 {
		s[0][j], s[1][j] = e.apply(t, s[0][j], s[1][j])
	}
	return s
}

// thenDivide returns s followed by the division with quotient q.
func (e euclid[E]) thenDivide(s steps[E], q []E) steps[E] {
	for j := range 2 {
		s[0][j], s[1][j] = s[1][j], e.SubPolys(s[0][j], e.MulPoly(q, s[1][j]))
	}
	return s
}

func (e euclid[E]) gcd(a, b []E, track bool) ([]E, steps[E]) {
	all := e.none()
	for len(b) > 0 {
		q, r := divMod(e.Ops, a, b)
		if a, b = b, r; track {
			all = e.thenDivide(all, q)
		}
		if len(b) >= e.Limits.HalfGCDLength {
			half := e.halfGCD(a, b)
			if a, b = e.apply(half, a, b); track {
				all = e.then(all, half)
			}
		}
	}
	return a, all
}

// halfGCD returns the steps that bring deg b below half of deg a. It needs deg a > deg b.
func (e euclid[E]) halfGCD(a, b []E) steps[E] {
	goal, s := len(a)/2, e.none()
	top := func(p []E, k int) []E { return arith.ShiftPoly(e.Field, p, -k) }
	recursive := len(b) > goal && len(a) >= e.Limits.HalfGCDLength
	if recursive {
		s = e.halfGCD(top(a, goal), top(b, goal))
		a, b = e.apply(s, a, b)
	}
	for len(b) > goal {
		q, r := divMod(e.Ops, a, b)
		a, b, s = b, r, e.thenDivide(s, q)
		if recursive && len(b) > goal {
			k := 2*goal - (len(a) - 1)
			return e.then(s, e.halfGCD(top(a, k), top(b, k)))
		}
	}
	return s
}
