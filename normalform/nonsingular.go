package normalform

import (
	"context"

	"github.com/popov/popov/internal/block/contents"
	"github.com/popov/popov/internal/block/ints"
	"github.com/popov/popov/internal/block/shifts"
	"github.com/popov/popov/internal/block/triangulation"
	"github.com/popov/popov/internal/block/view"
)

// nonsingular is such a matrix, with the degree of its determinant.
type nonsingular struct {
	*polyMatrix
	degree int
	known  view.Vec // the determinant, or zero until it is needed
}

// asNonsingular returns nil if a is not.
func asNonsingular(ctx context.Context, a *polyMatrix) *nonsingular {
	if a.Rows() != a.Cols() {
		return nil
	}
	shift := shifts.Tight(contents.Open(a).Field(), entriesOf(a))
	if shift == nil {
		return nil
	} else if isReduced(ctx, a, shift) {
		return &nonsingular{polyMatrix: a, degree: ints.Sum(a.RowDegrees(shift)) - ints.Sum(shift)}
	}
	if known := determinant(ctx, a); known.Len() > 0 {
		return &nonsingular{a, known.Len() - 1, known}
	}
	return nil
}

func (a *nonsingular) determinant(ctx context.Context) view.Vec {
	if a.known.Len() == 0 {
		a.known = determinant(ctx, a.polyMatrix)
	}
	return a.known
}

// determinant is right up to a constant factor. It makes the matrix triangular, since Algorithm 2 is built on this package.
func determinant(ctx context.Context, a *polyMatrix) view.Vec {
	var factors []view.Vec
	cofactor := triangulation.Split(ctx, a, func(a *polyMatrix, _ bool) bool {
		switch {
		case a.Rows() == 1:
			factors = append(factors, entriesOf(a).Data[0])
		case a.Rows() == 2:
			factors = append(factors, contents.Poly(a.At(0, 0).Mul(a.At(1, 1)).Sub(a.At(0, 1).Mul(a.At(1, 0)))).Coeffs())
		default:
			return a.Degree() == 0 && hasIndependentRows(ctx, a.Coeff(0))
		}
		return true
	})
	if f := contents.Open(a).Field(); !cofactor.IsZero {
		return f.Shifted(f.MulAll(factors), cofactor.Power)
	}
	return view.Vec{}
}
