package normalform

import (
	"context"
	"slices"

	"github.com/popov/popov/internal/algorithm/shifts"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/normalise"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/polymatrix"
)

// WeakPopovToPopov returns the shifted Popov form of a matrix in shifted weak
// Popov form, square or not. It is Neiger and Pernet's Algorithm 5, for the
// ordinary shift. If a is not in weak Popov form, the error wraps [polymatrix.ErrForm].
func WeakPopovToPopov[E any](ctx context.Context, a *polymatrix.Matrix[E], shift []int) (*polymatrix.Matrix[E], error) {
	return form(ctx, a, nil, normalisationCost, func(rows *polyMatrix) *polyMatrix {
		shift := shifts.Of(shift, a.Cols())
		if !rows.IsWeakPopov(shift) {
			job.Failf("the matrix is %w: it is not in weak Popov form for this shift", polymatrix.ErrForm)
		}
		if rows = sortByPivot(rows, shift); fieldOf(rows).AsPublished() && rows.Rows() > 0 {
			return algorithm5(rows, shift)
		}
		return routed(rows, shift, weakPopovToPopov)
	})
}

var (
	byAlgorithm5      = trace.Required("Algorithm 5")
	alreadyPopov      = trace.Declare("Algorithm 5: already in Popov form")
	constantTransform = trace.Optional("Popov form: a constant transformation")
	heavyTransform    = trace.Optional("Popov form: a change of shift, in place of Algorithm 5")
	squareInput       = trace.Declare("Algorithm 5: a square matrix")
	rectangularInput  = trace.Declare("Algorithm 5: a rectangular matrix")
)

// weakPopovToPopov picks the method, for a matrix whose rows are sorted by pivot.
// The transformation of Algorithm 5 has the degrees by which the rows differ, so it is too large if those are above the average degree.
func weakPopovToPopov(a *polyMatrix, shift []int) *polyMatrix {
	columns, delta := a.Pivots(shift)
	switch square := a.SelectColumns(columns); {
	case alreadyPopov.If(a.IsPopov(shift)):
		return a
	case constantTransform.If(slices.Equal(square.ColumnDegrees(nil), delta)):
		return normalise.ByConstant(a, columns, delta)
	case heavyTransform.If(ints.Sum(transformDegrees(square, strided.Pick(shift, columns))) > contents.Open(square).MinorDegree()+a.Rows()):
		return withoutTransformation(a, shift)
	}
	return algorithm5(a, shift)
}

// withoutTransformation finds the Popov form of the pivot columns from their module, and then the other columns by division.
func withoutTransformation(a *polyMatrix, shift []int) *polyMatrix {
	columns, delta := a.Pivots(shift)
	square := a.SelectColumns(columns)
	form := (&nonsingular{polyMatrix: square, degree: ints.Sum(delta)}).form(strided.Pick(shift, columns), thePopov)
	if a.Rows() == a.Cols() {
		return form
	}
	return completed(a, columns, form)
}

// transformDegrees bounds those of the columns of the transformation: each is how far that row is below the highest.
func transformDegrees(square *polyMatrix, shift []int) []int {
	rowDegrees := square.RowDegrees(shifts.Close(shift, square.Degree()))
	highest := slices.Max(rowDegrees)
	return ints.Map(len(rowDegrees), func(j int) int { return highest - rowDegrees[j] })
}

// algorithm5 takes a matrix with at least one row, and its rows sorted by pivot.
func algorithm5(a *polyMatrix, shift []int) *polyMatrix {
	m := a.Rows()
	defer fieldOf(a).Begin(byAlgorithm5, m).End()
	columns, delta := a.Pivots(shift)
	square := a.SelectColumns(columns)

	// Step 1: [U R] is the kernel of [A; -I]. The paper's shift -s, with s ≥ δ, is ours less a constant;
	// column j of U has degree at most s[j] - δ[j].
	bounds := slices.Concat(transformDegrees(square, strided.Pick(shift, columns)), delta)
	kernel := job.Must(polymatrix.KnownDegreeKernelBasis(jobOf(a), square.Stack(identityLike(a).Neg()), bounds))
	u, r := kernel.SelectColumns(ints.Range(0, m)), kernel.SelectColumns(ints.Range(m, 2*m))

	// Step 2: only a constant factor remains.
	if squareInput.If(m == a.Cols()) {
		return normalise.ByConstant(r, columns, delta)
	}
	rectangularInput.Visit()
	others := ints.Others(a.Cols(), columns)
	whole := r.Augment(u.Mul(a.SelectColumns(others)))
	return normalise.ByConstant(whole.SelectColumns(ints.Order(slices.Concat(columns, others))), columns, delta)
}
