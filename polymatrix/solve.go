package polymatrix

import (
	"context"
	"fmt"
	"slices"

	"github.com/popov/popov/internal/ints"
	"github.com/popov/popov/internal/job"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/ring"
)

// TruncatedInverse returns the inverse of a modulo x^order, by Newton's iteration.
// If a is singular at x = 0, the error wraps [matrix.ErrSingular].
func TruncatedInverse[E any](ctx context.Context, a *Matrix[E], order int) (*Matrix[E], error) {
	return job.Run(ctx, func() *Matrix[E] {
		if order < 0 || order > maxOrder {
			job.Failf("%w: %d is not between 0 and %d", ErrOrder, order, maxOrder)
		}
		return newSolver(ctx, a).truncatedInverse(a, order).Truncate(order)
	})
}

func (s solver[E]) truncatedInverse(a *Matrix[E], order int) *Matrix[E] {
	if order <= 1 {
		inverse, err := matrix.Inverse(job.Quiet(s.Ctx), a.Coeff(0))
		if err != nil {
			job.Fail(fmt.Errorf("at x = 0: %w", err))
		}
		return job.Must(FromCoeffs(inverse))
	}
	half := (order + 1) / 2
	inverse := s.truncatedInverse(a, half)
	excess := s.window(inverse, a, half, order)
	return inverse.Sub(s.window(excess, inverse, 0, order-half).Shift(half))
}

// SolveLeft returns the x and the monic denominator of least degree with
// x·a = denominator·b. If a is singular, the error wraps [matrix.ErrSingular].
func SolveLeft[E any](ctx context.Context, a, b *Matrix[E]) (x *Matrix[E], denominator ring.Poly[E], err error) {
	return job.Run2(ctx, func() (*Matrix[E], ring.Poly[E]) {
		job.Require(a.fits(b, a.Cols() == b.Cols(), "solve x·a = b for"))
		s, n := newSolver(ctx, a), a.Rows()
		if n != a.Cols() {
			job.Failf("the matrix is %w: it is %s", matrix.ErrNotSquare, a.shape())
		}
		if rank := s.part(0, 0.1).rank(a); rank < n {
			job.Failf("the matrix is %w: it has %d rows and rank %d", matrix.ErrSingular, n, rank)
		}
		return s.solve(a, b)
	})
}

// SolveRight is SolveLeft for a·x = denominator·b.
func SolveRight[E any](ctx context.Context, a, b *Matrix[E]) (x *Matrix[E], denominator ring.Poly[E], err error) {
	return job.Run2(ctx, func() (*Matrix[E], ring.Poly[E]) {
		job.Require(a.fits(b, a.Rows() == b.Rows(), "solve a·x = b for"))
		x, denominator := job.Must2(SolveLeft(ctx, a.Transpose(), b.Transpose()))
		return x.Transpose(), denominator
	})
}

// solve clears the denominator of one row at a time. The first is nearly always enough.
func (s solver[E]) solve(a, b *Matrix[E]) (*Matrix[E], ring.Poly[E]) {
	denominator := ring.Monomial(a.field, 0)
	for {
		numerators, multipliers := s.leftFraction(a, b)
		_, degrees := multipliers.Pivots(nil)
		row := slices.IndexFunc(degrees, func(d int) bool { return d > 0 })
		switch {
		case row < 0:
			return s.mul(s.truncatedInverse(multipliers, 1), numerators), denominator
		case b.Rows() == 1:
			return numerators, multipliers.At(0, 0)
		}
		_, multiplier := s.leftFraction(a, b.pickRows([]int{row}))
		denominator = denominator.Mul(multiplier.At(0, 0))
		b = b.mapped(func(_, _ int, p []E) []E { return s.Trim(s.MulPoly(p, multiplier.entries.At(0, 0))) })
	}
}

// leftFraction returns numerators·a = multipliers·b, with the multipliers in weak Popov form and of least degree.
func (s solver[E]) leftFraction(a, b *Matrix[E]) (numerators, multipliers *Matrix[E]) {
	n, system := a.Rows(), a.Stack(b.Neg())
	kernel := s.kernel(system, slices.Concat(make([]int, n), ints.Repeat(b.Rows(), system.minorDegree()+1)), 0)
	return kernel.pickColumns(ints.Range(0, n)), kernel.pickColumns(ints.Range(n, system.Rows()))
}
