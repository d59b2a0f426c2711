package polymatrix

import (
	"context"
	"slices"

	"github.com/popov/popov/internal/block/contents"
	"github.com/popov/popov/internal/block/ints"
	"github.com/popov/popov/internal/block/shifts"
	"github.com/popov/popov/internal/block/strided"
	"github.com/popov/popov/internal/check/trace"
	"github.com/popov/popov/internal/run/job"
)

func requireOrder(order int) {
	const most = 1 << 30 // far beyond what memory holds: a basis has about as many coefficients as its order
	if order < 0 || order > most {
		job.Failf("%w: %d is not between 0 and %d", ErrOrder, order, most)
	}
}

// ApproximantBasis returns a basis of the rows p such that column j of p·a is
// zero modulo x^orders[j]. A single order stands for every column. The shift has
// one entry for each row of a. The basis is square, with its pivots on the diagonal.
//
// This is PM-Basis, of Giorgi, Jeannerod and Villard, over M-Basis.
func ApproximantBasis[E any](ctx context.Context, a *Matrix[E], orders, shift []int) (*Matrix[E], error) {
	return contents.Compute(ctx, a, func(a *work) *work {
		for _, order := range orders {
			requireOrder(order)
		}
		if len(orders) == 1 {
			orders = ints.Repeat(a.Cols(), orders[0])
		}
		if len(orders) != a.Cols() {
			job.Failf("%w: there are %d orders for %d columns", ErrOrder, len(orders), a.Cols())
		}
		shift = shifts.Close(shifts.Of(shift, a.Rows()), ints.Max(0, orders))
		return routedApproximants(a, orders, shift)
	})
}

// pmBasis also returns the shifted row degrees of the basis.
func pmBasis(a *work, orders, shift []int) (*work, []int) {
	a, orders = constraints(a, orders)
	order := ints.Max(0, orders)
	if order == 0 {
		return identity(a.field(), a.Rows()), shift
	}
	if live := contents.Open(a).NonzeroRows(); zeroRows.If(2*len(live) <= a.Rows()) {
		return pmBasisOfRows(a, live, orders, shift)
	}

	var first *work
	reached := order / 2
	if limit := a.field().MBasisOrder(); order <= limit*max(1, a.Rows()/(2*a.Cols())) {
		if first, shift, reached = mBasis(a, orders, shift, limit/2+1); reached == order {
			return first, shift
		}
	} else {
		first, shift = pmBasis(a, ints.Map(len(orders), func(j int) int { return min(orders[j], reached) }), shift)
	}

	open := ints.Where(len(orders), func(j int) bool { return orders[j] > reached })
	if len(open) < len(orders) {
		a = a.SelectColumns(open)
	}
	residual := window(first, a, reached, order)
	second, shift := pmBasis(residual, ints.Map(len(open), func(k int) int { return orders[open[k]] - reached }), shift)
	return mul(second, first), shift
}

var zeroRows = trace.Declare("PM-Basis: rows that are approximants already")

// pmBasisOfRows is pmBasis where only some rows are not zero. The basis is the identity on the others.
func pmBasisOfRows(a *work, rows, orders, shift []int) (*work, []int) {
	part, raised := pmBasis(a.SelectRows(rows), orders, strided.Pick(shift, rows))
	basis, shift := identity(a.field(), a.Rows()), slices.Clone(shift)
	for k, i := range rows {
		shift[i] = raised[k]
		for l, j := range rows {
			basis.entries().Put(i, j, part.entries().At(k, l))
		}
	}
	return basis, shift
}

// constraints drops the columns that ask for nothing.
func constraints(a *work, orders []int) (*work, []int) {
	kept := ints.Where(a.Cols(), func(j int) bool { return orders[j] > 0 && !isZeroColumn(a, j) })
	if len(kept) == a.Cols() {
		return a, orders
	}
	return a.SelectColumns(kept), strided.Pick(orders, kept)
}

func isZeroColumn(a *work, j int) bool {
	for i := range a.Rows() {
		if a.entries().At(i, j).Len() > 0 {
			return false
		}
	}
	return true
}
