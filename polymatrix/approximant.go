package polymatrix

import (
	"context"
	"math"
	"slices"

	"github.com/popov/popov/internal/algorithm/linearize"
	"github.com/popov/popov/internal/algorithm/shifts"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/normalise"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/run/memory"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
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
// This is PM-Basis, of Giorgi, Jeannerod and Villard, over M-Basis. For any shift, its cost follows the average pivot degree.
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

// pmBasis also returns the shifted row degrees of the basis. A column with a constant pivot is the identity's.
func pmBasis(a *work, orders, shift []int) (*work, []int) {
	return pmRows(a, orders, shift, func([]int) []int { return nil })
}

// pmRows is pmBasis, but may return only the rows that wanted picks by their shifted degrees. With nil, it picks all.
func pmRows(a *work, orders, shift []int, wanted func(degrees []int) []int) (*work, []int) {
	a, orders = constraints(a, orders)
	order := ints.Max(0, orders)
	if order == 0 {
		return identity(a.field(), a.Rows()), shift
	}
	if onlyPowers.If(a.Rows() <= a.Cols() && slices.Min(orders) == order && constantRank(a) == a.Rows()) {
		power := a.field().Shifted(a.field().One(), order)
		basis := zero(a.field(), a.Rows(), a.Rows())
		for i := range a.Rows() {
			basis.entries().Put(i, i, power)
		}
		return basis, shifts.Plus(shift, ints.Repeat(a.Rows(), order))
	}
	live := contents.Open(a).NonzeroRows()
	if zeroRows.If(2*len(live) <= a.Rows()) {
		return pmBasisOfRows(a, live, orders, shift)
	}
	first, middle, reached := firstPart(a, orders, shift, strided.Pick(shift, live))
	if reached == order {
		if rows := wanted(middle); rows != nil {
			first = first.SelectRows(rows)
		}
		return first, middle
	}
	open := ints.Where(len(orders), func(j int) bool { return orders[j] > reached })
	residual := applied(first, a.SelectColumns(open), reached, order)
	second, raised := pmRows(residual, ints.Map(len(open), func(k int) int { return orders[open[k]] - reached }), middle, wanted)
	if second.Rows() < a.Rows() {
		return mul(second, first), raised
	}

	// Pivot degrees add up. Under a narrow shift, that bounds the size of the product.
	const narrow = 4
	total := ints.Sum(raised) - ints.Sum(shift)
	if swollenBasis.If(shifts.Spread(shift) > narrow*(total/a.Rows()+1) && linearize.Swells(second.entries(), first.entries(), total)) {
		return knownDegreeApproximants(a, orders, shifts.Plus(raised, ints.Negated(shift))), raised
	}
	return composed(second, first), raised
}

// changedColumns lists the columns of a basis that are not the identity's. Under a spread shift, they are few.
func changedColumns(basis *work) []int {
	return ints.Where(basis.Cols(), func(j int) bool { return basis.entries().At(j, j).Len() > 1 })
}

// applied is window for a basis with its pivots on the diagonal, whose columns with a constant pivot are the identity's.
func applied(basis, a *work, from, to int) *work {
	f, changed := a.field(), changedColumns(basis)
	if len(changed) == basis.Cols() {
		return window(basis, a, from, to)
	}
	product := window(basis.SelectColumns(changed), a.SelectRows(changed), from, to)
	for _, i := range ints.Others(a.Rows(), changed) {
		for j, p := range a.entries().Row(i) {
			if sum, term := product.entries().At(i, j), f.Window(p, from, to); term.Len() > sum.Len() {
				product.entries().Put(i, j, f.AddPolys(sum, term))
			} else { // the product is new, so nothing else holds its entries
				f.AddTo(sum, term)
				product.entries().Put(i, j, f.Trim(sum))
			}
		}
	}
	return product
}

// composed returns the product of two such bases.
func composed(second, first *work) *work {
	changed := changedColumns(first)
	if len(changed) == first.Cols() {
		return applied(second, first, 0, math.MaxInt)
	}
	columns, product := applied(second, first.SelectColumns(changed), 0, math.MaxInt).entries(), memory.Concat(second.entries().Data)
	for i := range columns.Rows {
		for k, j := range changed {
			product[i*first.Cols()+j] = columns.At(i, k)
		}
	}
	return first.with(strided.Over(product, first.Rows(), first.Cols()))
}

var (
	swollenBasis = trace.Declare("PM-Basis: the Popov form in place of a product")
	onlyPowers   = trace.Declare("PM-Basis: independent rows at 0")
)

// firstPart is pmBasis for the order that it returns: about half, or as far as M-Basis goes if a generic basis would have a low degree.
func firstPart(a *work, orders, shift, liveShift []int) (basis *work, degrees []int, reached int) {
	order, limit := slices.Max(orders), a.field().MBasisOrder()
	if a.Rows() > 8*a.Cols() { // the steps on so few columns are slow products, so they give way sooner
		limit = max(1, min(limit, limit*(a.Cols()+1)/12))
	}
	level := shifts.Level(liveShift, ints.Sum(orders), order)
	if order <= limit || 2*(level-slices.Min(liveShift)) <= limit {
		active := len(ints.Where(len(liveShift), func(i int) bool { return liveShift[i] <= level }))
		columns := min(len(liveShift), max(a.Cols(), active+active/8+1))
		if basis, degrees, reached = mBasis(a, orders, shift, limit/2+1, columns); 4*reached >= order {
			return basis, degrees, reached
		} else if order <= limit {
			return mBasis(a, orders, shift, limit/2+1, len(liveShift))
		}
	}
	basis, degrees = pmBasis(a, ints.Map(len(orders), func(j int) int { return min(orders[j], order/2) }), shift)
	return basis, degrees, order / 2
}

// knownDegreeApproximants returns the Popov basis that has these pivot degrees, as Jeannerod, Neiger and Villard do.
// With its columns cut into pieces of the average degree, the shift that is minus the degrees is narrow.
func knownDegreeApproximants(a *work, orders, degrees []int) *work {
	f, pieces := a.field(), newExpansion(degrees, max(1, ints.CeilDiv(ints.Sum(degrees), a.Rows())))
	expanded := build(f, len(pieces.degrees), a.Cols(), func(i, j int) view.Vec {
		return f.Shifted(f.Window(a.entries().At(pieces.column[i], j), 0, orders[j]-pieces.power(i)), pieces.power(i))
	})
	basis, _ := pmBasis(expanded, orders, ints.Negated(pieces.degrees))
	return normalise.ByConstant(compress(basis.SelectRows(ints.Where(basis.Rows(), pieces.isLast)), pieces), ints.Range(0, a.Rows()), degrees)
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
