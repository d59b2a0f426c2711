package polymatrix

import (
	"context"
	"math"
	"slices"

	"github.com/popov/popov/internal/algorithm/linearize"
	"github.com/popov/popov/internal/algorithm/shifts"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/matrix"
)

// KernelBasis returns a basis of the rows p with p·a = 0, for a of any rank.
// The shift has one entry for each row of a.
//
// This is the algorithm of Zhou, Labahn and Storjohann.
func KernelBasis[E any](ctx context.Context, a *Matrix[E], shift []int) (*Matrix[E], error) {
	return contents.Compute(ctx, a, func(a *work) *work {
		shift = shifts.Close(shifts.Of(shift, a.Rows()), contents.Open(a).MinorDegree())
		return routedKernel(a, shift)
	})
}

// kernelCost estimates the kernel of a generic matrix like a.
func kernelCost(a *work) float64 {
	return a.field().KernelCost(a.Rows(), a.Cols(), contents.Open(a).AverageDegree())
}

var (
	narrowed     = trace.Optional("kernel: a narrower shift")
	raising      = trace.Optional("kernel: a raised shift")
	constantRows = trace.Optional("kernel: a constant pivot block")
	halves       = trace.Optional("kernel: columns by halves")
	longColumns  = trace.Optional("kernel: long columns last")
	kernelCuts   = trace.Optional("kernel: partial linearisation")
)

// kernelForAnyShift keeps a spread shift from swelling the bases on the way, and leaves the rest to kernel.
func kernelForAnyShift(a *work, shift []int) *work {
	average := contents.Open(a).AverageDegree() + 1
	if !narrowed.If(shifts.Spread(shift) > 8*average && a.Rows() > a.Cols()) {
		return kernel(a, shift, 0)
	}
	var basis *work
	shift, _ = shifts.Raise(a.field(), a.entries(), shift)
	shifts.Narrow(a.RowDegrees(nil), shift, a.Cols(), 2*average, shifts.ForBasis, func(narrow []int) (pivots []int) {
		basis = kernel(a, narrow, 0)
		if pivots, _ = basis.Pivots(narrow); basis.IsWeakPopov(shift) {
			return nil // it serves, even if a pivot was pulled up
		}
		return pivots
	})
	return byPivot(basis, shift) // if the pivots moved, their order may have too
}

// With so few rows, even a thin kernel is found sooner by one approximant basis than by halves.
const fewRows = 4

// kernel picks the method by the shape of a. Each gives a weak Popov basis, with its rows sorted by pivot.
func kernel(a *work, shift []int, leastOrder int) *work {
	a, _ = constraints(a, ints.Repeat(a.Cols(), 1))
	m, n := a.Rows(), a.Cols()
	switch {
	case n == 0:
		return identity(a.field(), m)
	case m == 1 || m <= n && constantRank(a) == m:
		return zero(a.field(), 0, m)
	}
	shift, free := raisedShift(a, shift)
	if constantRows.If(len(free) == n && a.SelectRows(free).Degree() == 0) {
		return kernelByConstants(a, free)
	} else if halves.If(m > fewRows && arith.HasThinKernel(m, n)) {
		return kernelByHalves(a, shift)
	} else if light, heavy := fewLongColumns(a); longColumns.If(len(heavy) > 0) {
		return kernelInTurn(a, shift, light, heavy)
	} else if cut := linearize.OverlongColumns(a.entries()); kernelCuts.If(cut.Added() > 0) {
		return kernelByCut(a, shift, cut)
	}
	return kernelByApproximants(a, shift, leastOrder)
}

// raisedShift is shifts.Raise, if the shift is far from the row degrees or a row is constant. Otherwise it changes nothing.
func raisedShift(a *work, shift []int) (raised, free []int) {
	degrees := a.RowDegrees(nil)
	if raising.If(shifts.Spread(shifts.Plus(shift, ints.Negated(degrees))) > usualOrder(degrees)/3 || slices.Contains(degrees, 0)) {
		return shifts.Raise(a.field(), a.entries(), shift)
	}
	return shift, nil
}

// kernelByCut is partial linearisation. The weights of the added rows have lower degrees than the weights of a's rows, and so hold no pivot.
func kernelByCut(a *work, shift []int, cut linearize.Cut) *work {
	basis := kernel(a.with(cut.Apply(a.field(), a.entries())), slices.Concat(shift, ints.Repeat(cut.Added(), slices.Min(shift))), 0)
	return basis.SelectColumns(ints.Range(0, a.Rows()))
}

// kernelByConstants writes the other rows on some that are an invertible constant matrix.
func kernelByConstants(a *work, rows []int) *work {
	others := ints.Others(a.Rows(), rows)
	weights := mul(a.SelectRows(others), truncatedInverse(a.SelectRows(rows), 1).Neg())
	return weights.Augment(identity(a.field(), len(others))).SelectColumns(ints.Order(slices.Concat(rows, others)))
}

// kernelByHalves takes the lighter columns first, so that the heavy ones meet few rows.
func kernelByHalves(a *work, shift []int) *work {
	half, order := a.Cols()/2, ints.Order(weigh(a, 0, math.MaxInt).cols)
	return kernelInTurn(a, shift, order[:half], order[half:])
}

func kernelInTurn(a *work, shift, before, after []int) *work {
	first := kernel(a.SelectColumns(before), shift, 0)
	return mul(kernel(mul(first, a.SelectColumns(after)), first.RowDegrees(shift), 0), first)
}

// fewLongColumns returns the columns that are far heavier than the rest, and those, if a gap parts them. Cutting them would add many more.
func fewLongColumns(a *work) (light, heavy []int) {
	const gap = 3
	weights := weigh(a, 0, math.MaxInt).cols
	order := ints.Order(weights)
	for k := len(order) - 1; k > 0 && 4*(len(order)-k) <= len(order)+2; k-- {
		if weights[order[k]] > gap*weights[order[k-1]] {
			return order[:k], order[k:]
		}
	}
	return nil, nil
}

// constantRank is the rank of a at x = 0, which is at most that of a.
func constantRank(a *work) int {
	return job.Must(matrix.Rank(a.field().Ctx, a.Coeff(0)))
}
