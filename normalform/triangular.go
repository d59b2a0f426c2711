package normalform

import (
	"github.com/popov/popov/internal/algorithm/linearize"
	"github.com/popov/popov/internal/algorithm/shifts"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/polymatrix"
	"github.com/popov/popov/ring"
)

// degreesByHermite returns the shifted pivot degrees of the row space of a nonsingular Hermite form.
// Modulo that, each unit row is a combination of those whose pivots are not 1.
func degreesByHermite(h *polyMatrix, shift []int) []int {
	kept := ints.Where(h.Rows(), func(j int) bool { return h.At(j, j).Degree() > 0 })
	generators := job.Must(polymatrix.FromFunc(h.Field(), h.Rows(), len(kept), func(i, k int) poly {
		switch {
		case h.At(i, i).Degree() == 0:
			return h.At(i, kept[k]).Neg()
		case i == kept[k]:
			return ring.Monomial(h.Field(), 0)
		}
		return poly{}
	}))
	degrees, _ := triangularRelations(generators, h.Submatrix(kept, kept), shift)
	return degrees
}

var splitTriangle = trace.Declare("relations: a Hermite form split in two")

// triangularRelations returns the pivot degrees of the relations among remainders modulo a Hermite form with no pivot 1, and
// a way to get a weak Popov basis. It is the method of Neiger and Vu: the first columns are a problem of their own.
func triangularRelations(a, h *polyMatrix, shift []int) (degrees []int, basis func() *polyMatrix) {
	n, weights := h.Rows(), h.ColumnDegrees(nil)
	var found *polyMatrix
	switch total := ints.Sum(weights); {
	case isLeaf(a, total):
		found = relationsByElimination(a, h, shift)
	case n == 1:
		found = relationsOfProper(a, h, shift)
	default:
		splitTriangle.Visit()
		half := 1
		for sum := weights[0]; half < n-1 && 2*(sum+weights[half]) <= total; half++ {
			sum += weights[half]
		}
		left, right := ints.Range(0, half), ints.Range(half, n)
		before, firstBasis := triangularRelations(a.SelectColumns(left), h.Submatrix(left, left), shift)
		first := firstBasis()
		product := first.Mul(a)
		quotient := newDivisor(h.Submatrix(left, left)).quotient(product.SelectColumns(left))
		rest := h.Submatrix(right, right)
		residual := newDivisor(rest).remainder(product.SelectColumns(right).Sub(quotient.Mul(h.Submatrix(left, right))))
		after, secondBasis := triangularRelations(residual, rest, shifts.Plus(shift, before))
		return shifts.Plus(before, after), func() *polyMatrix {
			return joinBases(secondBasis(), first, shifts.Plus(before, after), func() presentation { return present(a, h) })
		}
	}
	return diagonalDegrees(found), func() *polyMatrix { return found }
}

func diagonalDegrees(a *polyMatrix) []int {
	return ints.Map(a.Rows(), func(i int) int { return a.At(i, i).Degree() })
}

var swollenRelations = trace.Declare("relations: the Popov form in place of a product")

// joinBases returns second·first, a basis of the module with these pivot degrees. If that may be large, it returns the Popov form.
func joinBases(second, first *polyMatrix, degrees []int, module func() presentation) *polyMatrix {
	if swollenRelations.If(linearize.Swells(entriesOf(second), entriesOf(first), ints.Sum(degrees))) {
		return module().popovOfDegrees(degrees)
	}
	return second.Mul(first)
}
