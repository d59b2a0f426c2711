package det

import (
	"github.com/popov/popov/det/internal/plan"
	"github.com/popov/popov/internal/contents"
)

// byInterpolation returns the determinant of any square matrix from its values at points, over a field that has an Evaluator.
func byInterpolation(a *polyMatrix) poly {
	f := fieldOf(a)
	defer f.Begin(plan.Interpolation, a.Rows()).End()
	coeffs := f.New(contents.Open(a).MinorDegree() + 1)
	f.Evaluator.PolyDeterminant(f.Did, coeffs, contents.Open(a).Entries())
	return contents.NewPoly[poly](f, f.Trim(coeffs))
}
