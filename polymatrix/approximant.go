package polymatrix

import (
	"context"
	"slices"

	"github.com/popov/popov/internal/ints"
	"github.com/popov/popov/internal/job"
	"github.com/popov/popov/internal/shifts"
	"github.com/popov/popov/internal/strided"
	"github.com/popov/popov/internal/trace"
)

// maxOrder is far beyond what memory holds: a basis has about as many coefficients as its order.
const maxOrder = 1 << 30

// ApproximantBasis returns a basis of the rows p such that column j of p·a is
// zero modulo x^orders[j]. A single order stands for every column. The shift has
// one entry for each row of a. The basis is square, with its pivots on the diagonal.
//
// This is PM-Basis, of Giorgi, Jeannerod and Villard, over M-Basis.
func ApproximantBasis[E any](ctx context.Context, a *Matrix[E], orders, shift []int) (*Matrix[E], error) {
	return job.Run(ctx, func() *Matrix[E] {
		for _, order := range orders {
			if order < 0 || order > maxOrder {
				job.Failf("%w: %d is not between 0 and %d", ErrOrder, order, maxOrder)
			}
		}
		if len(orders) == 1 {
			orders = ints.Repeat(a.Cols(), orders[0])
		}
		if len(orders) != a.Cols() {
			job.Failf("%w: there are %d orders for %d columns", ErrOrder, len(orders), a.Cols())
		}
		shift = shifts.Close(job.Must(shifts.Of(shift, a.Rows(), ErrShift)), ints.Max(0, orders))
		basis, _ := newSolver(ctx, a).pmBasis(a, orders, shift)
		return basis
	})
}

// pmBasis also returns the shifted row degrees of the basis.
func (s solver[E]) pmBasis(a *Matrix[E], orders, shift []int) (*Matrix[E], []int) {
	a, orders = constraints(a, orders)
	order := ints.Max(0, orders)
	if order == 0 {
		return identity(a.field, a.Rows()), shift
	}
	if live := a.nonzeroRows(); zeroRows.If(2*len(live) <= a.Rows()) {
		return s.pmBasisOfRows(a, live, orders, shift)
	}

	var first *Matrix[E]
	reached := order / 2
	if order <= s.Limits.MBasisOrder*max(1, a.Rows()/(2*a.Cols())) {
		if first, shift, reached = s.mBasis(a, orders, shift, max(1, s.Limits.MBasisOrder/2+1)); reached == order {
			return first, shift
		}
	} else {
		first, shift = s.part(0, 0.4).pmBasis(a, ints.Map(len(orders), func(j int) int { return min(orders[j], reached) }), shift)
	}

	open := ints.Where(len(orders), func(j int) bool { return orders[j] > reached })
	if len(open) < len(orders) {
		a = a.pickColumns(open)
	}
	residual := s.window(first, a, reached, order)
	second, shift := s.part(0.5, 0.9).pmBasis(residual, ints.Map(len(open), func(k int) int { return orders[open[k]] - reached }), shift)
	return s.mul(second, first), shift
}

var zeroRows = trace.Declare("PM-Basis: rows that are approximants already")

// pmBasisOfRows is pmBasis where only some rows are not zero. The basis is the identity on the others.
func (s solver[E]) pmBasisOfRows(a *Matrix[E], rows, orders, shift []int) (*Matrix[E], []int) {
	part, raised := s.pmBasis(a.pickRows(rows), orders, strided.Pick(shift, rows))
	basis, shift := identity(a.field, a.Rows()), slices.Clone(shift)
	for k, i := range rows {
		shift[i] = raised[k]
		for l, j := range rows {
			basis.entries.Put(i, j, part.entries.At(k, l))
		}
	}
	return basis, shift
}

// constraints drops the columns that ask for nothing.
func constraints[E any](a *Matrix[E], orders []int) (*Matrix[E], []int) {
	kept := ints.Where(a.Cols(), func(j int) bool { return orders[j] > 0 && !a.isZeroColumn(j) })
	if len(kept) == a.Cols() {
		return a, orders
	}
	return a.pickColumns(kept), strided.Pick(orders, kept)
}

func (a *Matrix[E]) isZeroColumn(j int) bool {
	for i := range a.Rows() {
		if len(a.entries.At(i, j)) > 0 {
			return false
		}
	}
	return true
}
