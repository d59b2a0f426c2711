package plan

import (
	"math"

	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/storage/ints"
)

// interpolationPays is true for the last levels, where the size m is small and the degree D is not. Interpolation takes D·m³/3 products.
func interpolationPays(f *arith.Field, p Problem) bool {
	const uneven = 4     // beyond this, the values at as many points as an entry is long would take far more room than the matrix does
	const perLevel = 3e4 // nanoseconds that the estimates of Algorithm 2 leave out
	return f.Evaluator != nil && p.Degree > 0 && p.Length*p.Size <= uneven*p.Degree && interpolationCost(f, p) < reductionCost(f, p)+perLevel
}

func interpolationCost(f *arith.Field, p Problem) float64 {
	if f.Evaluator == nil || !Interpolation.IsOn() {
		return math.Inf(1)
	}
	return f.Evaluator.EvaluationNanoseconds(p.Size, p.Length, p.Degree+1) * float64(f.Limits.EvaluationPercent) / 100
}

// slowTransforms is how much longer linear algebra stays ahead, in a field that has kernels for matrices and none for transforms.
const slowTransforms = 4

// stretch is how much longer than over a word prime linear algebra stays ahead of products of polynomials. It may be 0 for 1.
func stretch(f *arith.Field) int {
	if f.HasKernels() && !f.HasFastTransforms() {
		return max(int(f.LinearScale), slowTransforms)
	}
	return int(f.LinearScale)
}

func luKrylovPays(f *arith.Field, p Problem) bool {
	most := f.Limits.KrylovDegree
	return p.Degree <= most && p.Degree <= 2*f.Limits.LinearStepDegree*p.Size ||
		stretch(f) > 1 && p.Degree <= slowTransforms*most && 2*p.Size*p.Degree*p.Degree <= most*most*most
}

func linearStepPays(f *arith.Field, p Problem) bool {
	factor := max(1, stretch(f))
	if factor > 1 && p.Size <= f.Align { // half a row of bits would not fill a word
		factor = 2
	}
	return p.Size > 1 && p.Degree <= factor*f.Limits.LinearStepDegree*p.Size
}

// StairWidth is the best number of rows in a stair, or 0 if another method is faster. Only xI - M has a staircase.
//
// The reduction reads the matrix size/width times, and the determinant of its result costs about size·width². So the width grows as size^(2/3).
// Its products are thin. Once Strassen's method would halve the work of a linear step, that step is faster, and keeps the exponent.
func StairWidth(f *arith.Field, p Problem) int {
	const halved = 0.55
	n, half := float64(p.Size), p.Size/2
	// Where vectors read the matrix in place, LU-Krylov waits for memory once the matrix leaves the cache.
	isOutOfCache := f.Whole == nil && f.HasFastTransforms() && n*n*f.ElementBytes() > float64(f.Limits.LUKrylovBytes)
	switch {
	case p.Degree != p.Size || p.Size < 2 || f.Grows || f.Limits.StairPercent == 0 || !Staircase.IsOn(),
		!isOutOfCache && WithoutStaircase(f, p) == LUKrylov,
		f.ProductCost(half, half, half) < halved*f.ClassicalCost(half, half, half):
		return 0
	}
	width, unit := float64(f.Limits.StairPercent)/100*math.Cbrt(n*n), f.Limits.StairUnit
	switch { // narrow elements need more to fill a vector, and Whole converts the large factor for each stair
	case f.ElementBytes() < 1:
		unit *= 4
	case f.ElementBytes() < 8 || f.Whole != nil || width > 3*float64(unit):
		unit *= 2
	}
	return min(half, unit*max(1, int(math.Round(width/float64(unit)))))
}

// StaircaseCost estimates the reduction of a generic matrix.
func StaircaseCost(f *arith.Field, size, width int) float64 {
	return float64(size-width) / float64(width) * f.ProductCost(width, size, size)
}

// LinearStepCost estimates one step on a generic matrix: the states, their elimination, and the product by the kernel.
func LinearStepCost(f *arith.Field, p Problem) float64 {
	half, states, average := p.Size/2, p.Degree/2, ints.CeilDiv(p.Degree, p.Size)
	return f.EliminationCost(states, states) + float64(1+4*average*average)*f.ProductCost(half, half, half) + f.ProductCost(half, states, states)
}

func kernelStepCost(f *arith.Field, p Problem) float64 {
	half, average := (p.Size+1)/2, ints.CeilDiv(p.Degree, p.Size)
	return f.KernelCost(p.Size, p.Size/2, average) + f.PolyProductCost(half, p.Size, half, average+1)
}
