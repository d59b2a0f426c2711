package suite

import "github.com/popov/popov/ring"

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
