package suite

import (
	"errors"
	"slices"

	"github.com/popov/popov/internal/check/oracle"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/normalform"
	"github.com/popov/popov/polymatrix"
)

func (c *trial[E]) dimension(label string) int { return c.upTo(label, 2, 1) }
func (c *trial[E]) degree() int                { return c.upTo("degree", 0, 1) }

func (c *trial[E]) polyMatrixProduct() {
	m, k, n := c.dimension("rows"), c.upTo("inner", 2, 2), c.upTo("columns", 2, 2)
	a, b := c.general(m, k, c.upTo("degree", 0, 2*int(c.pace))), c.general(k, n, c.degree())
	want := c.naive.Product(a, b)
	left, right := c.polyMatrix(a), c.polyMatrix(b)
	c.sameMatrix("ab", plain(left.Mul(right)), want)
	c.sameMatrix("the transposed product", plain(must(polymatrix.UnbalancedMultiplication(ctx, right.Transpose(), left.Transpose()))), want.Transpose())

	coeffs := []*matrix.Dense[E]{left.Coeff(0)}
	for d := 1; d <= 3*left.Degree(); d++ {
		coeffs = append(coeffs, left.Coeff(d))
	}
	c.sameMatrix("a from its coefficients", plain(must(polymatrix.FromCoeffs(coeffs...))), a)
	c.sameMatrix("a, cut and joined", plain(left.Truncate(2).Sub(left.Shift(-2).Shift(2).Neg())), a)
}

func (c *trial[E]) predicates() {
	m, n := c.dimension("rows"), c.dimension("columns")
	a, shift := c.general(m, n, c.degree()), c.anyShift(n)
	input, pivots := c.polyMatrix(a), a.Pivots(shift)
	columns, _ := input.Pivots(shift)
	c.require(slices.Equal(columns, pivots), "the pivots are %v, want %v", columns, pivots)
	leading := c.plainDense(input.LeadingMatrix(shift))
	c.require(slices.Equal(leading.Pivots(nil), pivots), "the leading matrix has other pivots")

	nonzero := slices.DeleteFunc(slices.Sorted(slices.Values(pivots)), func(j int) bool { return j < 0 })
	count := len(nonzero)
	c.require(input.IsReduced(shift) == (c.rank(leading) == count), "IsReduced is wrong")
	c.require(input.IsWeakPopov(shift) == (len(slices.Compact(nonzero)) == count), "IsWeakPopov is wrong")
	c.require(input.IsPopov(shift) == c.naive.IsPopov(a, shift), "IsPopov is wrong")
	c.require(input.IsHermite() == c.equalMatrices(a, padded(c.naive.Hermite(a), m)), "IsHermite is wrong")

	small := c.shiftOf(n, "medium")
	for i, degree := range input.RowDegrees(small) {
		if j := a.Pivots(small)[i]; j >= 0 {
			c.require(degree == len(a.Rows[i][j])-1+small[j], "row %d has degree %d", i, degree)
		}
	}
}

// padded adds zero rows up to m.
func padded[E any](a oracle.Matrix[E], m int) oracle.Matrix[E] {
	a.Rows = slices.Concat(a.Rows, slices.Repeat([][][]E{make([][]E, a.Cols)}, m-len(a.Rows)))
	return a
}

// isBasis checks that the rows are in weak Popov form, and generate the whole module.
func (c *trial[E]) isBasis(what string, basis *polymatrix.Matrix[E], module oracle.Matrix[E], shift []int) {
	c.t.Helper()
	c.require(plain(basis).IsWeakPopov(shift) && basis.Rows() == len(module.Rows), "%s is not in weak Popov form:\n%v", what, basis)
	c.sameRowSpace(what, plain(basis), module)
}

func (c *trial[E]) isPopovBasis(what string, basis *polymatrix.Matrix[E], module oracle.Matrix[E], shift []int) {
	c.t.Helper()
	c.isBasis(what, basis, module, shift)
	c.require(c.naive.IsPopov(plain(basis), shift), "%s is not in Popov form:\n%v", what, basis)
}

func diagonal[E any](entries [][]E) oracle.Matrix[E] {
	return oracle.Build(len(entries), len(entries), func(i, j int) []E {
		if i == j {
			return entries[i]
		}
		return nil
	})
}

