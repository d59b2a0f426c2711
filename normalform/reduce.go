package normalform

import (
	"math"

	"github.com/popov/popov/internal/algorithm/echelon"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/polymatrix"
)

var singularAtZero = trace.Declare("row reduction: singular at x = 0")

// reduce returns a weak Popov form of a nonsingular matrix, for a narrow shift.
func reduce(a *polyMatrix, shift []int) *polyMatrix {
	if reduced := byFewSteps(a, shift); reduced != nil {
		return reducedToWeakPopov(reduced, shift)
	} else if hasIndependentRows(a.Coeff(0)) {
		return reduceRegular(a, shift)
	}
	singularAtZero.Visit()

	left, regular, order := withoutX(a, math.MaxInt)
	// The rows of a are the combinations of those of regular whose product with a⁻¹ has no pole at 0.
	larger := reduce(regular, shift)
	inverse := truncatedInverse(regular, order)
	poles := larger.Truncate(order).Mul(inverse).Truncate(order).Mul(left.Truncate(order))
	return approximantBasis(poles, []int{order}, larger.RowDegrees(shift)).Mul(larger)
}

var leadingSteps = trace.Optional("Mulders and Storjohann's cancellation of leading terms")

// byFewSteps returns a reduced basis, if cancelling leading terms soon gives one with no zero row. Otherwise it returns nil.
// Over a small field, that is so for most matrices, though few are reduced as they stand.
func byFewSteps(a *polyMatrix, shift []int) *polyMatrix {
	f, budget := fieldOf(a), fieldOf(a).Limits.CancelledRows
	for a.Rows() <= a.Cols() && len(contents.Open(a).NonzeroRows()) == a.Rows() {
		// With the rows by rising degree, each row of the kernel ends at the highest row that it takes.
		order := ints.Order(a.RowDegrees(shift))
		sorted := a.SelectRows(order)
		found := echelon.Dependencies(f, contents.OpenDense(sorted.LeadingMatrix(shift)).Entries())
		ends := ints.Others(a.Rows(), found.Independent)
		if budget -= len(ends); len(ends) == 0 {
			return a
		} else if !leadingSteps.If(budget >= 0) {
			break
		}
		degrees, kernel := sorted.RowDegrees(shift), contents.NewDense[dense](f, echelon.Kernel(f, found, a.Rows()))
		weights := job.Must(polymatrix.FromCoeffs(kernel)).Map(func(k, j int, c poly) poly { return c.Shift(degrees[ends[k]] - degrees[j]) })
		a = sorted.SelectRows(found.Independent).Stack(weights.Mul(sorted))
	}
	return nil
}

// lowOrder is a limit at which withoutX has cost little.
const lowOrder = 16

// withoutX takes independent rows, and returns left·a = x^order·regular, whose rows are independent at 0. No point of the field is needed.
// If the order would pass the limit, regular is nil. Each round divides the gcd of the maximal minors by x at least once, so it ends.
func withoutX(a *polyMatrix, limit int) (left, regular *polyMatrix, order int) {
	left, regular = identityLike(a), a
	for step := 1; !hasIndependentRows(regular.Coeff(0)); step *= 2 {
		if order+step > limit {
			return nil, nil, 0
		}
		basis := approximantBasis(regular, []int{step}, regular.RowDegrees(nil))
		left, regular, order = basis.Mul(left), basis.Mul(regular).Shift(-step), order+step
	}
	return left, regular, order
}

// reduceRegular is the row reduction of Giorgi, Jeannerod and Villard, for a invertible at 0.
//
// A row is in the row space of a if and only if its product with residue = x^-k mod a is.
// Once k exceeds the degree of a⁻¹, residue·a⁻¹ is strictly proper, and those relations have a small kernel.
func reduceRegular(a *polyMatrix, shift []int) *polyMatrix {
	degree := a.Degree()
	inverse := truncatedInverse(a, degree)
	// lower divides by x^degree modulo a.
	lower := func(b *polyMatrix) *polyMatrix {
		quotient := b.Truncate(degree).Mul(inverse).Truncate(degree)
		return b.Shift(-degree).Sub(quotient.Mul(a).Shift(-degree))
	}
	residue := lower(identityLike(a))
	for k := 1; k < a.Rows(); k = 2*k + 1 { // in units of degree
		if residue = lower(residue.Mul(residue)); residue.Degree() < 0 {
			break
		}
	}
	return relationsOfProper(residue, a, shift)
}
