package normalform

import (
	"context"

	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/ints"
	"github.com/popov/popov/internal/job"
	"github.com/popov/popov/internal/polyjob"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/polymatrix"
	"github.com/popov/popov/ring"
)

// DivMod returns the q and r with a = q·b + r and r·b⁻¹ strictly proper, for a
// nonsingular b. Each column of r has a lower degree than that of b. If b is in
// Popov or Hermite form, r is the normal form of a modulo the rows of b.
func DivMod[E any](ctx context.Context, a, b *polymatrix.Matrix[E]) (q, r *polymatrix.Matrix[E], err error) {
	return job.Run2(ctx, func() (q, r *polymatrix.Matrix[E]) {
		requireModulus(a, b)
		if isReduced(ctx, b.Transpose(), nil) {
			q = newDivisor(ctx, b).quotient(ctx, a)
		} else {
			numerators, denominator := job.Must2(polymatrix.SolveLeft(ctx, b, a))
			q = polyjob.Map(numerators, func(_, _ int, p ring.Poly[E]) ring.Poly[E] { return polyjob.Quotient(p, denominator) })
		}
		return q, a.Sub(polyjob.Mul(ctx, q, b))
	})
}

func requireModulus[E any](a, modulus *polymatrix.Matrix[E]) {
	job.Require(arith.SameField(a.Field(), modulus.Field()))
	polyjob.RequireSquare(modulus.Rows(), modulus.Cols())
	if a.Cols() != modulus.Cols() {
		job.Failf("%w: rows of length %d cannot be divided by a matrix of size %d", matrix.ErrShape, a.Cols(), modulus.Cols())
	}
}

// A divisor is a column reduced square matrix, with as much of the expansion of its inverse at infinity as was needed.
type divisor[E any] struct {
	matrix            *polymatrix.Matrix[E]
	degrees           []int // of the columns
	reversed, inverse *polymatrix.Matrix[E]
	precision         int
}

func newDivisor[E any](ctx context.Context, b *polymatrix.Matrix[E]) *divisor[E] {
	job.Check(ctx)
	d := &divisor[E]{matrix: b, degrees: b.ColumnDegrees(nil)}
	d.reversed = polyjob.Map(b, func(_, j int, p ring.Poly[E]) ring.Poly[E] { return p.Reverse(d.degrees[j] + 1) })
	return d
}

func (d *divisor[E]) quotient(ctx context.Context, a *polymatrix.Matrix[E]) *polymatrix.Matrix[E] {
	lengths := a.RowDegrees(ints.Negated(d.degrees))
	for i := range lengths {
		lengths[i] = max(0, lengths[i]+1)
	}
	longest := ints.Max(0, lengths)
	if longest > d.precision || d.inverse == nil {
		d.inverse, d.precision = job.Must(polymatrix.TruncatedInverse(ctx, d.reversed, longest)), longest
	}
	top := polyjob.Map(a, func(i, j int, p ring.Poly[E]) ring.Poly[E] { return p.Shift(-d.degrees[j]).Reverse(lengths[i]) })
	series := polyjob.Mul(ctx, top, d.inverse.Truncate(longest))
	return polyjob.Map(series, func(i, _ int, p ring.Poly[E]) ring.Poly[E] { return p.Reverse(lengths[i]) })
}

func (d *divisor[E]) remainder(ctx context.Context, a *polymatrix.Matrix[E]) *polymatrix.Matrix[E] {
	low := func(b *polymatrix.Matrix[E]) *polymatrix.Matrix[E] {
		return polyjob.Map(b, func(_, j int, p ring.Poly[E]) ring.Poly[E] { return p.Truncate(d.degrees[j]) })
	}
	return low(a).Sub(low(polyjob.Mul(ctx, d.quotient(ctx, a), low(d.matrix))))
}
