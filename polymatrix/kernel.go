package polymatrix

import (
	"context"
	"math"
	"slices"
	"sort"

	"github.com/popov/popov/internal/ints"
	"github.com/popov/popov/internal/job"
	"github.com/popov/popov/internal/shifts"
	"github.com/popov/popov/internal/strided"
	"github.com/popov/popov/internal/trace"
	"github.com/popov/popov/matrix"
)

// KernelBasis returns a basis of the rows p with p·a = 0, for a of any rank.
// The shift has one entry for each row of a.
//
// This is the algorithm of Zhou, Labahn and Storjohann.
func KernelBasis[E any](ctx context.Context, a *Matrix[E], shift []int) (*Matrix[E], error) {
	return job.Run(ctx, func() *Matrix[E] {
		shift = shifts.Close(job.Must(shifts.Of(shift, a.Rows(), ErrShift)), a.minorDegree())
		return newSolver(ctx, a).kernel(a, shift, 0)
	})
}

// minorDegree bounds the degree of every minor of a, and so that of a minimal kernel basis.
func (a *Matrix[E]) minorDegree() int {
	sum := func(degrees []int) (total int) {
		slices.Sort(degrees)
		for _, d := range degrees[len(degrees)-min(a.Rows(), a.Cols()):] {
			total += max(d, 0)
		}
		return total
	}
	return min(sum(a.RowDegrees(nil)), sum(a.ColumnDegrees(nil)))
}

var (
	kernelAtOnce = trace.Declare("kernel: found by one approximant basis")
	kernelAgain  = trace.Declare("kernel: a further approximant basis")
	kernelSplits = trace.Declare("kernel: columns split in two")
)

// kernel takes the rows that an approximant basis of at least the given order has in the kernel,
// and looks for the rest among the combinations of its other rows.
func (s solver[E]) kernel(a *Matrix[E], shift []int, leastOrder int) *Matrix[E] {
	a, _ = constraints(a, ints.Repeat(a.Cols(), 1))
	m, n := a.Rows(), a.Cols()
	switch {
	case n == 0:
		return identity(a.field, m)
	case m == 1 || m <= n && s.constantRank(a) == m:
		return zero(a.field, 0, m)
	case m <= n:
		return s.kernelByHalves(a, shift)
	}

	degrees := a.RowDegrees(nil)
	order := max(leastOrder, kernelOrder(degrees, shift, n))
	basis, raised := s.part(0, 0.8).pmBasis(a, ints.Repeat(n, order), shift)

	reach := basis.RowDegrees(degrees) // bounds the degrees of basis·a
	found, others := ints.Split(m, func(i int) bool { return reach[i] < order })
	// Each step of the order raises at most rank(a) rows.
	if kernelAtOnce.If(len(others) == n && ints.Sum(raised)-ints.Sum(shift) > (n-1)*order) {
		return basis.pickRows(found)
	}
	residual := s.window(basis.pickRows(others), a, order, math.MaxInt)
	nonzero := residual.nonzeroRows()
	residual, others = residual.pickRows(nonzero), strided.Pick(others, nonzero)
	found, raised = ints.Others(m, others), strided.Pick(raised, others)

	var rest *Matrix[E]
	switch s := s.part(0.8, 1); {
	case n == 1:
		rest = s.kernel(residual, raised, 2*order)
	case kernelAgain.If(len(others) <= n || len(found) > 0 && 2*ints.Sum(residual.RowDegrees(nil)) <= order*(len(others)-n)):
		rest = s.kernel(residual, raised, 0)
	default:
		rest = s.kernelByHalves(residual, raised)
	}
	all := basis.pickRows(found).Stack(s.mul(rest, basis.pickRows(others)))
	pivots, _ := all.Pivots(shift)
	return all.pickRows(ints.Order(pivots))
}

func (s solver[E]) kernelByHalves(a *Matrix[E], shift []int) *Matrix[E] {
	kernelSplits.Visit()
	half := a.Cols() / 2
	first := s.part(0, 0.6).kernel(a.pickColumns(ints.Range(0, half)), shift, 0)
	residual := s.mul(first, a.pickColumns(ints.Range(half, a.Cols())))
	return s.mul(s.part(0.7, 1).kernel(residual, first.RowDegrees(shift), 0), first)
}

// kernelOrder is the order at which the kernel of a generic matrix with these row degrees and n columns
// appears, up to three times the average degree. Any order is correct.
func kernelOrder(degrees, shift []int, n int) int {
	lift, total := math.MinInt, 0
	for i, d := range degrees {
		if d >= 0 {
			lift, total = max(lift, d-shift[i]), total+d
		}
	}
	return sort.Search(3*ints.CeilDiv(total, len(degrees))+1, func(order int) bool {
		unknowns := 0
		for i, d := range degrees {
			if d >= 0 {
				unknowns += max(0, order-shift[i]-lift)
			}
		}
		return unknowns > n*order
	})
}

// constantRank is the rank of a at x = 0, which is at most that of a.
func (s solver[E]) constantRank(a *Matrix[E]) int {
	return job.Must(matrix.Rank(job.Quiet(s.Ctx), a.Coeff(0)))
}
