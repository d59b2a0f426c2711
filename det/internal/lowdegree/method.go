package lowdegree

import (
	"math"

	"github.com/popov/popov/internal/block"
)

// A Method is a way to take the next step towards a determinant.
type Method int

// The methods.
const (
	ByKrylov      Method = iota // Spin
	ByStep                      // Step
	ByKernelBasis               // the paper's own, for which the degree is no longer low
)

// Method picks the fastest for a.
func (a *Matrix) Method() Method { return MethodFor(a.f, a.Size(), a.degree()) }

// MethodFor picks the fastest for a matrix of this size whose determinant has this degree.
func MethodFor(f *block.Field, size, degree int) Method {
	const withoutTransforms = 4 // linear algebra stays ahead for so much longer
	krylov, average := f.Limits.KrylovDegree, f.Limits.LinearStepDegree
	if degree <= krylov && degree <= 2*average*size {
		return ByKrylov
	}
	stretch := int(f.LinearScale)
	if f.HasKernels() && !f.HasFastTransforms() {
		stretch = max(stretch, withoutTransforms)
	}
	if stretch > 1 {
		if degree <= withoutTransforms*krylov && 2*size*degree*degree <= krylov*krylov*krylov {
			return ByKrylov
		}
		if size <= f.Align { // half a row of bits would not fill a word
			stretch = 2
		}
		average *= stretch
	}
	if size > 1 && degree <= average*size {
		return ByStep
	}
	return ByKernelBasis
}

// LeapWidth is the one for a.
func (a *Matrix) LeapWidth() int { return LeapWidthFor(a.f, a.Size(), a.degree()) }

// LeapWidthFor is the best width for Leap, or 0 if the Method is faster.
//
// A leap reads the matrix size/width times, and the determinant of its result costs about size·width². So the width grows as size^(2/3).
// Its products are thin. Once Strassen's method would halve the work of a Step, that is faster, and keeps the exponent.
func LeapWidthFor(f *block.Field, size, degree int) int {
	const halved = 0.55
	n, half := float64(size), size/2
	// Where vectors read the matrix in place, Spin waits for memory once that leaves the cache.
	isSpinSlow := f.Whole == nil && f.HasFastTransforms() && n*n*f.ElementBytes() > float64(f.Limits.SpinBytes)
	switch {
	case degree != size || size < 2 || f.Grows || f.Limits.LeapPercent == 0,
		!isSpinSlow && MethodFor(f, size, degree) == ByKrylov,
		f.ProductCost(half, half, half) < halved*f.ClassicalCost(half, half, half):
		return 0
	}
	width, unit := float64(f.Limits.LeapPercent)/100*math.Cbrt(n*n), f.Limits.LeapUnit
	switch { // narrow elements need more to fill a vector, and Whole converts the large factor for each stair
	case f.ElementBytes() < 1:
		unit *= 4
	case f.ElementBytes() < 8 || f.Whole != nil || width > 3*float64(unit):
		unit *= 2
	}
	return min(half, unit*max(1, int(math.Round(width/float64(unit)))))
}

// LeapCost estimates Leap on a generic matrix.
func LeapCost(f *block.Field, size, width int) float64 {
	return float64(size-width) / float64(width) * f.ProductCost(width, size, size)
}

// StepCost estimates Step on a generic matrix: the states, their elimination, and the product by the kernel.
func StepCost(f *block.Field, size, degree int) float64 {
	half, average := size/2, (degree+size-1)/size
	return f.EliminationCost(degree/2, degree/2) + float64(1+4*average*average)*f.ProductCost(half, half, half) + f.ProductCost(half, degree/2, degree/2)
}

// SpinCost estimates Spin.
func SpinCost(f *block.Field, size, degree int) float64 {
	return float64(degree)*f.ClassicalCost(1, degree, size) + f.EliminationCost(degree, degree)
}
