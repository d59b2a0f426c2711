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
	"github.com/popov/popov/ring"
)

var (
	triangularShift = trace.Declare("change of shift: triangular")
	genericDegrees  = trace.Declare("change of shift: generic degrees")
	repairedDegrees = trace.Declare("change of shift: nearly generic degrees")
	otherDegrees    = trace.Declare("change of shift: far from generic degrees")
)

// changeShift returns a weak Popov form of the module of presentRows, for a closed shift of any spread.
//
// Given the pivot degrees, the form costs the same for every shift. They are computed if the form is triangular. Otherwise
// those of a generic matrix are tried first, since that costs a third as much as finding them from the Hermite form.
func (p presentation) changeShift(ctx context.Context, shift []int) *polyMatrix {
	n, total := len(shift), p.degree()
	shift = shifts.Close(shift, total)
	if triangularShift.If(shifts.Spread(shift) == (n-1)*(total+1)) {
		return p.basisNear(ctx, degreesOf(p.triangularDiagonal(ctx, ints.Order(ints.Negated(shift)))))
	}
	if basis := p.basisNear(ctx, shifts.Deal(shift, total)); basis != nil {
		defect := ints.Sum(basis.RowDegrees(shift)) - ints.Sum(shift) - total
		if genericDegrees.If(basis.IsWeakPopov(shift)) {
			return sortByPivot(basis, shift)
		}
		if repairedDegrees.If(defect <= contents.Open(basis).Field().Limits.RepairDefect*n) {
			return simpleTransformations(ctx, basis, shift)
		}
	}
	otherDegrees.Visit()
	hermite := p.basisNear(ctx, degreesOf(p.triangularDiagonal(ctx, ints.Range(0, n))))
	return p.basisNear(ctx, degreesByHermite(ctx, hermite, shift))
}

// triangularDiagonal returns a constant multiple of the pivot of each generator, in the Hermite form that takes them in this order.
func (p presentation) triangularDiagonal(ctx context.Context, order []int) []poly {
	diagonal := hermiteDiagonal(ctx, p.matrix.SelectColumns(slices.Concat(ints.Range(len(order), p.matrix.Cols()), order)), p.degree())
	return strided.Pick(diagonal[len(diagonal)-len(order):], ints.Order(order))
}

func degreesOf(polys []poly) []int {
	return ints.Map(len(polys), func(j int) int { return polys[j].Degree() })
}

// hermiteDiagonal returns the diagonal of the Hermite form of a nonsingular matrix, up to constant factors,
// by the triangularisation of Labahn, Neiger and Zhou. The degree of the determinant is at most bound.
func hermiteDiagonal(ctx context.Context, a *polyMatrix, bound int) []poly {
	n := a.Rows()
	switch {
	case n == 0 || bound == 0:
		return slices.Repeat([]poly{ring.Monomial(a.Field(), 0)}, n)
	case n == 1:
		return a.Row(0)
	}
	left, right := a.SelectColumns(ints.Range(0, n/2)), a.SelectColumns(ints.Range(n/2, n))
	kernel := job.Must(polymatrix.KernelBasis(ctx, left, a.RowDegrees(nil)))
	bottom := hermiteDiagonal(ctx, kernel.Mul(right), bound)
	if bound -= ints.Sum(degreesOf(bottom)); bound == 0 {
		return append(hermiteDiagonal(ctx, left.SelectRows(ints.Range(0, n/2)), 0), bottom...)
	}
	return append(hermiteDiagonal(ctx, job.Must(polymatrix.RowBasis(ctx, left)), bound), bottom...)
}

// simpleTransformations is the method of Mulders and Storjohann, for a nonsingular matrix that is nearly reduced.
func simpleTransformations(ctx context.Context, a *polyMatrix, shift []int) *polyMatrix {
	f, n := a.Field(), a.Rows()
	byPivot := make([]*polyMatrix, n)
	for i := range n {
		for row := a.SelectRows([]int{i}); row != nil; {
			job.Check(ctx)
			columns, _ := row.Pivots(shift)
			j := columns[0]
			if byPivot[j] == nil || byPivot[j].At(0, j).Degree() > row.At(0, j).Degree() {
				row, byPivot[j] = byPivot[j], row
				continue
			}
			quotient := row.At(0, j).Quo(byPivot[j].At(0, j))
			row = row.Map(func(_, k int, p poly) poly { return p.Sub(quotient.Mul(byPivot[j].At(0, k))) })
		}
	}
	return job.Must(polymatrix.FromFunc(f, n, n, func(i, j int) poly { return byPivot[i].At(0, j) }))
}
