package normalform

import (
	"context"
	"slices"

	"github.com/popov/popov/internal/block/ints"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/polymatrix"
)

// transform returns [x; k], where x·a is b, whose rows lie in the row space of a, and k is a kernel basis of a.
func transform(ctx context.Context, a, b *polyMatrix) *polyMatrix {
	m, r := a.Rows(), b.Rows()
	if m == a.Cols() && lifterOf(a) == nil && isReduced(ctx, a.Transpose(), nil) {
		return newDivisor(a).quotient(ctx, b)
	}
	system := a.Stack(b.Neg())
	// With so high a shift, the kernel is [k 0; v·x v] for a constant v.
	high := (min(m, a.Cols()) + 1) * (system.Degree() + 1)
	kernel := job.Must(polymatrix.KernelBasis(ctx, system, slices.Concat(make([]int, m), ints.Repeat(r, high))))
	top, bottom := ints.Range(0, kernel.Rows()-r), ints.Range(kernel.Rows()-r, kernel.Rows())
	v := kernel.Submatrix(bottom, ints.Range(m, m+r)).Coeff(0)
	x := inverseOf(ctx, v).Mul(kernel.Submatrix(bottom, ints.Range(0, m)))
	return x.Stack(kernel.Submatrix(top, ints.Range(0, m)))
}
