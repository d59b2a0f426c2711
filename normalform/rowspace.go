package normalform

import (
	"context"
	"slices"

	"github.com/popov/popov/internal/block/contents"
	"github.com/popov/popov/internal/block/ints"
	"github.com/popov/popov/internal/block/linearize"
	"github.com/popov/popov/internal/block/shifts"
	"github.com/popov/popov/internal/block/strided"
	"github.com/popov/popov/internal/block/view"
	"github.com/popov/popov/internal/check/trace"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/polymatrix"
)

func isReduced(ctx context.Context, a *polyMatrix, shift []int) bool {
	return a.Rows() <= a.Cols() && hasIndependentRows(ctx, a.LeadingMatrix(shift))
}

func weakPopov(ctx context.Context, a *polyMatrix, shift []int) *polyMatrix {
	return rowSpaceForm(ctx, a, shift, func(_ context.Context, weak *polyMatrix, _ []int) *polyMatrix { return weak })
}

func popov(ctx context.Context, a *polyMatrix, shift []int) *polyMatrix {
	switch {
	case a.IsWeakPopov(shift):
		return weakPopovToPopov(ctx, sortByPivot(a, shift), shift)
	case isNarrow(shift, a) && isReduced(ctx, a, shift):
		return weakPopovToPopov(ctx, reducedToWeakPopov(ctx, a, shift), shift)
	}
	return rowSpaceForm(ctx, a, shift, weakPopovToPopov)
}

// hermite is the Popov form for a steep enough falling shift.
func hermite(ctx context.Context, a *polyMatrix) *polyMatrix {
	if a.IsHermite() {
		return a
	}
	return routed(ctx, a, hermiteShift(a.Cols(), contents.Open(a).MinorDegree()), popov)
}

func hermiteShift(n, degree int) []int {
	return ints.Map(n, func(j int) int { return -j * (degree + 1) })
}

// isNarrow reports whether the spread of a shift is about the average degree of the minors of a, so that it adds little to any cost.
func isNarrow(shift []int, a *polyMatrix) bool {
	average := ints.CeilDiv(contents.Open(a).MinorDegree(), max(1, min(a.Rows(), a.Cols())))
	return shifts.Spread(shifts.Close(shift, average+1)) <= average+1
}

// rowSpaceForm reduces any matrix to the nonsingular case. Every row of the
// module has its pivot in the same few columns, and those decide the form. finish takes a weak Popov form to the one wanted.
func rowSpaceForm(ctx context.Context, a *polyMatrix, shift []int, finish shiftedFunc) *polyMatrix {
	if g := content(a); commonFactor.If(g.Degree() > 0) {
		return rowSpaceForm(ctx, a.Map(func(_, _ int, p poly) poly { return p.Quo(g) }), shift, finish).Scale(g)
	}
	shift = shifts.Close(shift, 2*contents.Open(a).MinorDegree()+1) // twice, so that a gap that was cut is never narrow
	weak := directForm(ctx, a, shift)
	if rows := a.Rows(); weak == nil {
		if a = job.Must(polymatrix.RowBasis(ctx, a)); a.Rows() < rows {
			weak = directForm(ctx, a, shift)
		}
	}
	if weak != nil {
		return finish(ctx, weak, shift)
	}
	columns := pivotColumns(ctx, a, shift)
	shift = strided.Pick(shift, columns)
	return completed(ctx, a, columns, finish(ctx, directForm(ctx, a.SelectColumns(columns), shift), shift))
}

// directForm returns a weak Popov form of a matrix that is nonsingular, or nearly reduced for a narrow shift. Otherwise it returns nil.
func directForm(ctx context.Context, a *polyMatrix, shift []int) *polyMatrix {
	if isNarrow(shift, a) {
		if reduced := byFewSteps(ctx, a, shift); reduced != nil {
			return reducedToWeakPopov(ctx, reduced, shift)
		}
	}
	if a.Rows() == a.Cols() {
		if degree := determinantDegree(ctx, a); degree >= 0 {
			return nonsingularForm(ctx, a, degree, shift)
		}
	}
	return nil
}

// content returns the monic gcd of the entries. It would be in every invariant factor.
func content(a *polyMatrix) poly {
	f, common := contents.Open(a).Field(), view.Vec{}
	for _, p := range entriesOf(a).Data {
		if common = f.GCD(p, common); common.Len() == 1 {
			break
		}
	}
	return poly(contents.NewPoly(f, common))
}

var (
	commonFactor = trace.Declare("form: a factor of every entry")
	fewOthers    = trace.Declare("wide form: completed by the right kernel")
)

// completed returns the rows of the module of a basis that are given in its pivot columns.
// The transformation that leads to them can be far larger than they are. So a few other columns are found from the right kernel.
func completed(ctx context.Context, basis *polyMatrix, columns []int, given *polyMatrix) *polyMatrix {
	others := ints.Others(basis.Cols(), columns)
	var rest *polyMatrix
	if fewOthers.If(2*len(others) <= len(columns)) {
		kernel := job.Must(polymatrix.KernelBasis(ctx, basis.Transpose(), basis.ColumnDegrees(nil))).Transpose()
		rest = transform(ctx, kernel.SelectRows(others), given.Mul(kernel.SelectRows(columns)).Neg())
	} else {
		rest = transform(ctx, basis.SelectColumns(columns), given).Mul(basis.SelectColumns(others))
	}
	return given.Augment(rest).SelectColumns(ints.Order(slices.Concat(columns, others)))
}

// isEven reports whether no row or column of a is worth cutting.
func isEven(a *polyMatrix) bool {
	return linearize.Blamed(entriesOf(a)).Added() == 0 && !linearize.IsUneven(a.RowDegrees(nil))
}

func hasIndependentRows(ctx context.Context, a *dense) bool {
	return job.Must(matrix.Rank(ctx, a)) == a.Rows()
}

// inverseOf returns the inverse of a constant matrix, as a polynomial matrix.
func inverseOf(ctx context.Context, a *dense) *polyMatrix {
	return job.Must(polymatrix.FromCoeffs(job.Must(matrix.Inverse(ctx, a))))
}
