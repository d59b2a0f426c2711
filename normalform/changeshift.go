package normalform

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/popov/popov/internal/block/contents"
	"github.com/popov/popov/internal/block/ints"
	"github.com/popov/popov/internal/block/shifts"
	"github.com/popov/popov/internal/block/strided"
	"github.com/popov/popov/internal/check/trace"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/polymatrix"
)

var (
	fewFactors      = trace.Declare("change of shift: few invariant factors")
	triangularShift = trace.Declare("change of shift: many invariant factors, and a triangular form")
	otherShift      = trace.Declare("change of shift: many invariant factors, and another form")
)

// changeShift returns the Popov form of a nonsingular matrix, for a shift of any spread.
//
// Most matrices have few invariant factors, and then the rows are the relations modulo a small matrix. For the others,
// the pivot degrees come first. Given those, the form costs the same for every shift.
func changeShift(ctx context.Context, a *polyMatrix, shift []int) *polyMatrix {
	var degrees []int
	if a.IsWeakPopov(shift) {
		degrees = diagonalDegrees(sortByPivot(a, shift))
	}
	a, total := withKnownDegree(ctx, a)
	n := len(shift)
	shift = shifts.Close(shift, total)
	if small := compressed(ctx, a, n); fewFactors.If(small.degree() == total) {
		return small.popov(ctx, shift)
	}
	p := presentRows(ctx, a, n)
	switch {
	case degrees != nil:
	case triangularShift.If(shifts.Spread(shift) == (n-1)*(total+1)):
		degrees = p.triangularDegrees(ctx, ints.Order(ints.Negated(shift)))
	default:
		otherShift.Visit()
		degrees = degreesByHermite(ctx, p.hermite(ctx), shift)
	}
	return p.popovOfDegrees(ctx, degrees)
}

// withKnownDegree returns a matrix that has the row space of a in its first columns, and the degree of their determinants.
func withKnownDegree(ctx context.Context, a *polyMatrix) (*polyMatrix, int) {
	if isReduced(ctx, a, nil) {
		return a, ints.Sum(a.RowDegrees(nil))
	}
	if isReduced(ctx, a.Transpose(), nil) {
		return a, ints.Sum(a.ColumnDegrees(nil))
	}
	p := presentRows(ctx, a, 0)
	return p.matrix, p.degree()
}

// compressed returns a module with a small divisor, that contains the rows of a in its first n columns. It is theirs if it has their degree.
//
// For a few constant columns b, solve a·y = b·m. Then each row of a, times y, is a multiple of m. The columns are drawn, and decide only the time.
func compressed(ctx context.Context, a *polyMatrix, n int) presentation {
	const luck = 6 // each prime factor of the determinant is missed with a chance of about 2^-luck
	f, size, count := contents.Open(a).Field(), a.Rows(), 1
	if f.Finite != nil {
		count = ints.CeilDiv(luck, f.Finite.Order().BitLen()-1)
	}
	if size <= f.Limits.SmallDivisor*count {
		return presentRows(ctx, a, n)
	}
	drawn, source := f.NewBlock(count, size), rand.New(rand.NewPCG(0, 0))
	for i := range count {
		f.Draw(drawn.Row(i), source)
	}
	system := a.Transpose().Stack(job.Must(polymatrix.FromCoeffs((*dense)(contents.NewDense(f, drawn)))))
	kernel := job.Must(polymatrix.KernelBasis(ctx, system, system.RowDegrees(nil))).Transpose()
	return present(ctx, kernel.SelectRows(ints.Range(0, n)), kernel.SelectRows(ints.Range(size, size+count)))
}

// hermite returns the Hermite form of the module of presentRows.
func (p presentation) hermite(ctx context.Context) *polyMatrix {
	return p.popovOfDegrees(ctx, p.triangularDegrees(ctx, ints.Range(0, p.generators.Rows())))
}

// triangularDegrees returns the pivot degree of each generator of presentRows, in the Hermite form that takes them in this order.
func (p presentation) triangularDegrees(ctx context.Context, order []int) []int {
	degrees := hermiteDegrees(ctx, p.matrix.SelectColumns(slices.Concat(ints.Range(len(order), p.matrix.Cols()), order)), p.degree())
	return strided.Pick(degrees[len(degrees)-len(order):], ints.Order(order))
}

// hermiteDegrees returns the degrees of the diagonal of the Hermite form of a nonsingular matrix,
// by the triangularisation of Labahn, Neiger and Zhou. Their sum is at most bound.
func hermiteDegrees(ctx context.Context, a *polyMatrix, bound int) []int {
	n := a.Rows()
	if n <= 1 || bound == 0 {
		return ints.Map(n, func(i int) int { return min(bound, a.At(i, i).Degree()) })
	}
	left, right := a.SelectColumns(ints.Range(0, n/2)), a.SelectColumns(ints.Range(n/2, n))
	kernel := job.Must(polymatrix.KernelBasis(ctx, left, a.RowDegrees(nil)))
	bottom := hermiteDegrees(ctx, kernel.Mul(right), bound)
	if bound -= ints.Sum(bottom); bound == 0 {
		return append(make([]int, n/2), bottom...)
	}
	return append(hermiteDegrees(ctx, job.Must(polymatrix.RowBasis(ctx, left)), bound), bottom...)
}
