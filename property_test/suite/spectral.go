package suite

import (
	"errors"
	"math/big"
	"slices"

	"github.com/popov/popov/det/spectral"
	"github.com/popov/popov/internal/check/oracle"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/matrix"
)

// isTransform checks that p·a = form·p, with p invertible.
func (c *trial[E]) isTransform(p *matrix.Dense[E], a, form oracle.Matrix[E]) {
	c.t.Helper()
	c.sameMatrix("p·a", c.naive.Product(c.plainDense(p), a), c.naive.Product(form, c.plainDense(p)))
	c.require(c.rank(c.plainDense(p)) == a.Cols, "the transform is singular:\n%v", p)
}

func (c *trial[E]) frobenius() {
	planted := c.chain()
	want := c.companions(planted)
	a, b := c.conjugate(want), c.conjugate(want)
	form, p, err := spectral.Frobenius(ctx, c.dense(a))
	c.sameMatrix("the Frobenius form", c.plainDense(must(form, err)), want)
	c.isTransform(p, a, want)
	c.isTransform(must(spectral.Conjugator(ctx, c.dense(a), c.dense(b))), a, b)
	if len(planted) > 1 {
		_, err := spectral.Conjugator(ctx, c.dense(a), c.dense(c.companions([][]E{c.naive.CharPoly(want)})))
		c.require(errors.Is(err, spectral.ErrNotSimilar), "matrices that are not similar gave %v", err)
	}
	lengths := c.degrees(c.upTo("vectors", 4, 0), c.upTo("length", 0, 2*int(c.pace)))
	vectors, rows := c.constant(len(lengths), a.Cols), oracle.Matrix[E]{Cols: a.Cols}
	for i, length := range lengths {
		for v := (oracle.Matrix[E]{Cols: a.Cols, Rows: vectors.Rows[i : i+1]}); length > 0; length, v = length-1, c.naive.Product(v, a) {
			rows.Rows = append(rows.Rows, v.Rows[0])
		}
	}
	c.sameMatrix("the Krylov matrix", c.plainDense(must(spectral.Krylov(ctx, c.dense(a), c.dense(vectors), lengths))), rows)
}

func (c *trial[E]) eigen() {
	planted := c.chain()
	a := c.conjugate(c.companions(planted))
	input := c.dense(a)
	spaces, err := spectral.Eigenspaces(ctx, input)
	if !c.canFactor(err) {
		return
	}
	values, left := must(spectral.Eigenvalues(ctx, input)), slices.Clone(planted)
	c.require(len(values) == len(spaces), "there are %d eigenvalues, and %d eigenspaces", len(values), len(spaces))
	var divisors [][]E
	jordan, splits := oracle.Scalar[E](a.Cols, nil), true
	for k, value := range values {
		g := value.Factor.Coeffs()
		c.require(spaces[k].Factor.Equal(value.Factor) && slices.Equal(spaces[k].Blocks, value.Blocks) && value.Multiplicity == ints.Sum(value.Blocks), "%v differs", value)
		c.require(c.order == nil || len(g) > 3 || c.naive.IsIrreducible(g, c.order), "%v is reducible", value.Factor)
		for i, size := range value.Blocks {
			first := ints.Sum(ints.Map(len(divisors), func(k int) int { return len(divisors[k]) - 1 }))
			for j := first; j < first+size; j++ {
				if jordan.Rows[j][j] = c.naive.Term(c.f.Neg(g[0]), 0); j > first {
					jordan.Rows[j-1][j] = c.naive.One()
				}
			}
			var rest []E
			divisors, splits = append(divisors, c.power(g, size)), splits && len(g) == 2
			left[len(left)-1-i], rest = c.naive.DivMod(left[len(left)-1-i], divisors[len(divisors)-1])
			c.require(len(rest) == 0, "the blocks of %v are too large", value)
		}
		c.isEigenspace(spaces[k], a)
	}
	c.require(!slices.ContainsFunc(left, func(p []E) bool { return len(p) > 1 }), "the eigenvalues %v are too few", values)
	form, p, err := spectral.Primary(ctx, input)
	c.sameMatrix("the primary form", c.plainDense(must(form, err)), c.companions(divisors))
	c.isTransform(p, a, c.companions(divisors))
	if form, p, err = spectral.Jordan(ctx, input); splits {
		c.sameMatrix("the Jordan form", c.plainDense(must(form, err)), jordan)
		c.isTransform(p, a, jordan)
	} else {
		c.require(errors.Is(err, spectral.ErrNotSplit), "a root outside the field gave %v", err)
	}
}

