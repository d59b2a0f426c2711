package polymatrix

import (
	"context"
	"math"
	"slices"

	"github.com/popov/popov/internal/algorithm/linearize"
	"github.com/popov/popov/internal/algorithm/shifts"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
	"github.com/popov/popov/matrix"
)

// Rank returns the rank of a over K(x).
func Rank[E any](ctx context.Context, a *Matrix[E]) (int, error) {
	return job.Run(ctx, func() int { return routedRank(contents.Bound[work](ctx, a)) })
}

func rank(a *work) int {
	if a.Degree() <= 0 {
		return job.Must(matrix.Rank(a.field().Ctx, a.Coeff(0)))
	}
	if a.Rows() > a.Cols() {
		a = a.Transpose()
	}
	a.field().Expect(kernelCost(a))
	return a.Rows() - leanKernel(a).Rows()
}

// leanKernel is the kernel basis for the shift that is cheapest.
func leanKernel(a *work) *work {
	if a.Rows() <= a.Cols() && job.Must(matrix.Rank(a.field().Ctx, a.LeadingMatrix(nil))) == a.Rows() {
		return zero(a.field(), 0, a.Rows())
	}
	return routedKernel(a, a.RowDegrees(nil))
}

// RowBasis returns independent rows that generate the same module as the rows
// of a, with at most its degree. They are in no particular form.
func RowBasis[E any](ctx context.Context, a *Matrix[E]) (*Matrix[E], error) {
	return contents.Compute(ctx, a, func(a *work) *work {
		a.field().Expect(2 * kernelCost(a))
		return rowBasis(a)
	})
}

var wholeModule = trace.Declare("row basis: every row is generated")

// lightAndHeavy divides the rows of a tall matrix, if its kernel would be far larger than it is, or if a few rows are far longer than the rest.
func lightAndHeavy(a *work) (light, heavy []int) {
	w, m := weigh(a, 0, math.MaxInt), a.Rows()
	if order := ints.Order(w.rows); m > 4*a.Cols() {
		return order[:m/2], order[m/2:]
	}
	const far = 4 // times the average
	lengths := ints.Sum(w.longestRow)
	if light, heavy = ints.Split(m, func(i int) bool { return m*w.rows[i] <= far*w.total && m*w.longestRow[i] <= far*lengths }); len(light) > a.Cols() {
		return light, heavy
	}
	return nil, nil
}

func rowBasis(a *work) *work {
	a = a.SelectRows(contents.Open(a).NonzeroRows())
	if light, heavy := lightAndHeavy(a); len(heavy) > 0 {
		basis := rowBasis(a.SelectRows(light))
		if wholeModule.If(basis.Rows() == a.Cols() && basis.Degree() <= 0) {
			return basis
		}
		a = basis.Stack(rowBasis(a.SelectRows(heavy)))
	}
	relations := leanKernel(a)
	if relations.Rows() == 0 {
		return a
	}
	// Each maximal minor of the kernel is the one of a in the other rows, over the determinant of the basis.
	if pivots, minor := relations.Pivots(a.RowDegrees(nil)); a.Rows()-len(pivots) == a.Cols() {
		rest := a.SelectRows(ints.Others(a.Rows(), pivots))
		if tight := shifts.Tight(a.field(), rest.entries()); wholeModule.If(ints.Sum(rest.RowDegrees(tight))-ints.Sum(tight) == ints.Sum(minor)) {
			return identity(a.field(), a.Cols())
		}
	}
	// The columns of a are combinations of those of the right kernel of its left kernel: a = span·basis.
	// The span is reduced for a shift under which a has degree 0, which bounds the degree of the basis. This is Zhou and Labahn's method.
	degrees := a.RowDegrees(nil)
	span := routedKernel(relations.Transpose(), ints.Negated(degrees))
	length := 1 - slices.Min(span.RowDegrees(ints.Negated(degrees)))
	// A kernel basis has full rank at every point, so some of the equations decide. The lightest are the cheapest.
	order := ints.Order(degrees)
	lightest := strided.Pick(order, job.Must(matrix.Factorize(a.field().Ctx, span.Coeff(0).SelectColumns(order))).ColumnRankProfile())
	return a.with(linearize.Quotient(a.field(), a.SelectRows(lightest).Transpose().entries(), span.SelectColumns(lightest).entries(), length, func(b view.Polys, order int) view.Polys {
		return truncatedInverse(a.with(b), order).entries()
	}).Transposed())
}
