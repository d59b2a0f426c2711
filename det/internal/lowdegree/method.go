package lowdegree

import "github.com/popov/popov/internal/block"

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
		average *= stretch
	}
	if size > 1 && degree <= average*size {
		return ByStep
	}
	return ByKernelBasis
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
