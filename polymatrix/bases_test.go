package polymatrix_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/check/oracle"
	"github.com/popov/popov/internal/check/seeded"
	"github.com/popov/popov/internal/check/unit"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/normalform"
	"github.com/popov/popov/polymatrix"
)

func TestMain(m *testing.M) { seeded.Main(m) }

type wordMatrix = polymatrix.Matrix[uint64]

func drawShift(c *unit.Case, n int) []int {
	spread := []int{0, 3, 1000}[c.Between(0, 2)]
	return ints.Map(n, func(int) int { return c.Between(-spread, spread) })
}

func TestApproximantBasisGeneratesTheRelations(t *testing.T) {
	unit.Check(t, func(c *unit.Case) {
		rows, cols, order := c.Between(1, 5), c.Between(1, 3), c.Between(0, 9)
		a, shift := c.Matrix(rows, cols, 8), drawShift(c, rows)
		basis := c.OfPolys(contents.Open(job.Must(polymatrix.ApproximantBasis(t.Context(), contents.NewPolyMatrix[wordMatrix](c.W, c.Polys(a)), []int{order}, shift))).Entries())
		c.Require(basis.IsWeakPopov(shift), "%v is not in weak Popov form for %v", basis, shift)
		c.SameMatrix("the module", c.Hermite(basis), c.Relations(a, oracle.Scalar(cols, c.Term(1, order))))
	})
}

func TestKernelBasisIsSaturated(t *testing.T) {
	unit.Check(t, func(c *unit.Case) {
		rows, cols := c.Between(1, 5), c.Between(1, 4)
		a, shift := c.Matrix(rows, cols, 4), drawShift(c, rows)
		basis := c.OfPolys(contents.Open(job.Must(polymatrix.KernelBasis(t.Context(), contents.NewPolyMatrix[wordMatrix](c.W, c.Polys(a)), shift))).Entries())
		c.Require(basis.IsWeakPopov(shift), "%v is not in weak Popov form for %v", basis, shift)
		c.SameMatrix("basis·a", c.Product(basis, a), c.Matrix(rows-c.Rank(a), cols, 0))
		for _, factor := range c.Smith(basis) {
			c.Require(len(factor) == 1, "%v misses a part of the kernel", basis)
		}
	})
}

// For the narrower shift that finds this basis, its pivots are in the columns 1 and 3. For the given one, they are in 3 and 2.
func TestKernelRowsFollowThePivotsOfTheGivenShift(t *testing.T) {
	const text = "[[1, x^3+x, 0, 1], [0, 1, 0, 0], [x, 0, 0, x^2+x], [1, 1, 0, 1], [x^3+x+1, x, 0, x+1]]"
	a, shift := job.Must(polymatrix.Read(job.Must(field.NewPrime(2)), strings.NewReader(text))), []int{0, 9, 36, 27, 18}
	if pivots, _ := job.Must(polymatrix.KernelBasis(t.Context(), a, shift)).Pivots(shift); !slices.Equal(pivots, []int{2, 3}) {
		t.Errorf("the pivots are in the columns %v", pivots)
	}
	if basis := job.Must(normalform.KernelBasis(t.Context(), a, shift)); !basis.IsPopov(shift) {
		t.Errorf("%v is not in Popov form", basis)
	}
}

// The kernel of [b; -I] is [1 b], whose degrees are uneven enough for Algorithm 4 to cut its columns.
func TestKnownDegreeKernelBasis(t *testing.T) {
	unit.Check(t, func(c *unit.Case) {
		degrees := []int{0, c.Between(10, 30), 1, c.Between(0, 3)}
		row := oracle.Build(1, len(degrees), func(_, j int) []uint64 { return c.Monic(degrees[j]) })
		a := oracle.Scalar(len(degrees)-1, c.Sub(nil, c.One()))
		a.Rows = slices.Insert(a.Rows, 0, row.Rows[0][1:])
		basis := job.Must(polymatrix.KnownDegreeKernelBasis(t.Context(), contents.NewPolyMatrix[wordMatrix](c.W, c.Polys(a)), degrees))
		c.SameMatrix("the kernel", c.Hermite(c.OfPolys(contents.Open(basis).Entries())), row)
	})
}
