package arith

import (
	"cmp"
	"math"

	"github.com/popov/popov/internal/storage/view"
)

// The estimates here are in nanoseconds. They choose among methods, size the work of threads, and measure progress.

// passCost estimates reading and writing a block once.
func (f *Field) passCost(rows, cols int) float64 {
	perEntry := 5.0
	if f.HasKernels() {
		perEntry = f.Bytes / 20
	}
	return float64(rows) * float64(cols) * perEntry
}

// ClassicalCost estimates a product without Strassen's method.
func (f *Field) ClassicalCost(rows, inner, cols int) float64 {
	const thin = 8 // a product of fewer rows or terms waits for memory
	return float64(max(rows, thin))*float64(inner+thin)*float64(cols)/f.Rate + f.PerEntry*float64(rows)*float64(cols)
}

// ProductCost estimates Multiply.
func (f *Field) ProductCost(rows, inner, cols int) float64 {
	if f.strassenPays(min(rows, inner, cols)) {
		return 7 * f.ProductCost(rows/2, inner/2, cols/2)
	}
	return f.ClassicalCost(rows, inner, cols)
}

// EliminationCost estimates an echelon of full rank.
func (f *Field) EliminationCost(rows, cols int) float64 {
	rank := min(rows, cols)
	return f.ProductCost(rows, rank/2, cols) - f.ProductCost(rank, rank/2, rank)/4
}

// PolyProductCost estimates MulPolyMatrices, for entries of one length.
func (f *Field) PolyProductCost(rows, inner, cols, length int) float64 {
	s, length := shape{max(rows, 1), max(inner, 1), max(cols, 1)}, max(length, 1)
	switch f.polyMatrixMethod(s, length, length, 0, 2*length-1) {
	case byTransforms:
		return f.transformCost(s, length, length, 0, 2*length-1)
	case byVandermonde:
		return f.vandermondeCost(s, length, length, 0, 2*length-1)
	case byEntries:
		return float64(s.rows) * float64(s.inner) * float64(s.cols) * f.polyCost(length, length)
	}
	return f.karatsubaCost(s, length)
}

// polyCost estimates MulPoly.
func (f *Field) polyCost(aLen, bLen int) float64 {
	short, long := min(aLen, bLen), max(aLen, bLen)
	if f.Transforms != nil && f.prefersOwnProduct(aLen, bLen) {
		return f.transformCost(scalars, aLen, bLen, 0, aLen+bLen-1)
	}
	return float64(long) / float64(short) * f.karatsubaCost(scalars, short)
}

func (f *Field) karatsubaCost(s shape, length int) float64 {
	switch {
	case length >= f.karatsubaLength(s):
		return 3 * f.karatsubaCost(s, (length+1)/2)
	case s == scalars:
		return f.ConvolutionCost(length, length)
	}
	return float64(length) * f.ProductCost(length*s.rows, s.inner, s.cols)
}

// ConvolutionCost is the cost of a schoolbook product of polynomials.
func (f *Field) ConvolutionCost(aLen, bLen int) float64 {
	const oneRowSlowdown = 3
	if f.ConvolveCost != nil {
		return f.ConvolveCost(aLen, bLen)
	}
	return float64(aLen) * float64(bLen) * (oneRowSlowdown/f.Rate + f.PerEntry/oneRowSlowdown)
}

func (f *Field) transformCost(s shape, aLen, bLen, from, to int) float64 {
	return f.Transforms.TransformNanoseconds(s.rows, s.inner, s.cols, aLen, bLen, from, to) * float64(f.Limits.TransformPercent) / 100
}

// stackCost estimates mulStacks, copies included.
func (f *Field) stackCost(s shape, aLen, bLen int) float64 {
	const reduction, perCall, perCopy = 12, 60, 1.2
	products := float64(aLen) * float64(bLen)
	if levels := math.Log2(float64(min(aLen, bLen)) / float64(f.karatsubaLength(s))); levels >= 0 {
		products *= math.Pow(0.8, levels+1)
	}
	copies := aLen*s.rows*s.inner + bLen*s.inner*s.cols + (aLen+bLen)*s.rows*s.cols
	// Small matrices do not fill the vectors, and reach only so many bytes a nanosecond.
	bytes := min(cmp.Or(f.Bytes, 8), 8)
	return products*float64(s.rows*(s.inner+reduction))*max(float64(s.cols), 128/bytes)/min(f.Rate, 416/bytes) + perCall*float64(bLen) + perCopy*min(bytes, 1)*float64(copies) + f.PerEntry*products*float64(s.rows*s.cols)
}

// MBasisOrder is the largest order for M-Basis.
func (f *Field) MBasisOrder() int { return f.Limits.MBasisOrder * max(1, int(f.LinearScale)/2) }

// ApproximantCost estimates an approximant basis of a generic rows×cols matrix: at each level of
// halving the order, a product for the residual and one for the basis.
func (f *Field) ApproximantCost(rows, cols, order int) float64 {
	if rows == 0 || cols == 0 || order == 0 {
		return 0
	}
	rank := min(rows, cols)
	degree := (order*rank + rows - 1) / rows
	if order <= f.MBasisOrder()*max(1, rows/(2*cols)) {
		return float64(order) * (f.ClassicalCost(rows-rank, rank, (order*cols+degree*rows)/2) + 2*f.EliminationCost(rows, cols))
	}
	return 2*f.ApproximantCost(rows, cols, order/2) + f.PolyProductCost(rows, rows, cols, (order+1)/2) + f.PolyProductCost(rows, rows, rows, degree/2+1)
}

// HasThinKernel reports whether a kernel has so few rows, and so of so high a degree, that the columns are better taken in halves.
func HasThinKernel(rows, cols int) bool { return 2*(rows-cols) < cols }

// KernelCost estimates a kernel basis of a generic matrix.
func (f *Field) KernelCost(rows, cols, degree int) float64 {
	cols = min(cols, rows-1)
	if cols <= 0 {
		return 0
	}
	if order := degree * rows / (rows - cols); !HasThinKernel(rows, cols) {
		return f.ApproximantCost(rows, cols, order+1)
	}
	half := cols / 2
	raised := degree * rows / (rows - half)
	return f.KernelCost(rows, half, degree) + f.KernelCost(rows-half, cols-half, raised) + 2*f.PolyProductCost(rows-half, rows, cols-half, raised)
}

// HasCheapBases reports whether a kernel basis or a form of a is lifted from images. One then costs less than a few products in f itself.
func (f *Field) HasCheapBases(a view.Polys) bool {
	return f.LiftsBases && a.Rows > 0 && a.Cols > 0 && a.Rows+a.Cols >= f.Limits.ModularPolySize
}
