package normalform

import (
	"slices"

	"github.com/popov/popov/internal/algorithm/shifts"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/strided"
)

var (
	triangularShift = trace.Optional("pivot degrees: the triangularisation of Labahn, Neiger and Zhou")
	lowDegree       = trace.Optional("relations: by elimination")
	otherShift      = trace.Declare("change of shift: many invariant factors, and another form")
)

// form returns a weak Popov form, which is the Popov form if that is wanted.
//
// Most matrices are compressed, which needs no reduction and serves every shift. For the others, the
// pivot degrees come first. Given those, the form costs the same for every shift.
func (a *nonsingular) form(shift []int, kind formKind) *polyMatrix {
	if a.degree == 0 {
		return identityLike(a.polyMatrix)
	}
	closed, isWeak, narrow := shifts.Close(shift, a.degree), a.IsWeakPopov(shift), isNarrow(shift, a.polyMatrix)
	if isWeak { // which gives the pivot degrees, and their opposite gives the same Popov form
		closed = ints.Negated(diagonalDegrees(sortByPivot(a.polyMatrix, shift)))
	}
	among := func(basisFor func([]int) *polyMatrix) *polyMatrix {
		if kind == anyWeakPopov && !isWeak {
			return basisFor(closed)
		}
		return popovAmong(closed, basisFor)
	}
	if c, ok := compressed(a); ok {
		return among(c.basis)
	} else if narrow && !isWeak && isEven(a.polyMatrix) {
		return kind.from(reduce(a.polyMatrix, shift), shift)
	}
	switch p := presentRows(a.polyMatrix); {
	case lowDegree.If(p.isLow()):
		return p.byElimination(closed)
	case isSmall(a.polyMatrix, 1), narrow && !isWeak:
		return among(p.basis)
	case isWeak:
		return p.popovOfDegrees(ints.Negated(closed))
	case triangularShift.If(shifts.Spread(closed) == (len(shift)-1)*(a.degree+1)):
		return p.popovOfDegrees(p.triangularDegrees(ints.Order(ints.Negated(closed))))
	default:
		otherShift.Visit()
		return p.popovOfDegrees(degreesByHermite(p.hermite(), closed))
	}
}

// hermite returns the Hermite form of the module of presentRows.
func (p presentation) hermite() *polyMatrix {
	n := p.generators.Rows()
	if p.isLow() {
		return p.byElimination(hermiteShift(n, p.degree()))
	}
	return p.popovOfDegrees(p.triangularDegrees(ints.Range(0, n)))
}

// triangularDegrees returns the pivot degree of each generator of presentRows, in the Hermite form that takes them in this order.
func (p presentation) triangularDegrees(order []int) []int {
	degrees := hermiteDegrees(p.matrix.SelectColumns(slices.Concat(ints.Range(len(order), p.matrix.Cols()), order)), p.degree())
	return strided.Pick(degrees[len(degrees)-len(order):], ints.Order(order))
}

// hermiteDegrees returns the degrees of the diagonal of the Hermite form of a nonsingular matrix,
// by the triangularisation of Labahn, Neiger and Zhou. Their sum is at most bound.
func hermiteDegrees(a *polyMatrix, bound int) []int {
	n := a.Rows()
	if n <= 1 || bound == 0 {
		return ints.Map(n, func(i int) int { return min(bound, a.At(i, i).Degree()) })
	}
	left, right := a.SelectColumns(ints.Range(0, n/2)), a.SelectColumns(ints.Range(n/2, n))
	kernel := kernelBasis(left, a.RowDegrees(nil))
	bottom := hermiteDegrees(kernel.Mul(right), bound)
	if bound -= ints.Sum(bottom); bound == 0 {
		return append(make([]int, n/2), bottom...)
	}
	return append(hermiteDegrees(rowBasis(left), bound), bottom...)
}
