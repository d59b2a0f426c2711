package det

import (
	"math"

	"github.com/popov/popov/internal/block"
	"github.com/popov/popov/internal/block/contents"
	"github.com/popov/popov/internal/check/trace"
)

var fromValues = trace.Declare("determinant: from its values at points")

// suitsValues reports whether the field can interpolate the determinant sooner than Algorithm 2 would find it.
// For a determinant of degree D, that takes D·m³/3 products. So it is for the last levels, where m is small and D is not.
func suitsValues(a *polyMatrix) bool {
	const uneven = 4     // beyond this, the values at as many points as an entry is long would take far more room than a does
	const perLevel = 3e4 // nanoseconds that the estimates of Algorithm 2 leave out
	f, m, length, degree := contents.Open(a).Field(), a.Rows(), a.Degree()+1, contents.Open(a).MinorDegree()
	return fromValues.If(degree > 0 && length*m <= uneven*degree && evaluationCost(f, m, length, degree) < reductionCost(f, m, degree)+perLevel)
}

// byValues takes any square matrix that suitsValues.
func byValues(a *polyMatrix) poly {
	f := contents.Open(a).Field()
	coeffs := f.New(contents.Open(a).MinorDegree() + 1)
	f.Evaluator.PolyDeterminant(f.Did, coeffs, contents.Open(a).Entries())
	return poly(contents.NewPoly(f, f.Trim(coeffs)))
}

func evaluationCost(f *block.Field, m, length, degree int) float64 {
	if f.Evaluator == nil {
		return math.Inf(1)
	}
	return f.Evaluator.EvaluationNanoseconds(m, length, degree+1) * float64(f.Limits.EvaluationPercent) / 100
}
