package normalform

import (
	"context"
	"slices"

	"github.com/popov/popov/internal/block/contents"
	"github.com/popov/popov/internal/block/ints"
	"github.com/popov/popov/internal/block/shifts"
	"github.com/popov/popov/internal/block/strided"
	"github.com/popov/popov/internal/check/trace"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/polymatrix"
)

// WeakPopovToPopov returns the shifted Popov form of a matrix in shifted weak
// Popov form, square or not. It is Neiger and Pernet's Algorithm 5, for the
// ordinary shift. If a is not in weak Popov form, the error wraps [polymatrix.ErrForm].
func WeakPopovToPopov[E any](ctx context.Context, a *polymatrix.Matrix[E], shift []int) (*polymatrix.Matrix[E], error) {
	return form(ctx, a, nil, normalisationCost, func(ctx context.Context, rows *polyMatrix) *polyMatrix {
		shift := shifts.Of(shift, a.Cols())
		if !rows.IsWeakPopov(shift) {
			job.Failf("the matrix is %w: it is not in weak Popov form for this shift", polymatrix.ErrForm)
		}
		return routed(ctx, sortByPivot(rows, shift), shift, weakPopovToPopov)
	})
}

var (
	alreadyPopov      = trace.Declare("Algorithm 5: already in Popov form")
	constantTransform = trace.Declare("Algorithm 5: a constant transformation is enough")
	heavyTransform    = trace.Declare("Algorithm 5: too large a transformation")
	squareInput       = trace.Declare("Algorithm 5: a square matrix")
	rectangularInput  = trace.Declare("Algorithm 5: a rectangular matrix")
)

// weakPopovToPopov takes a with its rows sorted by pivot. The transformation of Algorithm 5 has the degrees by which the rows
// differ. If those are above the average degree, it finds the form with no transformation.
func weakPopovToPopov(ctx context.Context, a *polyMatrix, shift []int) *polyMatrix {
	columns, delta := a.Pivots(shift)
	square := a.SelectColumns(columns)
	if !heavyTransform.If(!slices.Equal(square.ColumnDegrees(nil), delta) &&
		ints.Sum(transformDegrees(square, strided.Pick(shift, columns))) > contents.Open(square).MinorDegree()+a.Rows()) {
		return algorithm5(ctx, a, shift)
	}
	form := (&nonsingular{polyMatrix: square, degree: ints.Sum(delta)}).form(ctx, strided.Pick(shift, columns), thePopov)
	if a.Rows() == a.Cols() {
		return form
	}
	return completed(ctx, a, columns, form)
}

// transformDegrees bounds those of the columns of the transformation: each is how far that row is below the highest.
func transformDegrees(square *polyMatrix, shift []int) []int {
	rowDegrees := square.RowDegrees(shifts.Close(shift, square.Degree()))
	highest := slices.Max(rowDegrees)
	return ints.Map(len(rowDegrees), func(j int) int { return highest - rowDegrees[j] })
}

func algorithm5(ctx context.Context, a *polyMatrix, shift []int) *polyMatrix {
	if alreadyPopov.If(a.IsPopov(shift)) {
		return a
	}
	m := a.Rows()
	columns, delta := a.Pivots(shift)
	square := a.SelectColumns(columns)
	if constantTransform.If(slices.Equal(square.ColumnDegrees(nil), delta)) {
		return normalised(ctx, a, columns, delta)
	}

	// Step 1: [U R] is the kernel of [A; -I]. The paper's shift -s, with s ≥ δ, is ours less a constant;
	// column j of U has degree at most s[j] - δ[j].
	bounds := slices.Concat(transformDegrees(square, strided.Pick(shift, columns)), delta)
	kernel := job.Must(polymatrix.KnownDegreeKernelBasis(ctx, square.Stack(identityLike(a).Neg()), bounds))
	u, r := kernel.SelectColumns(ints.Range(0, m)), kernel.SelectColumns(ints.Range(m, 2*m))

	// Step 2: only a constant factor remains.
	if squareInput.If(m == a.Cols()) {
		return normalised(ctx, r, columns, delta)
	}
	rectangularInput.Visit()
	others := ints.Others(a.Cols(), columns)
	whole := r.Augment(u.Mul(a.SelectColumns(others)))
	return normalised(ctx, whole.SelectColumns(ints.Order(slices.Concat(columns, others))), columns, delta)
}
