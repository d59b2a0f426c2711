package normalform

import (
	"github.com/popov/popov/internal/algorithm/shifts"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/view"
	"github.com/popov/popov/internal/triangulation"
)

// nonsingular is a square matrix of full rank, with the degree of its determinant.
type nonsingular struct {
	*polyMatrix
	degree int
	known  view.Vec // the determinant, or zero until it is needed
}

// asNonsingular returns nil if a is not.
func asNonsingular(a *polyMatrix) *nonsingular {
	if a.Rows() != a.Cols() {
		return nil
	}
	shift := shifts.Tight(fieldOf(a), entriesOf(a))
	if shift == nil {
		return nil
	} else if isReduced(a, shift) {
		return &nonsingular{polyMatrix: a, degree: ints.Sum(a.RowDegrees(shift)) - ints.Sum(shift)}
	}
	if known := determinant(a); known.Len() > 0 {
		return &nonsingular{a, known.Len() - 1, known}
	}
	return nil
}

func (a *nonsingular) determinant() view.Vec {
	if a.known.Len() == 0 {
		a.known = determinant(a.polyMatrix)
	}
	return a.known
}

// determinant is right up to a constant factor. It makes the matrix triangular, since Algorithm 2 is built on this package.
func determinant(a *polyMatrix) view.Vec {
	var factors []view.Vec
	cofactor := triangulation.Split(a, func(a *polyMatrix, _ bool) bool {
		switch {
		case a.Rows() == 1:
			factors = append(factors, entriesOf(a).Data[0])
		case a.Rows() == 2:
			factors = append(factors, contents.Coeffs(a.At(0, 0).Mul(a.At(1, 1)).Sub(a.At(0, 1).Mul(a.At(1, 0)))))
		default:
			return a.Degree() == 0 && hasIndependentRows(a.Coeff(0))
		}
		return true
	})
	return cofactor.Times(fieldOf(a), factors)
}
