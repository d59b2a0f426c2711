package normalform

import (
	"math"
	"slices"

	"github.com/popov/popov/internal/algorithm/linearize"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
	"github.com/popov/popov/matrix"
)

var liftedTransform = trace.Optional("transformation: Dixon's x-adic lifting")

// transform returns [x; k], where x·a is b, whose rows lie in the row space of a, and k is a kernel basis of a.
func transform(a, b *polyMatrix) *polyMatrix {
	m, r := a.Rows(), b.Rows()
	if m <= min(r, a.Cols()) && !hasCheapBases(a) && liftedTransform.IsOn() {
		if x := byLifting(a, b); liftedTransform.If(x != nil) {
			return x
		}
	}
	system := a.Stack(b.Neg())
	// With so high a shift, the kernel is [k 0; v·x v] for a constant v.
	high := (min(m, a.Cols()) + 1) * (system.Degree() + 1)
	kernel := kernelBasis(system, slices.Concat(make([]int, m), ints.Repeat(r, high)))
	top, bottom := ints.Range(0, kernel.Rows()-r), ints.Range(kernel.Rows()-r, kernel.Rows())
	v := kernel.Submatrix(bottom, ints.Range(m, m+r)).Coeff(0)
	x := inverseOf(v).Mul(kernel.Submatrix(bottom, ints.Range(0, m)))
	return x.Stack(kernel.Submatrix(top, ints.Range(0, m)))
}

// byLifting returns the x of transform, if the rows of a are independent and nearly so at 0. Otherwise it returns nil.
func byLifting(a, b *polyMatrix) *polyMatrix {
	left, regular, order := withoutX(a, lowOrder)
	if regular == nil {
		return nil
	}
	// The lightest columns that decide are the cheapest.
	f, light := fieldOf(a), ints.Order(a.ColumnDegrees(nil))
	columns := strided.Pick(light, job.Must(matrix.Factorize(jobOf(a), regular.Coeff(0).SelectColumns(light))).ColumnRankProfile())
	x := over(f, linearize.Quotient(f, entriesOf(b.SelectColumns(columns)), entriesOf(regular.SelectColumns(columns)), math.MaxInt, func(b view.Polys, order int) view.Polys {
		return entriesOf(truncatedInverse(over(f, b), order))
	}))
	if order == 0 {
		return x
	}
	return x.Mul(left).Shift(-order)
}
