package suite

import (
	"github.com/popov/popov"
	"github.com/popov/popov/det"
	"github.com/popov/popov/internal/check/oracle"
	"github.com/popov/popov/normalform"
)

func (c *trial[E]) charPoly() {
	a := c.square(c.upTo("size", 2, 4))
	c.samePoly("the characteristic polynomial", must(det.CharPoly(ctx, c.dense(a))), c.naive.CharPoly(a))
}

// published runs Algorithms 1 to 5 with no shortcut. Algorithm 4 is a step of Algorithm 3.
func (c *trial[E]) published() {
	ctx, n := popov.AsPublished(ctx), c.upTo("size", 2, 1)
	switch c.choose("routine", "CharPoly", "reduced", "any", "Popov") {
	case "CharPoly":
		a := c.square(n)
		c.samePoly("the characteristic polynomial", must(det.CharPoly(ctx, c.dense(a))), c.naive.CharPoly(a))
	case "reduced":
		a := c.unsettle(c.weakPopov(n, n, c.degree(), nil), nil)
		c.samePoly("the determinant", must(det.DeterminantOfReduced(ctx, c.polyMatrix(a))), c.naive.Determinant(a))
	case "any":
		a := c.general(n, n, c.degree())
		c.samePoly("the determinant", must(det.Determinant(ctx, c.polyMatrix(a))), c.naive.Determinant(a))
	case "Popov":
		cols := n + c.random.IntN(3)
		shift := c.shift(cols)
		a := c.weakPopov(n, cols, c.degree(), shift)
		weak := must(normalform.ReducedToWeakPopov(ctx, c.polyMatrix(c.unsettle(a, shift)), shift))
		c.isBasis("Algorithm 3's form", weak, a, shift)
		c.isPopovBasis("Algorithm 5's form", must(normalform.WeakPopovToPopov(ctx, weak, shift)), a, shift)
	}
}

func (c *trial[E]) determinants() {
	n := c.upTo("size", 3, 1) + int(c.pace)/4*c.random.IntN(3)
	switch c.choose("form", "weak Popov", "reduced", "any") {
	case "weak Popov":
		a := c.weakPopov(n, n, c.degree(), nil)
		c.random.Shuffle(n, func(i, j int) { a.Rows[i], a.Rows[j] = a.Rows[j], a.Rows[i] })
		c.samePoly("the determinant", must(det.DeterminantOfWeakPopov(ctx, c.polyMatrix(a))), c.naive.Determinant(a))
	case "reduced":
		a := c.unsettle(c.weakPopov(n, n, c.degree(), nil), nil)
		c.samePoly("the determinant", must(det.DeterminantOfReduced(ctx, c.polyMatrix(a))), c.naive.Determinant(a))
	case "any":
		a := c.general(n, n, c.degree())
		got := must(det.Determinant(ctx, c.polyMatrix(a)))
		if c.samePoly("the determinant", got, c.naive.Determinant(a)); n <= 5 {
			c.samePoly("the determinant, against cofactors,", got, c.naive.Cofactors(a))
		}
	}
}

// companions returns the block diagonal matrix with these invariant factors.
func (c *trial[E]) companions(factors [][]E) oracle.Matrix[E] {
	n := 0
	for _, f := range factors {
		n += len(f) - 1
	}
	a, first := oracle.Scalar[E](n, nil), 0
	for _, f := range factors {
		last := first + len(f) - 2
		for i := first; i <= last; i++ {
			if i < last {
				a.Rows[i][i+1] = c.naive.One()
			}
			a.Rows[last][i] = c.naive.Term(c.f.Neg(f[i-first]), 0)
		}
		first = last + 1
	}
	return a
}

// chain draws invariant factors: from a few irreducibles, or many equal ones, or a nilpotent staircase.
func (c *trial[E]) chain() (planted [][]E) {
	x := c.naive.Term(c.f.One(), 1)
	pool, factor, rise := [][]E{c.monic(1), c.monic(1), c.monic(2), x}, c.naive.One(), 2
	kind := c.choose("invariant factors", "mixed", "mixed", "equal", "staircase", "one long")
	if kind == "equal" || kind == "one long" {
		rise = 1000
	}
	for room := c.upTo("size", 0, 8); ; {
		if kind == "staircase" {
			factor = c.naive.Mul(factor, x)
		}
		for len(factor) == 1 || kind != "staircase" && c.random.IntN(rise) == 0 {
			factor = c.naive.Mul(factor, pool[c.random.IntN(len(pool))])
		}
		if kind == "one long" && room >= len(factor) && room < 4*int(c.pace) {
			factor = c.naive.Mul(factor, c.monic(room+1-len(factor)))
		}
		if room -= len(factor) - 1; room < 0 {
			return planted
		}
		planted = append(planted, factor)
	}
}

func (c *trial[E]) invariantFactors() {
	planted := c.chain()
	form := c.companions(planted)
	input := c.dense(c.conjugate(form))
	factors := must(det.InvariantFactors(ctx, input))
	c.require(len(factors) == len(planted), "%d invariant factors, want %d", len(factors), len(planted))
	minimal := c.naive.One()
	for i, want := range planted {
		c.samePoly("an invariant factor", factors[i], want)
		minimal = want
	}
	c.samePoly("the minimal polynomial", must(det.MinPoly(ctx, input)), minimal)
	c.require(must(det.Similar(ctx, input, c.dense(form))), "a conjugate is not similar")
	if len(planted) > 1 {
		cyclic := c.companions([][]E{c.naive.CharPoly(form)})
		c.require(!must(det.Similar(ctx, input, c.dense(cyclic))), "the characteristic polynomial alone decides similarity")
	}
}