// isEigenspace checks that basis·(a - x) is zero modulo the factor. The coefficients of eigenvectors that are independent over the extension are so over the field.
func (c *trial[E]) isEigenspace(space spectral.Eigenspace[E], a oracle.Matrix[E]) {
	g, basis, coefficients := space.Factor.Coeffs(), plain(space.Basis), oracle.Matrix[E]{Cols: a.Cols}
	for i, row := range c.naive.Product(basis, a).Rows {
		for j, entry := range row {
			_, rest := c.naive.DivMod(c.naive.Sub(entry, c.naive.Mul(basis.Rows[i][j], c.naive.Term(c.f.One(), 1))), g)
			c.require(len(rest) == 0, "row %d of\n%v\nis no eigenvector", i, space.Basis)
		}
	}
	for t := range len(g) - 1 {
		coefficients.Rows = append(coefficients.Rows, c.plainDense(space.Basis.Coeff(t)).Rows...)
	}
	c.require(len(basis.Rows) == len(space.Blocks) && c.rank(coefficients) == len(coefficients.Rows), "the eigenvectors\n%v\nare too few or dependent", space.Basis)
}

func (c *trial[E]) matrixPower(a oracle.Matrix[E], exponent *big.Int) oracle.Matrix[E] {
	if exponent.Sign() == 0 {
		return oracle.Scalar(a.Cols, c.naive.One())
	}
	power := c.matrixPower(c.naive.Product(a, a), new(big.Int).Rsh(exponent, 1))
	if exponent.Bit(0) == 1 {
		return c.naive.Product(power, a)
	}
	return power
}

func (c *trial[E]) powers() {
	a, exponent := c.square(c.upTo("size", 1, 3)), big.NewInt(int64(c.upTo("exponent", 0, 5)))
	if c.order != nil {
		exponent.SetUint64(c.random.Uint64() >> (64 - c.random.IntN(1+6*int(c.pace))))
	}
	want := c.matrixPower(a, exponent)
	c.sameMatrix("the power", c.plainDense(must(spectral.Power(ctx, c.dense(a), exponent))), want)
	if inverse, err := spectral.Power(ctx, c.dense(a), new(big.Int).Neg(exponent)); c.rank(want) < a.Cols {
		c.require(errors.Is(err, matrix.ErrSingular), "a singular matrix gave %v", err)
	} else {
		c.sameMatrix("opposite powers", c.naive.Product(c.plainDense(must(inverse, err)), want), oracle.Scalar(a.Cols, c.naive.One()))
	}
	p, value := c.coeffs(c.upTo("length", 4, 2*int(c.pace)), c.elements()), oracle.Scalar[E](a.Cols, nil)
	for _, coefficient := range slices.Backward(p) {
		value = c.naive.Product(value, a)
		for i, row := range value.Rows {
			row[i] = c.naive.Add(row[i], []E{coefficient})
		}
	}
	c.sameMatrix("p(a)", c.plainDense(must(spectral.Evaluate(ctx, c.poly(p), c.dense(a)))), value)
}

