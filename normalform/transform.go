package normalform

import (
	"math"
	"slices"

	"github.com/popov/popov/internal/algorithm/linearize"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
	"github.com/popov/popov/matrix"
)

var (
	liftedTransform = trace.Optional("transformation: Dixon's x-adic lifting")
	tallTransform   = trace.Optional("transformation: relations among the spare rows")
)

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
	if r < m && arith.HasThinKernel(m, r) && !hasCheapBases(a) && tallTransform.IsOn() {
		if x := bySpareRows(a, b, high); tallTransform.If(x != nil) {
			return x
		}
	}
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

// bySpareRows is transform for a few more rows than the rank, which b has too. It returns nil unless a has that rank at 0.
//
// Take independent rows of a, and as many columns. A combination of the spare rows and of -b has at most one completion by those
// to a row that is zero, and has it just if it is a relation modulo them. In the Popov basis of the relations, the rows of b have the pivots 1.
func bySpareRows(a, b *polyMatrix, high int) *polyMatrix {
	m, r := a.Rows(), b.Rows()
	atZero := job.Must(matrix.Factorize(jobOf(a), a.Coeff(0)))
	rows, cols := atZero.RowRankProfile(), atZero.ColumnRankProfile()
	if len(rows) < r || rankOf(a) > r {
		return nil
	}
	spare, square := ints.Others(m, rows), a.Submatrix(rows, cols)
	generators := a.Submatrix(spare, cols).Stack(b.SelectColumns(cols).Neg())
	relations := job.Must(RelationBasis(jobOf(a), generators, square, slices.Concat(make([]int, m-r), ints.Repeat(r, high))))
	both := byLifting(square, relations.Mul(generators).Neg()).Augment(relations.SelectColumns(ints.Range(0, m-r)))
	return both.Submatrix(slices.Concat(ints.Range(m-r, m), ints.Range(0, m-r)), ints.Order(slices.Concat(rows, spare)))
}
