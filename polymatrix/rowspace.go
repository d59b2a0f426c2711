package polymatrix

import (
	"context"
	"slices"

	"github.com/popov/popov/internal/block/contents"
	"github.com/popov/popov/internal/block/ints"
	"github.com/popov/popov/internal/block/linearize"
	"github.com/popov/popov/internal/block/strided"
	"github.com/popov/popov/internal/block/view"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/matrix"
)

// Rank returns the rank of a over K(x).
func Rank[E any](ctx context.Context, a *Matrix[E]) (int, error) {
	return job.Run(ctx, func() int { return routedRank((*work)(contents.Open(a).Bound(ctx))) })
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

func rowBasis(a *work) *work {
	a = a.SelectRows(contents.Open(a).NonzeroRows())
	if m := a.Rows(); m > 4*a.Cols() { // the kernel would be far larger than a
		top, bottom := a.SelectRows(ints.Range(0, m/2)), a.SelectRows(ints.Range(m/2, m))
		return rowBasis(rowBasis(top).Stack(rowBasis(bottom)))
	}
	relations := leanKernel(a)
	if relations.Rows() == 0 {
		return a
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
