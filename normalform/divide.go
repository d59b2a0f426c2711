package normalform

import (
	"context"
	"math"

	"github.com/popov/popov/internal/block/contents"
	"github.com/popov/popov/internal/block/ints"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/polymatrix"
)

// DivMod returns the q and r with a = q·b + r and r·b⁻¹ strictly proper, for a
// nonsingular b. Each column of r has a lower degree than that of b. If b is in
// Popov or Hermite form, r is the normal form of a modulo the rows of b.
func DivMod[E any](ctx context.Context, a, b *polymatrix.Matrix[E]) (q, r *polymatrix.Matrix[E], err error) {
	return job.Run2(ctx, func() (q, r *polymatrix.Matrix[E]) {
		dividend := (*polyMatrix)(contents.Open(a).Bound(ctx))
		quotient, remainder := divMod(ctx, dividend, modulusFor(dividend, b))
		return contents.Like(a, quotient), contents.Like(a, remainder)
	})
}

func divMod(ctx context.Context, a, b *polyMatrix) (q, r *polyMatrix) {
	expect(a.Stack(b), normalisationCost, false)
	switch {
	case isReduced(ctx, b.Transpose(), nil):
		q = newDivisor(b).quotient(ctx, a)
	case lifterOf(b) != nil:
		numerators, denominator := job.Must2(polymatrix.SolveLeft(ctx, b, a))
		q = numerators.Map(func(_, _ int, p poly) poly { return p.Quo(denominator) })
	default:
		contents.Open(b).Shape().RequireIndependent("matrix", job.Must(polymatrix.Rank(ctx, b)))
		pieces, even := evened(a, b)
		q = anyQuotient(ctx, pieces, even).SelectColumns(ints.Range(0, b.Rows()))
	}
	return q, a.Sub(q.Mul(b))
}

// anyQuotient takes any nonsingular b. With each column reversed, b has the inverse regular⁻¹·left/x^order at zero.
func anyQuotient(ctx context.Context, a, b *polyMatrix) *polyMatrix {
	d := newDivisor(b)
	left, regular, order := withoutX(ctx, d.reversed, math.MaxInt)
	a = a.Shift(order)
	d.precision = max(0, ints.Max(0, a.RowDegrees(ints.Negated(d.degrees)))+1)
	d.inverse = job.Must(polymatrix.TruncatedInverse(ctx, regular, d.precision)).Mul(left)
	return d.quotient(ctx, a)
}

// modulusFor checks that the rows of a can be divided by a user's modulus, and returns it in the job of a.
func modulusFor[E any](a *polyMatrix, given *polymatrix.Matrix[E]) *polyMatrix {
	modulus := contents.Like(a, given)
	contents.Open(modulus).Shape().RequireSquare()
	if a.Cols() != modulus.Cols() {
		job.Failf("%w: rows of length %d cannot be divided by a matrix of size %d", matrix.ErrShape, a.Cols(), modulus.Cols())
	}
	return modulus
}

// A divisor is a column reduced square matrix, with as much of the expansion of its inverse at infinity as was needed.
type divisor struct {
	matrix            *polyMatrix
	degrees           []int // of the columns
	reversed, inverse *polyMatrix
	precision         int
}

func newDivisor(b *polyMatrix) *divisor {
	d := &divisor{matrix: b, degrees: b.ColumnDegrees(nil)}
	d.reversed = b.Map(func(_, j int, p poly) poly { return p.Reverse(d.degrees[j] + 1) })
	return d
}

func (d *divisor) quotient(ctx context.Context, a *polyMatrix) *polyMatrix {
	lengths := a.RowDegrees(ints.Negated(d.degrees))
	for i := range lengths {
		lengths[i] = max(0, lengths[i]+1)
	}
	longest := ints.Max(0, lengths)
	if longest > d.precision || d.inverse == nil {
		d.inverse, d.precision = job.Must(polymatrix.TruncatedInverse(ctx, d.reversed, longest)), longest
	}
	top := a.Map(func(i, j int, p poly) poly { return p.Shift(-d.degrees[j]).Reverse(lengths[i]) })
	series := top.Mul(d.inverse.Truncate(longest))
	return series.Map(func(i, _ int, p poly) poly { return p.Reverse(lengths[i]) })
}

func (d *divisor) remainder(ctx context.Context, a *polyMatrix) *polyMatrix {
	low := func(b *polyMatrix) *polyMatrix {
		return b.Map(func(_, j int, p poly) poly { return p.Truncate(d.degrees[j]) })
	}
	return low(a).Sub(low(d.quotient(ctx, a).Mul(low(d.matrix))))
}
