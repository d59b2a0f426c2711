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

// A formKind says which form is wanted.
type formKind bool

const (
	anyWeakPopov formKind = false
	thePopov     formKind = true
)

// from takes a weak Popov form, with its rows sorted by pivot.
func (kind formKind) from(ctx context.Context, weak *polyMatrix, shift []int) *polyMatrix {
	if kind == thePopov {
		return weakPopovToPopov(ctx, weak, shift)
	}
	return weak
}

func weakPopov(ctx context.Context, a *polyMatrix, shift []int) *polyMatrix {
	return rowSpaceForm(ctx, a, shift, anyWeakPopov)
}

func popov(ctx context.Context, a *polyMatrix, shift []int) *polyMatrix {
	switch {
	case a.IsWeakPopov(shift):
		return weakPopovToPopov(ctx, sortByPivot(a, shift), shift)
	case isNarrow(shift, a) && isReduced(ctx, a, shift):
		return weakPopovToPopov(ctx, reducedToWeakPopov(ctx, a, shift), shift)
	}
	return rowSpaceForm(ctx, a, shift, thePopov)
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
// module has its pivot in the same few columns, and those decide the form.
func rowSpaceForm(ctx context.Context, a *polyMatrix, shift []int, kind formKind) *polyMatrix {
	if g := content(a); commonFactor.If(g.Degree() > 0) {
		return rowSpaceForm(ctx, a.Map(func(_, _ int, p poly) poly { return p.Quo(g) }), shift, kind).Scale(g)
	}
	shift = shifts.Close(shift, 2*contents.Open(a).MinorDegree()+1) // twice, so that a gap that was cut is never narrow
	if form := directForm(ctx, a, shift, kind); form != nil {
		return form
	}
	basis := job.Must(polymatrix.RowBasis(ctx, a))
	if basis.Rows() < a.Rows() {
		if form := directForm(ctx, basis, shift, kind); form != nil {
			return form
		}
	}
	columns := pivotColumns(ctx, basis, shift)
	return completed(ctx, basis, columns, directForm(ctx, basis.SelectColumns(columns), strided.Pick(shift, columns), kind))
}

// directForm takes a matrix that is nonsingular, or nearly reduced for a narrow shift. For any other, it returns nil.
func directForm(ctx context.Context, a *polyMatrix, shift []int, kind formKind) *polyMatrix {
	if isNarrow(shift, a) {
		if reduced := byFewSteps(a, shift); reduced != nil {
			return kind.from(ctx, reducedToWeakPopov(ctx, reduced, shift), shift)
		}
	}
	if square := asNonsingular(ctx, a); square != nil {
		return square.form(ctx, shift, kind)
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
