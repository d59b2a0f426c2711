package normalform

import (
	"slices"

	"github.com/popov/popov/internal/algorithm/shifts"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/strided"
)

var (
	plainPivots = trace.Declare("pivot columns: from the leading matrix")
	wideGap     = trace.Optional("pivot columns: across a gap in the shift")
	manyColumns = trace.Optional("pivot columns: by halves")
)

// pivotColumns lists the shifted pivots of the row space of a. They are the columns that hold no pivot of its right kernel, for the
// opposite shift and the opposite tie-break. A column that holds one among some of the columns holds one among all.
func pivotColumns(a *polyMatrix, shift []int) []int {
	backwards := ints.Reversed(ints.Range(0, a.Cols()))
	t, opposite := a.SelectColumns(backwards).Transpose(), ints.Negated(ints.Reversed(shift))
	if _, free := shifts.Raise(fieldOf(a), entriesOf(t), opposite); plainPivots.If(len(free) == a.Rows()) {
		return slices.Sorted(slices.Values(strided.Pick(backwards, free)))
	}
	among := func(a *polyMatrix, columns []int) []int {
		return strided.Pick(columns, pivotColumns(a, strided.Pick(shift, columns)))
	}
	// Across a gap in the shift that no degree can bridge, only the rows that are zero on the high side have their pivots on the low one.
	if high, low := splitAtGap(shift, contents.Open(a).MinorDegree(), min(a.Rows(), a.Cols()/2)); wideGap.If(len(high) > 0) {
		top := a.SelectColumns(high)
		kernel := kernelBasis(top, top.RowDegrees(nil))
		if a.Rows()-kernel.Rows() < len(high) {
			high = among(top, high)
		}
		return slices.Sorted(slices.Values(append(high, among(kernel.Mul(a.SelectColumns(low)), low)...)))
	}
	if n := a.Cols(); manyColumns.If(n > 3*a.Rows()) {
		part := func(columns []int) []int { return among(a.SelectColumns(columns), columns) }
		return part(slices.Concat(part(ints.Range(0, n/2)), part(ints.Range(n/2, n))))
	}
	return ints.Others(a.Cols(), strided.Pick(backwards, kernelPivots(t, opposite)))
}

var narrowedShift = trace.Optional("pivot columns: a narrower shift")

// kernelPivots lists the pivots of the kernel of a.
func kernelPivots(a *polyMatrix, shift []int) []int {
	pivotsFor := func(shift []int) []int {
		pivots, _ := kernelBasis(a, shift).Pivots(shift)
		return pivots
	}
	if !narrowedShift.If(a.Rows() > 0) {
		return pivotsFor(shift)
	}
	return shifts.Narrow(a.RowDegrees(nil), shift, a.Cols(), contents.Open(a).AverageDegree()+1, shifts.ForPivots, pivotsFor)
}

// splitAtGap returns the columns above and below a gap of more than the degree, with about so many above. If there is none, both are empty.
func splitAtGap(shift []int, degree, wanted int) (high, low []int) {
	order, best := ints.Reversed(ints.Order(shift)), 0
	for k := 1; k < len(order); k++ {
		if shift[order[k-1]]-shift[order[k]] > degree && (best == 0 || k-wanted < wanted-best) {
			best = k
		}
	}
	if best == 0 {
		return nil, nil
	}
	return slices.Sorted(slices.Values(order[:best])), slices.Sorted(slices.Values(order[best:]))
}
