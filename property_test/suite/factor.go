package suite

import (
	"errors"
	"slices"

	"github.com/popov/popov/internal/builtin"
	"github.com/popov/popov/internal/fields/fraction"
	"github.com/popov/popov/internal/route"
	"github.com/popov/popov/ring"
)

// canFactor reports whether the library owes the factors. Otherwise it may say that they are unsupported.
func (c *trial[E]) canFactor(err error) bool {
	c.t.Helper()
	ground := fraction.Ground(route.Of(c.f))
	isOwed := ground.Family == builtin.Rationals || ground.Family == builtin.NumberField || ground.Finite != nil
	c.require(err == nil || !isOwed && errors.Is(err, errors.ErrUnsupported), "%v", err)
	return err == nil
}

// smallMonic draws a monic polynomial that the oracle can test quickly.
func (c *trial[E]) smallMonic() []E {
	if c.order != nil && c.order.BitLen() > 64 {
		return c.monic(1 + c.random.IntN(2))
	}
	return c.monic(1 + c.random.IntN(1+int(c.pace)*int(c.pace)))
}

func (c *trial[E]) power(p []E, exponent int) []E {
	power := c.naive.One()
	for range exponent {
		power = c.naive.Mul(power, p)
	}
	return power
}

func (c *trial[E]) expand(powers []ring.Power[E]) []E {
	product := c.naive.One()
	for _, power := range powers {
		c.require(power.Exponent > 0 && power.Base.Degree() > 0 && c.f.Equal(power.Base.Coeff(power.Base.Degree()), c.f.One()), "%v is no monic power", power)
		product = c.naive.Mul(product, c.power(power.Base.Coeffs(), power.Exponent))
	}
	return product
}

// factors uses exponents up to 9, which are inseparable in small characteristic.
func (c *trial[E]) factors() {
	var planted [][]E
	monic := c.naive.One()
	for range c.upTo("factors", 1, 1) {
		planted = append(planted, c.smallMonic())
		exponents := []int{1, 1, 1, 2, 3, 4, 6, 9}[:4+int(c.pace)]
		if hasParameters(c.f) {
			exponents = exponents[:4]
		}
		monic = c.naive.Mul(monic, c.power(planted[len(planted)-1], exponents[c.random.IntN(len(exponents))]))
	}
	p := c.poly(monic).Scale(c.nonzero())
	if parts, err := ring.Squarefree(ctx, p); c.canFactor(err) {
		c.samePoly("the product of the squarefree parts", c.poly(c.expand(parts)), monic)
		radical := c.naive.One()
		for k, part := range parts {
			c.require(k == 0 || parts[k-1].Exponent < part.Exponent, "the parts %v are out of order", parts)
			radical = c.naive.Mul(radical, part.Base.Coeffs())
		}
		// With a parameter, an irreducible polynomial may have no derivative.
		repeated := c.naive.GCD(radical, c.naive.Derivative(radical))
		c.require(len(repeated) == 1 || hasParameters(c.f) && len(c.naive.Derivative(repeated)) == 0, "the parts %v are not squarefree and coprime", parts)
	}
	factors, err := ring.Factor(ctx, p)
	if !c.canFactor(err) {
		return
	}
	c.samePoly("the product of the factors", c.poly(c.expand(factors)), monic)
	roots := must(ring.Roots(ctx, p))
	for k, factor := range factors {
		base := factor.Base.Coeffs()
		c.require(k == 0 || factors[k-1].Base.Degree() <= factor.Base.Degree() && !factors[k-1].Base.Equal(factor.Base), "the factors %v are out of order", factors)
		c.require(c.order == nil || c.naive.IsIrreducible(base, c.order), "the factor %v is reducible", factor.Base)
		c.require(slices.ContainsFunc(planted, func(q []E) bool { return len(c.naive.GCD(q, base)) == len(base) }), "the factor %v divides none that was planted", factor.Base)
		if len(base) == 2 {
			at := slices.IndexFunc(roots, func(r ring.Root[E]) bool {
				return c.f.Equal(r.Value, c.f.Neg(base[0])) && r.Multiplicity == factor.Exponent
			})
			c.require(at >= 0, "the root of %v is missing", factor)
			roots = slices.Delete(roots, at, at+1)
		}
	}
	c.require(len(roots) == 0, "%v are no roots", roots)
	for k := 0; k < len(planted) && c.order != nil; k++ {
		c.require(must(ring.IsIrreducible(ctx, c.poly(planted[k]))) == c.naive.IsIrreducible(planted[k], c.order), "IsIrreducible is wrong on %v", c.poly(planted[k]))
	}
}
