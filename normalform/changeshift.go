package normalform

import (
	"context"
	"slices"

	"github.com/popov/popov/internal/block/contents"
	"github.com/popov/popov/internal/block/ints"
	"github.com/popov/popov/internal/block/shifts"
	"github.com/popov/popov/internal/block/strided"
	"github.com/popov/popov/internal/block/triangulation"
	"github.com/popov/popov/internal/check/trace"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/polymatrix"
)

var (
	triangularShift = trace.Declare("change of shift: many invariant factors, and a triangular form")
	otherShift      = trace.Declare("change of shift: many invariant factors, and another form")
)

// nonsingularForm returns a weak Popov form of a nonsingular matrix, given the degree of its determinant.
// It is the Popov form if the shift is spread, or if a is in weak Popov form.
//
// Most matrices are compressed, which needs no reduction and serves every shift. For the others, the
// pivot degrees come first. Given those, the form costs the same for every shift.
func nonsingularForm(ctx context.Context, a *polyMatrix, degree int, shift []int) *polyMatrix {
	if degree == 0 {
		return identityLike(a)
	}
	n, isWeak, narrow := len(shift), a.IsWeakPopov(shift), isNarrow(shift, a)
	var degrees []int
	if isWeak {
		degrees = diagonalDegrees(sortByPivot(a, shift))
	}
	closed := shifts.Close(shift, degree)
	if c, ok := compressed(ctx, a, degree); ok {
		return c.popov(ctx, closed)
	} else if narrow && !isWeak && isEven(a) {
		return reduce(ctx, a, shift)
	}
	p := presentRows(ctx, a)
	switch {
	case p.isLow():
		return p.byElimination(ctx, closed)
	case isSmall(a, drawnColumns(contents.Open(a).Field())):
		return p.popov(ctx, closed)
	case isWeak:
	case narrow:
		return p.basis(ctx, closed)
	case triangularShift.If(shifts.Spread(closed) == (n-1)*(degree+1)):
		degrees = p.triangularDegrees(ctx, ints.Order(ints.Negated(closed)))
	default:
		otherShift.Visit()
		degrees = degreesByHermite(ctx, p.hermite(ctx), closed)
	}
	return p.popovOfDegrees(ctx, degrees)
}

// determinantDegree returns -1 for a singular matrix.
func determinantDegree(ctx context.Context, a *polyMatrix) (degree int) {
	cofactor := triangulation.Split(ctx, a, func(a *polyMatrix, _ bool) bool {
		for _, b := range []*polyMatrix{a, a.Transpose()} {
			if isReduced(ctx, b, nil) {
				degree += ints.Sum(b.RowDegrees(nil))
				return true
			}
		}
		return false
	})
	if cofactor.IsZero {
		return -1
	}
	return degree + cofactor.Power
}

// hermite returns the Hermite form of the module of presentRows.
func (p presentation) hermite(ctx context.Context) *polyMatrix {
	n := p.generators.Rows()
	if p.isLow() {
		return p.byElimination(ctx, hermiteShift(n, p.degree()))
	}
	return p.popovOfDegrees(ctx, p.triangularDegrees(ctx, ints.Range(0, n)))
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
