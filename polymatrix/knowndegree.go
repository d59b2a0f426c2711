package polymatrix

import (
	"context"
	"slices"

	"github.com/popov/popov/internal/algorithm/shifts"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/ints"
)

var zeroColumn = trace.Declare("Algorithm 4: a zero column")

// KnownDegreeKernelBasis returns the basis that KernelBasis would for the shift
// -degrees, up to a constant transformation, with one approximant basis of
// balanced order. It is Neiger and Pernet's Algorithm 4.
//
// The degrees, one for each row of a, must be such that every row of that
// basis has shifted degree 0. If they are not, the error wraps [ErrShift].
func KnownDegreeKernelBasis[E any](ctx context.Context, a *Matrix[E], degrees []int) (*Matrix[E], error) {
	return contents.Compute(ctx, a, func(a *work) *work {
		degrees = shifts.Of(degrees, a.Rows())
		beyond := contents.Open(a).MinorDegree() + 1
		for i, d := range degrees {
			if degrees[i] = min(d, beyond); d < 0 {
				job.Failf("%w: the degree %d is negative", ErrShift, d)
			}
		}
		a.field().Expect(2 * kernelCost(a))
		basis := knownDegreeKernel(a, degrees)
		if basis == nil || basis.Rows() != a.Rows()-routedRank(a) {
			job.Failf("%w: the kernel has no basis of exactly these degrees", ErrShift)
		}
		return basis
	})
}

// knownDegreeKernel returns nil if a degree is too high, and too few rows if one is too low.
func knownDegreeKernel(a *work, degrees []int) *work {
	columns := a.Cols()
	a, _ = constraints(a, ints.Repeat(columns, 1))
	if zeroColumn.If(a.Cols() < columns); a.Rows() == 0 {
		return a.SelectColumns(nil)
	}
	orders := a.ColumnDegrees(degrees)

	// Step 1: balance the degrees of the output.
	step := ints.CeilDiv(max(ints.Sum(degrees), ints.Sum(orders), 1), a.Rows())
	pieces := newExpansion(degrees, step)

	// Step 2: balance the orders.
	for j := range orders {
		orders[j]++
	}
	balanced, orders := overlap(a, pieces, orders, step+1)

	// Step 3: one approximant basis.
	count := len(pieces.degrees)
	bounds := slices.Concat(pieces.degrees, ints.Repeat(balanced.Rows()-count, step))
	basis, reached := pmBasis(balanced, orders, ints.Negated(bounds))
	if slices.Min(reached) < 0 {
		return nil
	}

	// Step 4: keep the rows at the bounds whose pivot, on the diagonal, is in the last piece of a column.
	rows := ints.Where(count, func(i int) bool { return reached[i] == 0 && pieces.isLast(i) })
	return compress(basis.Submatrix(rows, ints.Range(0, count)), pieces)
}
