package polymatrix

import (
	"context"

	"github.com/popov/popov/internal/ints"
	"github.com/popov/popov/internal/job"
	"github.com/popov/popov/matrix"
)

// Rank returns the rank of a over K(x).
func Rank[E any](ctx context.Context, a *Matrix[E]) (int, error) {
	return job.Run(ctx, func() int { return newSolver(ctx, a).rank(a) })
}

func (s solver[E]) rank(a *Matrix[E]) int {
	if a.Degree() <= 0 {
		return job.Must(matrix.Rank(s.Ctx, a.Coeff(0)))
	}
	if a.Rows() > a.Cols() {
		a = a.Transpose()
	}
	return a.Rows() - s.leanKernel(a).Rows()
}

// leanKernel is the kernel basis for the shift that is cheapest.
func (s solver[E]) leanKernel(a *Matrix[E]) *Matrix[E] {
	if a.Rows() <= a.Cols() && job.Must(matrix.Rank(job.Quiet(s.Ctx), a.LeadingMatrix(nil))) == a.Rows() {
		return zero(a.field, 0, a.Rows())
	}
	return s.kernel(a, a.RowDegrees(nil), 0)
}

// RowBasis returns independent rows that generate the same module as the rows
// of a, with at most its degree. They are in no particular form.
func RowBasis[E any](ctx context.Context, a *Matrix[E]) (*Matrix[E], error) {
	return job.Run(ctx, func() *Matrix[E] { return newSolver(ctx, a).rowBasis(a) })
}

func (s solver[E]) rowBasis(a *Matrix[E]) *Matrix[E] {
	a = a.pickRows(a.nonzeroRows())
	if m := a.Rows(); m > 4*a.Cols() { // the kernel would be far larger than a
		top, bottom := a.pickRows(ints.Range(0, m/2)), a.pickRows(ints.Range(m/2, m))
		return s.rowBasis(s.part(0, 0.5).rowBasis(top).Stack(s.part(0.5, 1).rowBasis(bottom)))
	}
	kernel := s.part(0, 0.5).leanKernel(a)
	if kernel.Rows() == 0 {
		return a
	}
	// The columns of a are combinations of those of the right kernel of its left kernel: a = span·basis.
	// A kernel basis has full rank at every point, and so has a polynomial inverse on one side.
	span := s.part(0.5, 0.9).kernel(kernel.Transpose(), make([]int, a.Rows()), 0).Transpose()
	rows := job.Must(matrix.Factorize(job.Quiet(s.Ctx), span.Coeff(0))).RowRankProfile()
	length := a.Degree() + 1
	return s.window(s.truncatedInverse(span.pickRows(rows), length), a.pickRows(rows), 0, length)
}
