package suite

import (
	"slices"

	"github.com/popov/popov/internal/check/oracle"
	"github.com/popov/popov/normalform"
	"github.com/popov/popov/polymatrix"
)

func (c *trial[E]) paperForms() {
	n := c.upTo("columns", 2, 1)
	m, shift := n-min(n, c.upTo("missing rows", 2, 0)), c.shift(n)
	weak := c.weakPopov(m, n, c.degree(), shift)
	reduced := c.polyMatrix(c.unsettle(weak, shift))
	c.require(reduced.IsReduced(shift), "IsReduced refuses\n%v", reduced)

	converted := must(normalform.ReducedToWeakPopov(ctx, reduced, shift))
	c.isBasis("Algorithm 3's form", converted, weak, shift)
	popov := must(normalform.WeakPopovToPopov(ctx, c.polyMatrix(weak), shift))
	c.isPopovBasis("Algorithm 5's form", popov, weak, shift)
	c.require(must(normalform.WeakPopovToPopov(ctx, converted, shift)).Equal(popov), "the Popov form is not unique")
}

func (c *trial[E]) forms() {
	m := c.dimension("rows")
	n := m
	if c.choose("shape", "square", "any") == "any" {
		n = c.dimension("columns")
	}
	a, shift := c.general(m, n, c.degree()), c.anyShift(n)
	input, twin, hermite := c.polyMatrix(a), c.polyMatrix(c.scramble(a)), c.naive.Hermite(a)

	var u, form *polymatrix.Matrix[E]
	switch transform := normalform.WithTransform(&u); c.choose("form", "Popov", "weak Popov", "Hermite") {
	case "weak Popov":
		form = must(normalform.WeakPopov(ctx, input, shift, transform))
		c.require(plain(form).IsWeakPopov(shift) && form.IsWeakPopov(shift), "not a weak Popov form:\n%v", form)
	case "Popov":
		form = must(normalform.Popov(ctx, input, shift, transform))
		c.require(c.naive.IsPopov(plain(form), shift) && form.IsPopov(shift), "not a Popov form:\n%v", form)
		c.require(must(normalform.Popov(ctx, twin, shift)).Equal(form), "a unimodular factor changes the form")
	case "Hermite":
		form = must(normalform.Hermite(ctx, input, transform))
		c.sameMatrix("the Hermite form", plain(form), padded(hermite, m))
		c.require(form.IsHermite() && must(normalform.Hermite(ctx, twin)).Equal(form), "a unimodular factor changes the form")
	}
	c.sameMatrix("ua", c.naive.Product(plain(u), a), plain(form))
	c.require(u.Rows() == m && len(c.naive.Determinant(plain(u))) == 1, "the transformation is not unimodular:\n%v", u)
}

func (c *trial[E]) smith() {
	m, n := c.upTo("rows", 3+int(c.pace)/4, 0), c.upTo("columns", 3+int(c.pace)/4, 0)
	a := c.general(m, n, c.degree())
	if c.choose("factors", "any", "shared") == "shared" {
		factors := [][]E{c.monic(1), c.monic(1), c.naive.One()}
		a = oracle.Build(m, n, func(i, j int) []E {
			if i > j {
				return nil
			}
			return c.naive.Mul(factors[c.random.IntN(3)], factors[c.random.IntN(3)])
		})
	}
	factors := c.naive.Smith(a)
	form := must(normalform.Smith(ctx, c.polyMatrix(a)))
	c.sameMatrix("the Smith form", plain(form), oracle.Build(m, n, func(i, j int) []E {
		if i == j && i < len(factors) {
			return factors[i]
		}
		return nil
	}))
	c.require(form.IsSmith() && c.polyMatrix(a).IsSmith() == c.equalMatrices(a, plain(form)), "IsSmith is wrong")
	again, left, right, err := normalform.SmithWithMultipliers(ctx, c.polyMatrix(a))
	c.require(err == nil && again.Equal(form), "the form with multipliers is\n%v, %v", again, err)
	c.sameMatrix("left·a·right", c.naive.Product(c.naive.Product(plain(left), a), plain(right)), plain(form))
	c.require(len(c.naive.Determinant(plain(left))) == 1 && len(c.naive.Determinant(plain(right))) == 1, "a multiplier is not unimodular:\n%v\n%v", left, right)
}

func (c *trial[E]) division() {
	n := c.upTo("size", 3, 0)
	a, b := c.general(c.dimension("rows"), n, c.upTo("degree", 1, 2)), c.nonsingular(n, c.degree())
	q, r, err := normalform.DivMod(ctx, c.polyMatrix(a), c.polyMatrix(b))
	c.require(err == nil, "%v", err)
	c.sameMatrix("qb", c.naive.Product(plain(q), b), plain(c.polyMatrix(a).Sub(r)))
	// By Cramer's rule, r·b⁻¹ is strictly proper if a row of r in place of any row of b lowers the degree of the determinant.
	for _, row := range plain(r).Rows {
		for i := range n {
			replaced := oracle.Matrix[E]{Cols: n, Rows: slices.Clone(b.Rows)}
			replaced.Rows[i] = row
			c.require(len(c.naive.Cofactors(replaced)) < len(c.naive.Cofactors(b)), "the remainder is too high:\n%v", r)
		}
	}
}

func (c *trial[E]) relations() {
	m, n := c.dimension("rows"), c.upTo("columns", 1+int(c.pace)/2, 0)
	a, shift := c.general(m, n, c.degree()), c.anyShift(m)
	if c.choose("modulus", "matrix", "points") == "matrix" {
		modulus := c.nonsingular(n, c.degree())
		basis := must(normalform.RelationBasis(ctx, c.polyMatrix(a), c.polyMatrix(modulus), shift))
		c.isPopovBasis("the relation basis", basis, c.naive.Relations(a, modulus), shift)
		return
	}
	points, vanishing := make([][]E, n), make([][]E, n)
	for j, count := range c.degrees(n, 1+c.degree()) {
		vanishing[j] = c.naive.One()
		for range count {
			x := c.element()
			points[j], vanishing[j] = append(points[j], x), c.naive.Mul(vanishing[j], []E{c.f.Neg(x), c.f.One()})
		}
	}
	basis := must(normalform.InterpolantBasis(ctx, c.polyMatrix(a), points, shift))
	c.isPopovBasis("the interpolant basis", basis, c.naive.Relations(a, diagonal(vanishing)), shift)
}
