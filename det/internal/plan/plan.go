// Package plan is the one place that picks a method for a determinant, and estimates what it will cost.
// Every method gives the same polynomial.
package plan

import (
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/ints"
)

// The methods, by rising degree. The last is the paper's, and the two before it are the same step at low degree.
var (
	Minors        = trace.Optional("expansion by minors")
	Interpolation = trace.Optional("evaluation and interpolation")
	LUKrylov      = trace.Optional("LU-Krylov")
	Staircase     = trace.Optional("staircase reduction")
	LinearStep    = trace.Optional("a level of Algorithm 2, by linear algebra")
	KernelStep    = trace.Required("a level of Algorithm 2, by a kernel basis")
)

// A Problem is the determinant of a reduced matrix.
type Problem struct {
	Size   int // the number of rows
	Degree int // of the determinant
	// Length is the number of coefficients of the longest entry. It is 0 for a matrix in layers, which has no entries to evaluate.
	Length int
}

// Choose returns the fastest method.
func Choose(f *arith.Field, p Problem) *trace.Method {
	switch {
	case Minors.If(p.Length > 0 && p.Size <= f.Limits.MinorsSize):
		return Minors
	case Interpolation.If(p.Length > 0 && interpolationPays(f, p)):
		return Interpolation
	case Staircase.If(StairWidth(f, p) > 0):
		return Staircase
	}
	return WithoutStaircase(f, p)
}

// WithoutStaircase is Choose for a matrix in layers whose staircase would be too long.
func WithoutStaircase(f *arith.Field, p Problem) *trace.Method {
	switch {
	case LUKrylov.IsOn() && luKrylovPays(f, p):
		return LUKrylov
	case LinearStep.IsOn() && linearStepPays(f, p):
		return LinearStep
	}
	return KernelStep
}

// Cost estimates the nanoseconds of the chosen methods on a generic matrix.
func Cost(f *arith.Field, size, degree int) float64 {
	p := Problem{Size: size, Degree: degree}
	if size > 1 && Choose(f, p) == KernelStep { // then the matrix has entries again
		return min(reductionCost(f, p), interpolationCost(f, Problem{size, degree, ints.CeilDiv(degree, size) + 1}))
	}
	return reductionCost(f, p)
}

// reductionCost is Cost, if the first method is not one of those that need entries.
func reductionCost(f *arith.Field, p Problem) float64 {
	if p.Length = 0; p.Size <= 1 {
		return 0
	}
	switch half := (p.Size + 1) / 2; Choose(f, p) {
	case LUKrylov:
		return float64(p.Degree)*f.ClassicalCost(1, p.Degree, p.Size) + f.EliminationCost(p.Degree, p.Degree)
	case Staircase:
		return StaircaseCost(f, p.Size, StairWidth(f, p)) + Cost(f, StairWidth(f, p), p.Degree)
	case LinearStep:
		return LinearStepCost(f, p) + Cost(f, half, p.Degree)
	default:
		return kernelStepCost(f, p) + Cost(f, half, p.Degree)
	}
}

// PublishedCost is Cost for Algorithm 2 with no shortcut. Its second and third calls each have half of the degree.
func PublishedCost(f *arith.Field, size, degree int) float64 {
	if size <= 1 || degree == 0 {
		return 0
	}
	return 2*kernelStepCost(f, Problem{Size: size, Degree: degree}) + PublishedCost(f, (size+1)/2, degree) + 2*PublishedCost(f, size/2, degree/2)
}
