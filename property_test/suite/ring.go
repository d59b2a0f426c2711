package suite

import (
	"errors"
	"math/big"
	"slices"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/check/oracle"
	"github.com/popov/popov/ring"
)

func (c *trial[E]) polyArithmetic() {
	most := int(c.pace*c.pace) * 5
	p, q := c.coeffs(c.upTo("length", 4, most), c.elements()), c.coeffs(c.upTo("length", 4, most), c.elements())
	a, b := c.poly(p), c.poly(q)
	c.samePoly("a + b", a.Add(b), c.naive.Add(p, q))
	c.samePoly("a - b", a.Sub(b), c.naive.Sub(p, q))
	c.samePoly("ab", a.Mul(b), c.naive.Mul(p, q))
	c.samePoly("-ab·1", ring.Product(c.f, a.Neg(), b, c.poly(c.naive.One())), c.naive.Sub(nil, c.naive.Mul(p, q)))
	c.samePoly("(ab)'", a.Mul(b).Derivative(), a.Derivative().Mul(b).Add(a.Mul(b.Derivative())).Coeffs())
	c.samePoly("a, cut and joined", a.Truncate(3).Add(a.Shift(-3).Shift(3)), p)
	c.samePoly("a, reversed twice", a.Reverse(len(p)+2).Reverse(len(p)+2), p)

	x := c.element()
	_, value := c.naive.DivMod(p, []E{c.f.Neg(x), c.f.One()})
	c.require(c.f.Equal(a.Eval(x), c.naive.Coeff(value, 0)), "a(x) is not a mod (X - x)")
	if len(q) > 0 {
		quotient, remainder, err := a.DivMod(b)
		c.require(err == nil && remainder.Degree() < b.Degree(), "remainder %v, error %v", remainder, err)
		c.require(a.Quo(b).Equal(quotient) && a.Rem(b).Equal(remainder), "Quo or Rem differs from DivMod")
		c.samePoly("qb + r", a, c.naive.Add(c.naive.Mul(quotient.Coeffs(), q), remainder.Coeffs()))
	}
}

func (c *trial[E]) polyGCD() {
	draw := func() []E { return c.coeffs(c.upTo("length", 2, 2*int(c.pace)), c.elements()) }
	common := draw()
	p, q := c.naive.Mul(common, draw()), c.naive.Mul(common, draw())
	want := c.naive.GCD(p, q)
	c.samePoly("the gcd", must(ring.GCD(c.poly(p), c.poly(q))), want)

	g, u, v, err := ring.ExtendedGCD(c.poly(p), c.poly(q))
	c.require(err == nil, "%v", err)
	c.samePoly("the extended gcd", g, want)
	c.samePoly("ua + vb", g, c.naive.Add(c.naive.Mul(u.Coeffs(), p), c.naive.Mul(v.Coeffs(), q)))
	c.require(u.Degree() < max(1, len(q)-len(want)) && v.Degree() < max(1, len(p)-len(want)), "the cofactors %v and %v are too long", u, v)
}

func (c *trial[E]) polyTools() {
	draw := func() []E { return c.coeffs(c.upTo("length", 2, 3), c.elements()) }
	p, q, m := draw(), draw(), c.naive.Mul(c.monic(c.upTo("degree", 1, 2)), []E{c.nonzero()})
	exponent := big.NewInt(int64(c.upTo("exponent", 4, 0)))
	if c.pace > slowest && c.order != nil {
		exponent.SetUint64(c.random.Uint64() >> c.random.IntN(64))
	}
	power := c.naive.PowMod(p, exponent, m)
	c.samePoly("the power", must(ring.PowMod(ctx, c.poly(p), exponent, c.poly(m))), power)
	if inverse, err := ring.PowMod(ctx, c.poly(power), big.NewInt(-1), c.poly(m)); len(c.naive.GCD(m, power)) > 1 {
		c.require(errors.Is(err, field.ErrNotInvertible), "a common factor gave %v", err)
	} else {
		c.samePoly("a power times its inverse", must(inverse, err).Mul(c.poly(power)).Rem(c.poly(m)), c.naive.PowMod(nil, new(big.Int), m))
	}
	var composed []E
	for _, coefficient := range slices.Backward(p) {
		_, composed = c.naive.DivMod(c.naive.Add(c.naive.Mul(composed, q), []E{coefficient}), m)
	}
	c.samePoly("p(q)", must(ring.ComposeMod(ctx, c.poly(p), c.poly(q), c.poly(m))), composed)
	c.resultant(p, q)
	c.points(p)
}

func (c *trial[E]) resultant(p, q []E) {
	var want []E
	if m, n := len(p)-1, len(q)-1; m >= 0 && n >= 0 {
		sylvester := oracle.Build(m+n, m+n, func(i, j int) []E {
			if i < n {
				return c.naive.Term(c.naive.Coeff(p, m+i-j), 0)
			}
			return c.naive.Term(c.naive.Coeff(q, i-j), 0)
		})
		want = c.naive.Determinant(sylvester)
	}
	c.samePoly("the resultant", c.poly([]E{must(ring.Resultant(ctx, c.poly(p), c.poly(q)))}), want)
}

func (c *trial[E]) points(p []E) {
	var points, distinct []E
	for range c.upTo("points", 2, 5) {
		x := c.element()
		if points = append(points, x); !slices.ContainsFunc(distinct, func(y E) bool { return c.f.Equal(x, y) }) {
			distinct = append(distinct, x)
		}
	}
	values, vanishing := must(ring.Evaluate(ctx, c.poly(p), points)), c.naive.One()
	c.require(len(values) == len(points), "there are %d values", len(values))
	for i, x := range points {
		_, value := c.naive.DivMod(p, []E{c.f.Neg(x), c.f.One()})
		c.samePoly("a value", c.poly(values[i:i+1]), value)
	}
	for _, x := range distinct {
		vanishing = c.naive.Mul(vanishing, []E{c.f.Neg(x), c.f.One()})
	}
	_, least := c.naive.DivMod(p, vanishing)
	c.samePoly("the interpolant", must(ring.Interpolate(ctx, c.f, distinct, must(ring.Evaluate(ctx, c.poly(p), distinct)))), least)
	_, err := ring.Interpolate(ctx, c.f, points, values)
	c.require(errors.Is(err, ring.ErrPoints) == (len(distinct) < len(points)), "interpolation gave %v", err)
}
