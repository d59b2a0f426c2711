package normalform

import (
	"context"

	"github.com/popov/popov/internal/block/contents"
	"github.com/popov/popov/internal/block/ints"
	"github.com/popov/popov/internal/block/shifts"
	"github.com/popov/popov/internal/block/strided"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/polymatrix"
)

func isReduced(ctx context.Context, a *polyMatrix, shift []int) bool {
	return a.Rows() <= a.Cols() && hasIndependentRows(ctx, a.LeadingMatrix(shift))
}

func weakPopov(ctx context.Context, a *polyMatrix, shift []int) *polyMatrix {
	return rowSpaceForm(ctx, a, shift, squareWeakPopov)
}

func popov(ctx context.Context, a *polyMatrix, shift []int) *polyMatrix {
	switch {
	case a.IsPopov(shift):
		return a
	case isNarrow(shift, a) && isReduced(ctx, a, shift):
		return weakPopovToPopov(ctx, reducedToWeakPopov(ctx, a, shift), shift)
	}
	return rowSpaceForm(ctx, a, shift, squarePopov)
}

// hermite is the Popov form for a steep enough falling shift.
func hermite(ctx context.Context, a *polyMatrix) *polyMatrix {
	if a.IsHermite() {
		return a
	}
	gap := contents.Open(a).MinorDegree() + 1
	return routed(ctx, a, ints.Map(a.Cols(), func(j int) int { return -j * gap }), popov)
}

// isNarrow reports whether the spread of a shift is within the degree of a, so that it adds little to any cost.
func isNarrow(shift []int, a *polyMatrix) bool {
	return ints.Max(0, shifts.Close(shift, a.Degree()+1)) <= a.Degree()+1
}

// rowSpaceForm reduces any matrix to the nonsingular case. Every row of the
// module has its pivot in the same few columns, and those decide the form.
func rowSpaceForm(ctx context.Context, a *polyMatrix, shift []int, square shiftedFunc) *polyMatrix {
	shift = shifts.Close(shift, 2*contents.Open(a).MinorDegree()) // twice, so that a gap that was cut is never narrow
	basis := job.Must(polymatrix.RowBasis(ctx, a))
	if basis.Rows() == basis.Cols() {
		return square(ctx, basis, shift)
	}
	columns := pivotColumns(ctx, basis, shift)
	part := basis.SelectColumns(columns)
	result := square(ctx, part, strided.Pick(shift, columns))
	return transform(ctx, part, result).Mul(basis)
}

// pivotColumns lists the shifted pivots of the row space of a. They are the columns
// that hold no pivot of its right kernel, for the opposite shift and the opposite tie-break.
func pivotColumns(ctx context.Context, a *polyMatrix, shift []int) []int {
	backwards := ints.Reversed(ints.Range(0, a.Cols()))
	opposite := ints.Negated(ints.Reversed(shift))
	taken, _ := job.Must(polymatrix.KernelBasis(ctx, a.SelectColumns(backwards).Transpose(), opposite)).Pivots(opposite)
	return ints.Others(a.Cols(), strided.Pick(backwards, taken))
}

func squareWeakPopov(ctx context.Context, a *polyMatrix, shift []int) *polyMatrix {
	if isNarrow(shift, a) {
		return reduce(ctx, a, shift)
	}
	return changeShift(ctx, columnReducedBasis(ctx, a), shift)
}

func squarePopov(ctx context.Context, a *polyMatrix, shift []int) *polyMatrix {
	weak := squareWeakPopov(ctx, a, shift)
	return weakPopovToPopov(ctx, weak, shift)
}

// columnReducedBasis returns a basis of the row space of a nonsingular matrix that one can divide by.
func columnReducedBasis(ctx context.Context, a *polyMatrix) *polyMatrix {
	if isReduced(ctx, a.Transpose(), nil) {
		return a
	}
	return routed(ctx, a, make([]int, a.Cols()), squarePopov)
}

func hasIndependentRows(ctx context.Context, a *dense) bool {
	return job.Must(matrix.Rank(ctx, a)) == a.Rows()
}

// inverseOf returns the inverse of a constant matrix, as a polynomial matrix.
func inverseOf(ctx context.Context, a *dense) *polyMatrix {
	return job.Must(polymatrix.FromCoeffs(job.Must(matrix.Inverse(ctx, a))))
}
