package normalform

import (
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/run/job"
)

// A costFunc estimates an algorithm on a generic matrix like a, for the progress meter alone.
type costFunc func(f *arith.Field, a *polyMatrix) float64

// expect states the work of the job of a, if anything is measuring it.
func expect(a *polyMatrix, cost costFunc, withTransform bool) {
	f := fieldOf(a)
	if !job.MeterOf(f.Ctx).Waiting() || hasCheapBases(a) { // then the route counts its images
		return
	}
	quiet := contents.Bound[polyMatrix](job.Quiet(f.Ctx), a)
	work := cost(f, quiet)
	if withTransform {
		work *= 2.5 // that of a matrix that is not reduced has a far higher degree
	}
	f.Expect(work)
}

func productCost(f *arith.Field, a *polyMatrix) float64 {
	return f.PolyProductCost(a.Rows(), min(a.Rows(), a.Cols()), a.Cols(), a.Degree()+1)
}

// normalisationCost estimates a kernel of the matrix stacked on another.
func normalisationCost(f *arith.Field, a *polyMatrix) float64 {
	n := min(a.Rows(), a.Cols())
	return f.KernelCost(a.Rows()+n, n, max(a.Degree(), 0))
}

// systemCost estimates one linear system, or of a determinant.
func systemCost(f *arith.Field, a *polyMatrix) float64 {
	n := min(a.Rows(), a.Cols())
	return f.KernelCost(n+1, n, max(a.Degree(), 0))
}

// reductionCost estimates a Popov form for a narrow shift.
func reductionCost(f *arith.Field, a *polyMatrix) float64 {
	if isReduced(a, nil) {
		return productCost(f, a)
	}
	return 3 * systemCost(f, a)
}

// spreadFormCost estimates one system, and of the relations modulo its denominator.
func spreadFormCost(f *arith.Field, a *polyMatrix) float64 {
	return max(reductionCost(f, a), 1.5*systemCost(f, a))
}

func shiftedFormCost(shift []int) costFunc {
	return func(f *arith.Field, a *polyMatrix) float64 {
		if isNarrow(shift, a) {
			return reductionCost(f, a)
		}
		return spreadFormCost(f, a)
	}
}
