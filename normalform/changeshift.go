package normalform

import (
	"context"
	"slices"

	"github.com/popov/popov/internal/block/ints"
	"github.com/popov/popov/internal/block/shifts"
	"github.com/popov/popov/internal/block/strided"
	"github.com/popov/popov/internal/check/trace"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/polymatrix"
)

var (
	triangularShift = trace.Declare("change of shift: many invariant factors, and a triangular form")
	otherShift      = trace.Declare("change of shift: many invariant factors, and another form")
)

// form returns a weak Popov form, which is the Popov form if that is wanted.
//
// Most matrices are compressed, which needs no reduction and serves every shift. For the others, the
// pivot degrees come first. Given those, the form costs the same for every shift.
func (a *nonsingular) form(ctx context.Context, shift []int, kind formKind) *polyMatrix {
	if a.degree == 0 {
		return identityLike(a.polyMatrix)
	}
	closed, isWeak, narrow := shifts.Close(shift, a.degree), a.IsWeakPopov(shift), isNarrow(shift, a.polyMatrix)
	if isWeak { // which gives the pivot degrees, and their opposite gives the same Popov form
		closed = ints.Negated(diagonalDegrees(sortByPivot(a.polyMatrix, shift)))
	}
	among := func(basisFor func(context.Context, []int) *polyMatrix) *polyMatrix {
		if kind == anyWeakPopov && !isWeak {
			return basisFor(ctx, closed)
		}
		return popovAmong(ctx, closed, basisFor)
	}
	if c, ok := compressed(ctx, a); ok {
		return among(c.basis)
	} else if narrow && !isWeak && isEven(a.polyMatrix) {
		return kind.from(ctx, reduce(ctx, a.polyMatrix, shift), shift)
	}
	switch p := presentRows(ctx, a.polyMatrix); {
	case p.isLow():
		return p.byElimination(ctx, closed)
	case isSmall(a.polyMatrix, 1), narrow && !isWeak:
		return among(p.basis)
	case isWeak:
		return p.popovOfDegrees(ctx, ints.Negated(closed))
	case triangularShift.If(shifts.Spread(closed) == (len(shift)-1)*(a.degree+1)):
		return p.popovOfDegrees(ctx, p.triangularDegrees(ctx, ints.Order(ints.Negated(closed))))
	default:
		otherShift.Visit()
		return p.popovOfDegrees(ctx, degreesByHermite(ctx, p.hermite(ctx), closed))
	}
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
