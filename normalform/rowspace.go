package normalform

import (
	"slices"

	"github.com/popov/popov/internal/algorithm/euclid"
	"github.com/popov/popov/internal/algorithm/linearize"
	"github.com/popov/popov/internal/algorithm/shifts"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/polymatrix"
)

func isReduced(a *polyMatrix, shift []int) bool {
	return a.Rows() <= a.Cols() && hasIndependentRows(a.LeadingMatrix(shift))
}

// A formKind says which form is wanted.
type formKind bool

const (
	anyWeakPopov formKind = false
	thePopov     formKind = true
)

// from takes a weak Popov form, with its rows sorted by pivot.
func (kind formKind) from(weak *polyMatrix, shift []int) *polyMatrix {
	if kind == thePopov {
		return weakPopovToPopov(weak, shift)
	}
	return weak
}

func weakPopov(a *polyMatrix, shift []int) *polyMatrix {
	return rowSpaceForm(a, shift, anyWeakPopov)
}

func popov(a *polyMatrix, shift []int) *polyMatrix {
	switch {
	case a.IsWeakPopov(shift):
		return weakPopovToPopov(sortByPivot(a, shift), shift)
	case isNarrow(shift, a) && isReduced(a, shift):
		return weakPopovToPopov(reducedToWeakPopov(a, shift), shift)
	}
	return rowSpaceForm(a, shift, thePopov)
}

// hermite is the Popov form for a steep enough falling shift.
func hermite(a *polyMatrix) *polyMatrix {
	if a.IsHermite() {
		return a
	}
	return routed(a, hermiteShift(a.Cols(), contents.Open(a).MinorDegree()), popov)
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
func rowSpaceForm(a *polyMatrix, shift []int, kind formKind) *polyMatrix {
	if g := content(a); commonFactor.If(g.Degree() > 0) {
		return rowSpaceForm(a.Map(func(_, _ int, p poly) poly { return p.Quo(g) }), shift, kind).Scale(g)
	}
	shift = shifts.Close(shift, 2*contents.Open(a).MinorDegree()+1) // twice, so that a gap that was cut is never narrow
	if form := directForm(a, shift, kind); form != nil {
		return form
	}
	basis := rowBasis(a)
	if basis.Rows() < a.Rows() {
		if form := directForm(basis, shift, kind); form != nil {
			return form
		}
	}
	columns := pivotColumns(basis, shift)
	return completed(basis, columns, directForm(basis.SelectColumns(columns), strided.Pick(shift, columns), kind))
}

// directForm takes a matrix that is nonsingular, or nearly reduced for a narrow shift. For any other, it returns nil.
func directForm(a *polyMatrix, shift []int, kind formKind) *polyMatrix {
	if isNarrow(shift, a) {
		if reduced := byFewSteps(a, shift); reduced != nil {
			return kind.from(reducedToWeakPopov(reduced, shift), shift)
		}
	}
	if square := asNonsingular(a); square != nil {
		return square.form(shift, kind)
	}
	return nil
}

// content returns the monic gcd of the entries. It would be in every invariant factor.
func content(a *polyMatrix) poly {
	f, common := fieldOf(a), view.Vec{}
	for _, p := range entriesOf(a).Data {
		if common = euclid.GCD(f, p, common); common.Len() == 1 {
			break
		}
	}
	return contents.NewPoly[poly](f, common)
}

var (
	commonFactor = trace.Optional("Popov form: a common factor taken out")
	fewOthers    = trace.Optional("Popov form: completed by the right kernel")
)

// completed returns the rows of the module of a basis that are given in its pivot columns.
// The transformation that leads to them can be far larger than they are. So a few other columns are found from the right kernel.
func completed(basis *polyMatrix, columns []int, given *polyMatrix) *polyMatrix {
	others := ints.Others(basis.Cols(), columns)
	var rest *polyMatrix
	if fewOthers.If(2*len(others) <= len(columns)) {
		kernel := kernelBasis(basis.Transpose(), basis.ColumnDegrees(nil)).Transpose()
		rest = transform(kernel.SelectRows(others), given.Mul(kernel.SelectRows(columns)).Neg())
	} else {
		rest = transform(basis.SelectColumns(columns), given).Mul(basis.SelectColumns(others))
	}
	return given.Augment(rest).SelectColumns(ints.Order(slices.Concat(columns, others)))
}

// isEven reports whether no row or column of a is worth cutting.
func isEven(a *polyMatrix) bool {
	return linearize.OverlongColumns(entriesOf(a)).Added() == 0 && !linearize.IsUneven(a.RowDegrees(nil))
}

func hasIndependentRows(a *dense) bool {
	return job.Must(matrix.Rank(contents.OpenDense(a).Field().Ctx, a)) == a.Rows()
}

// inverseOf returns the inverse of a constant matrix, as a polynomial matrix.
func inverseOf(a *dense) *polyMatrix {
	return job.Must(polymatrix.FromCoeffs(job.Must(matrix.Inverse(contents.OpenDense(a).Field().Ctx, a))))
}
