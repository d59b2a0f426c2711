package polymatrix

import (
	"context"
	"fmt"
	"slices"

	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/ring"
)

// TruncatedInverse returns the inverse of a modulo x^order, by Newton's iteration.
// If a is singular at x = 0, the error wraps [matrix.ErrSingular].
func TruncatedInverse[E any](ctx context.Context, a *Matrix[E], order int) (*Matrix[E], error) {
	return contents.Compute(ctx, a, func(a *work) *work {
		requireOrder(order)
		a.field().Expect(inverseCost(a.field(), a.Rows(), a.Degree()+1, order))
		return truncatedInverse(a, order).Truncate(order)
	})
}

func inverseCost(f *arith.Field, n, length, order int) (work float64) {
	for ; order > 1; order /= 2 {
		work += f.PolyProductCost(n, n, n, min(length, order/2)) + f.PolyProductCost(n, n, n, order/2)
	}
	return work + f.ProductCost(n, n, n)
}

func truncatedInverse(a *work, order int) *work {
	if order <= 1 {
		inverse, err := matrix.Inverse(a.field().Ctx, a.Coeff(0))
		if err != nil {
			job.Fail(fmt.Errorf("at x = 0: %w", err))
		}
		return job.Must(FromCoeffs(inverse))
	}
	half := (order + 1) / 2
	inverse := truncatedInverse(a, half)
	excess := window(inverse, a, half, order)
	return inverse.Sub(window(excess, inverse, 0, order-half).Shift(half))
}

// SolveLeft returns the x and the monic denominator of least degree with
// x·a = denominator·b. If a is singular, the error wraps [matrix.ErrSingular].
func SolveLeft[E any](ctx context.Context, a, b *Matrix[E]) (x *Matrix[E], denominator ring.Poly[E], err error) {
	return job.Run2(ctx, func() (*Matrix[E], ring.Poly[E]) {
		left := contents.Bound[work](ctx, a)
		right := left.operand(b.working(), a.Cols() == b.Cols(), "solve x·a = b for")
		a.shape().RequireSquare()
		left.field().Expect(kernelCost(left.Stack(right)))
		a.shape().RequireIndependent("matrix", routedRank(left))
		x, denominator := routedSolve(left, right)
		return a.with(x.entries()), contents.NewPoly[ring.Poly[E]](a.field(), contents.Coeffs(denominator))
	})
}

// SolveRight is SolveLeft for a·x = denominator·b.
func SolveRight[E any](ctx context.Context, a, b *Matrix[E]) (x *Matrix[E], denominator ring.Poly[E], err error) {
	return job.Run2(ctx, func() (*Matrix[E], ring.Poly[E]) {
		a.operand(b, a.Rows() == b.Rows(), "solve a·x = b for")
		x, denominator := job.Must2(SolveLeft(ctx, a.Transpose(), b.Transpose()))
		return x.Transpose(), denominator
	})
}

// solve clears the denominator of one row at a time. The first is nearly always enough. A row that is cleared stays so, which ends the loop.
func solve(a, b *work) (*work, ring.Poly[arith.Element]) {
	denominator := ring.Monomial(a.Field(), 0)
	for {
		numerators, multipliers := leftFraction(a, b)
		_, degrees := multipliers.Pivots(nil)
		row := slices.IndexFunc(degrees, func(d int) bool { return d > 0 })
		switch {
		case row < 0:
			return mul(truncatedInverse(multipliers, 1), numerators), denominator
		case b.Rows() == 1:
			return numerators, multipliers.At(0, 0)
		}
		_, multiplier := leftFraction(a, b.SelectRows([]int{row}))
		denominator = denominator.Mul(multiplier.At(0, 0))
		b = b.Scale(multiplier.At(0, 0))
	}
}

// leftFraction returns numerators·a = multipliers·b, with the multipliers in weak Popov form and of least degree.
func leftFraction(a, b *work) (numerators, multipliers *work) {
	n, system := a.Rows(), a.Stack(b.Neg())
	basis := kernel(system, slices.Concat(make([]int, n), ints.Repeat(b.Rows(), contents.Open(system).MinorDegree()+1)), 0)
	return basis.SelectColumns(ints.Range(0, n)), basis.SelectColumns(ints.Range(n, system.Rows()))
}
