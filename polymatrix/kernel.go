package polymatrix

import (
	"context"
	"math"
	"slices"
	"sort"

	"github.com/popov/popov/internal/algorithm/linearize"
	"github.com/popov/popov/internal/algorithm/shifts"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/strided"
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

// kernelCost is that of the kernel of a generic matrix like a.
func kernelCost(a *work) float64 {
	return a.field().KernelCost(a.Rows(), a.Cols(), contents.Open(a).AverageDegree())
}

var (
	kernelAtOnce = trace.Declare("kernel: found by one approximant basis")
	kernelAgain  = trace.Declare("kernel: a further approximant basis")
	kernelSplits = trace.Declare("kernel: columns split in two")
	constantRows = trace.Optional("kernel: a constant pivot block")
	longColumns  = trace.Optional("kernel: long columns last")
	kernelCuts   = trace.Optional("kernel: partial linearisation")
	kernelGrows  = trace.Declare("kernel: the order doubles for a spread shift")
	oneRow       = trace.Optional("kernel: one row, for any shift")
	narrowed     = trace.Optional("kernel: a narrower shift")
	halves       = trace.Optional("kernel: columns by halves")
	raising      = trace.Optional("kernel: a raised shift")
	lowPivot     = trace.Declare("kernel: a pivot where the shift was raised")
)

// kernelByMargins is kernel where the rows of least shift are not reduced, so that shifts.Raise stops early. They usually hold no
// pivot all the same. So it raises them to within a margin of the first row that does, and widens that until the pivots are those of the given shift.
func kernelByMargins(a *work, shift []int) *work {
	m, n, average := a.Rows(), a.Cols(), contents.Open(a).AverageDegree()+1
	if shifts.Spread(shift) <= 8*average {
		return kernel(a, shift, 0)
	}
	if m <= n+1 && oneRow.IsOn() { // then the kernel is likely too small for the shift to matter, though it would swell those on the way
		basis := kernel(a, a.RowDegrees(nil), 0)
		if !oneRow.If(basis.Rows() <= 1) {
			return kernel(a, shift, 0)
		}
		columns, degrees := basis.Pivots(shift)
		return normalised(basis, columns, degrees)
	}
	if m <= n+1 {
		return kernel(a, shift, 0)
	}
	shift, _ = shifts.Raise(a.field(), a.entries(), shift)
	degrees := a.RowDegrees(nil)
	keys := shifts.Plus(shift, ints.Negated(degrees))
	sorted := slices.Sorted(slices.Values(keys))
	for margin, level := 2*average, sorted[n]; narrowed.If(4*margin < level-sorted[0]); margin *= 4 {
		raised := ints.Map(m, func(i int) int { return max(shift[i], level-margin+degrees[i]) })
		basis := kernel(a, raised, 0)
		got, _ := basis.Pivots(raised)
		if want, _ := basis.Pivots(shift); !lowPivot.If(!slices.Equal(got, want)) {
			return basis
		}
		level = min(level, slices.Min(strided.Pick(keys, got)))
	}
	return kernel(a, shift, 0)
}

// kernel takes the rows that an approximant basis of at least the given order has in the kernel,
// and looks for the rest among the combinations of its other rows.
//
// Each call to itself has fewer columns, fewer rows, a lower degree, or a higher order. The kernel has a basis of bounded
// degree, and once the orders add up to more than that of its product with a, every row of it has been found. So it ends.
func kernel(a *work, shift []int, leastOrder int) *work {
	a, _ = constraints(a, ints.Repeat(a.Cols(), 1))
	m, n := a.Rows(), a.Cols()
	switch {
	case n == 0:
		return identity(a.field(), m)
	case m == 1 || m <= n && constantRank(a) == m:
		return zero(a.field(), 0, m)
	}
	degrees := a.RowDegrees(nil)
	usual := 3*ints.CeilDiv(ints.Sum(degrees)+m, m) + 1
	if raising.If(shifts.Spread(shifts.Plus(shift, ints.Negated(degrees))) > usual/3 || slices.Contains(degrees, 0)) {
		var free []int
		if shift, free = shifts.Raise(a.field(), a.entries(), shift); constantRows.If(len(free) == n && a.SelectRows(free).Degree() == 0) {
			return kernelByConstants(a, free)
		}
	}
	if halves.If(2*(m-n) < n) { // so few rows have too high a degree for approximants of this size
		return kernelByHalves(a, shift)
	}
	if light, heavy := fewLongColumns(a); longColumns.If(len(heavy) > 0) {
		return kernelInTurn(a, shift, light, heavy)
	}
	if cut := linearize.OverlongColumns(a.entries()); kernelCuts.If(cut.Added() > 0) {
		// The weights of the chain have lower degrees than those of a, and so hold no pivot.
		basis := kernel(a.with(cut.Apply(a.field(), a.entries())), slices.Concat(shift, ints.Repeat(cut.Added(), slices.Min(shift))), 0)
		return basis.SelectColumns(ints.Range(0, m))
	}

	generic, isKnown := kernelOrder(degrees, shift, n)
	order := max(leastOrder, min(generic, usual))
	// Each step of the order raises at most rank(a) rows. So the rank is n if more than (n-1)·order were raised.
	isAll := func(found, raised []int) bool {
		return len(found) == m-n && ints.Sum(raised)-ints.Sum(shift) > (n-1)*order
	}
	lift := slices.Max(shifts.Plus(degrees, ints.Negated(shift))) // from the shifted degree of a row to that of its product with a
	basis, raised := pmRows(a, ints.Repeat(n, order), shift, func(raised []int) []int {
		if found := ints.Where(m, func(i int) bool { return raised[i]+lift < order }); order <= usual && isAll(found, raised) {
			return found
		}
		return nil
	})
	if basis.Rows() < m {
		return basis
	}

	reach := basis.RowDegrees(degrees) // bounds the degrees of basis·a
	found, others := ints.Split(m, func(i int) bool { return reach[i] < order })
	if kernelAtOnce.If(isAll(found, raised)) {
		return basis.SelectRows(found)
	}
	residual := window(basis.SelectRows(others), a, order, math.MaxInt)
	nonzero := contents.Open(residual).NonzeroRows()
	residual, others = residual.SelectRows(nonzero), strided.Pick(others, nonzero)
	found, raised = ints.Others(m, others), strided.Pick(raised, others)

	var rest *work
	switch {
	case n == 1:
		rest = kernel(residual, raised, 2*order)
	case kernelGrows.If(isKnown && generic > order):
		rest = kernel(residual, raised, min(2*order, generic-order))
	case kernelAgain.If(len(others) <= n || len(found) > 0 && 2*ints.Sum(residual.RowDegrees(nil)) <= order*(len(others)-n)):
		rest = kernel(residual, raised, 0)
	default:
		rest = kernelByHalves(residual, raised)
	}
	return byPivot(basis.SelectRows(found).Stack(mul(rest, basis.SelectRows(others))), shift)
}

// kernelByConstants writes the other rows on some that are an invertible constant matrix.
func kernelByConstants(a *work, rows []int) *work {
	others := ints.Others(a.Rows(), rows)
	weights := mul(a.SelectRows(others), truncatedInverse(a.SelectRows(rows), 1).Neg())
	return weights.Augment(identity(a.field(), len(others))).SelectColumns(ints.Order(slices.Concat(rows, others)))
}

// kernelByHalves takes the lighter columns first, so that the heavy ones meet few rows.
func kernelByHalves(a *work, shift []int) *work {
	kernelSplits.Visit()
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

// kernelOrder is the order at which the kernel of a generic matrix with these row degrees and n columns
// appears. It is not known if the shift hides the kernel beyond the degree of the minors. Any order is correct.
func kernelOrder(degrees, shift []int, n int) (order int, isKnown bool) {
	lift, total := math.MinInt, 0
	for i, d := range degrees {
		if d >= 0 {
			lift, total = max(lift, d-shift[i]), total+d
		}
	}
	if total == 0 {
		return 1, true
	}
	beyond := total + slices.Max(degrees) + 1
	degree := 1 + sort.Search(beyond, func(below int) bool { // of the products of the kernel's rows, before they cancel
		unknowns := 0
		for i, d := range degrees {
			if d >= 0 {
				unknowns += max(0, below+1-shift[i]-lift)
			}
		}
		return unknowns >= n*(below+1)
	})
	return degree + 1, degree <= beyond
}

// constantRank is the rank of a at x = 0, which is at most that of a.
func constantRank(a *work) int {
	return job.Must(matrix.Rank(a.field().Ctx, a.Coeff(0)))
}