func (c *trial[E]) approximants() {
	m, n := c.dimension("rows"), c.upTo("columns", 0, 1)
	orders := c.degrees(n, c.upTo("order", 1, 2))
	a, shift := c.general(m, n, c.upTo("degree", 1, 1)), c.anyShift(m)
	var powers [][]E
	for _, order := range orders {
		powers = append(powers, c.naive.Term(c.f.One(), order))
	}
	module := c.naive.Relations(a, diagonal(powers))
	c.isBasis("the approximant basis", must(polymatrix.ApproximantBasis(ctx, c.polyMatrix(a), orders, shift)), module, shift)
	c.isPopovBasis("the normal basis", must(normalform.ApproximantBasis(ctx, c.polyMatrix(a), orders, shift)), module, shift)
}

func (c *trial[E]) kernels() {
	m, n := c.upTo("rows", 3, 1), c.upTo("columns", 1, 1)
	a, shift := c.general(m, n, c.degree()), c.anyShift(m)
	input, module := c.polyMatrix(a), c.naive.Relations(a, oracle.Matrix[E]{})
	c.isBasis("the kernel basis", must(polymatrix.KernelBasis(ctx, input, shift)), module, shift)
	normal := must(normalform.KernelBasis(ctx, input, shift))
	c.isPopovBasis("the normal basis", normal, module, shift)

	// The column degrees of a Popov basis are known degrees for it, if the other columns are raised out of the way.
	pivots, _ := normal.Pivots(shift)
	degrees := normal.ColumnDegrees(nil)
	for _, j := range ints.Others(m, pivots) {
		degrees[j] += 2
	}
	c.isBasis("the known-degree basis", must(polymatrix.KnownDegreeKernelBasis(ctx, input, degrees)), module, ints.Negated(degrees))

	// Any other degrees either suit the kernel too, or are refused.
	degrees = c.degrees(m, c.degree())
	reached := must(polymatrix.KernelBasis(ctx, input, ints.Negated(degrees))).RowDegrees(ints.Negated(degrees))
	if basis, err := polymatrix.KnownDegreeKernelBasis(ctx, input, degrees); slices.Equal(reached, make([]int, len(reached))) {
		c.isBasis("the basis for lucky degrees", must(basis, err), module, ints.Negated(degrees))
	} else {
		c.require(errors.Is(err, polymatrix.ErrShift), "the false degrees %v gave %v", degrees, err)
	}
}

func (c *trial[E]) rowBasis() {
	a := c.general(c.dimension("rows"), c.dimension("columns"), c.degree())
	input, rank := c.polyMatrix(a), c.rank(a)
	basis := must(polymatrix.RowBasis(ctx, input))
	c.require(must(polymatrix.Rank(ctx, input)) == rank && basis.Rows() == rank, "the rank is not %d", rank)
	c.require(basis.Degree() <= input.Degree(), "the degree grew to %d", basis.Degree())
	c.sameRowSpace("the row basis", plain(basis), a)
}

func (c *trial[E]) polySystems() {
	n := c.dimension("size")
	a, b := c.nonsingular(n, c.degree()), c.general(c.upTo("right-hand sides", 3, 0), n, c.degree())
	x, denominator, err := polymatrix.SolveLeft(ctx, c.polyMatrix(a), c.polyMatrix(b))
	c.require(err == nil, "%v", err)
	c.sameMatrix("xa", c.naive.Product(plain(x), a), c.naive.Product(oracle.Scalar(len(b.Rows), denominator.Coeffs()), b))
	common := denominator.Coeffs()
	for _, p := range slices.Concat(plain(x).Rows...) {
		common = c.naive.GCD(common, p)
	}
	c.require(len(common) == 1 && denominator.Equal(must(denominator.Monic())), "the denominator %v is not the least", denominator)
	transposed, _, _ := polymatrix.SolveRight(ctx, c.polyMatrix(a.Transpose()), c.polyMatrix(b.Transpose()))
	c.require(transposed.Equal(x.Transpose()), "SolveRight differs")

	order := c.upTo("order", 2, 3)
	inverse, err := polymatrix.TruncatedInverse(ctx, c.polyMatrix(a), order)
	if c.f.Equal(c.naive.Coeff(c.naive.Determinant(a), 0), c.f.Zero()) {
		c.require(errors.Is(err, matrix.ErrSingular), "a pole at 0 gave %v", err)
		return
	}
	product, identity := c.polyMatrix(c.naive.Product(plain(inverse), a)), must(polymatrix.Identity(c.f, n))
	c.require(inverse.Degree() < order && product.Truncate(order).Equal(identity.Truncate(order)), "the inverse is wrong")
}
