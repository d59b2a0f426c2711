package polymatrix

import (
	"math"
	"slices"
	"sort"

	"github.com/popov/popov/internal/algorithm/shifts"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/strided"
)

var (
	byZhouLabahnStorjohann = trace.Required("kernel basis of Zhou, Labahn and Storjohann")
	kernelAtOnce           = trace.Declare("kernel: found by one approximant basis")
	kernelAgain            = trace.Declare("kernel: a further approximant basis")
	kernelGrows            = trace.Declare("kernel: the order doubles for a spread shift")
)

// usualOrder is about three times the average of these row degrees.
func usualOrder(degrees []int) int {
	return 3*ints.CeilDiv(ints.Sum(degrees)+len(degrees), len(degrees)) + 1
}

// kernelByApproximants is the algorithm of Zhou, Labahn and Storjohann. It takes the rows that an approximant
// basis of at least the given order has in the kernel, and looks for the rest among the combinations of its other rows.
//
// Each further call has fewer columns, fewer rows, a lower degree, or a higher order. The kernel has a basis of bounded
// degree, and once the orders add up to more than the degree of its product with a, every row of it has been found. So it ends.
func kernelByApproximants(a *work, shift []int, leastOrder int) *work {
	m, n, degrees := a.Rows(), a.Cols(), a.RowDegrees(nil)
	defer a.field().Begin(byZhouLabahnStorjohann, m).End()
	usual := usualOrder(degrees)
	if m == fewRows && n == m-1 { // a generic kernel then appears at four times the degree
		usual += usual / 3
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