// orders keeps q^n within 32 bits where it can, so that the oracle factors the order by trial division.
func (c *trial[E]) orders() {
	if c.order == nil {
		order, err := spectral.Order(ctx, c.dense(oracle.Scalar(1, c.naive.One())))
		c.require(errors.Is(err, errors.ErrUnsupported) || must(order, err).Int64() == 1, "a field of no known order gave %v", err)
		return
	}
	a := c.square(min(c.upTo("size", 2, 2), 32/c.order.BitLen()))
	if c.order.BitLen() > 32 { // a permutation
		permutation := c.random.Perm(min(3, c.upTo("points", 3, 0)))
		a = oracle.Build(len(permutation), len(permutation), func(i, j int) []E { return c.naive.One()[:1-min(1, permutation[i]^j)] })
	}
	order, err := spectral.Order(ctx, c.dense(a))
	isPrimitive := must(spectral.IsPrimitive(ctx, c.dense(a)))
	if c.rank(a) < a.Cols {
		c.require(errors.Is(err, matrix.ErrSingular) && !isPrimitive, "a singular matrix gave %v", err)
		return
	}
	isOne := func(exponent int64) bool {
		return c.equalMatrices(c.matrixPower(a, big.NewInt(exponent)), oracle.Scalar(a.Cols, c.naive.One()))
	}
	n := must(order, err).Int64()
	c.require(n > 0 && isOne(n), "a^%d is not 1", n)
	for r, rest := int64(2), n; rest > 1; r++ {
		if r*r > rest {
			r = rest
		}
		c.require(rest%r != 0 || !isOne(n/r), "the order %d is %d times too large", n, r)
		for rest%r == 0 {
			rest /= r
		}
	}
	full := new(big.Int).Exp(c.order, big.NewInt(int64(a.Cols)), nil)
	c.require(isPrimitive == (full.Cmp(big.NewInt(n+1)) == 0), "IsPrimitive is %v for the order %d", isPrimitive, n)
}

// logarithms lists the powers until one comes again, where there are few.
func (c *trial[E]) logarithms() {
	const mostBits = 10
	if c.order == nil || c.order.BitLen() > mostBits {
		return
	}
	a := c.square(min(c.upTo("size", 2, 2), mostBits/(c.order.BitLen()-1)))
	b := c.matrixPower(a, big.NewInt(c.random.Int64N(1<<c.random.IntN(mostBits))))
	if c.choose("target", "a power", "a power", "a polynomial") == "a polynomial" {
		b = c.naive.Product(b, oracle.Scalar(a.Cols, c.coeffs(1, c.element)))
	}
	got, err := spectral.Log(ctx, c.dense(a), c.dense(b))
	slow, power := oracle.Scalar(a.Cols, c.naive.One()), oracle.Scalar(a.Cols, c.naive.One())
	for k := int64(0); !c.equalMatrices(power, b); k++ {
		if k&(k-1) == 0 { // Brent's test for a cycle
			slow = power
		}
		if power = c.naive.Product(power, a); c.equalMatrices(power, slow) {
			c.require(errors.Is(err, matrix.ErrNoSolution), "a matrix that is no power gave %v, %v", got, err)
			return
		}
		c.require(err != nil || k < got.Int64(), "a^%v is not b", got)
		if c.equalMatrices(power, b) {
			c.require(must(got, err).Int64() == k+1, "the logarithm is %v, want %d", got, k+1)
			return
		}
	}
	c.require(must(got, err).Sign() == 0, "the logarithm of the identity is %v", got)
}

func (c *trial[E]) splitting() {
	if c.order == nil || c.order.BitLen() > 32 {
		return
	}
	a := c.dense(c.square(c.upTo("size", 0, 1)))
	wide := must(spectral.OverSplittingField(ctx, a))
	form, transform, err := spectral.Jordan(ctx, wide)
	c.require(must(transform, err).Mul(wide).Equal(form.Mul(transform)) && must(matrix.Rank(ctx, transform)) == a.Rows(), "the Jordan form is wrong in the splitting field")
	degree := 1
	for _, value := range must(spectral.Eigenvalues(ctx, a)) {
		for step := degree; degree%value.Factor.Degree() != 0; {
			degree += step
		}
	}
	c.require(must(spectral.SplittingDegree(ctx, a)) == degree, "the splitting degree is not %d", degree)
}
