package normalform

import (
	"context"
	"math"
	"slices"

	"github.com/popov/popov/internal/algorithm/shifts"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/polymatrix"
)

// DivMod returns the q and r with a = q·b + r and r·b⁻¹ strictly proper, for a
// nonsingular b. Each column of r has a lower degree than that of b. If b is in
// Popov or Hermite form, r is the normal form of a modulo the rows of b.
func DivMod[E any](ctx context.Context, a, b *polymatrix.Matrix[E]) (q, r *polymatrix.Matrix[E], err error) {
	return job.Run2(ctx, func() (q, r *polymatrix.Matrix[E]) {
		dividend := contents.Bound[polyMatrix](ctx, a)
		quotient, remainder := divMod(dividend, modulusFor(dividend, b))
		return contents.Like(a, quotient), contents.Like(a, remainder)
	})
}

func divMod(a, b *polyMatrix) (q, r *polyMatrix) {
	expect(a.Stack(b), normalisationCost, false)
	switch {
	case isReduced(b.Transpose(), nil):
		q = newDivisor(b).quotient(a)
	case hasCheapBases(b) && !isReduced(b, shifts.Tight(fieldOf(b), entriesOf(b))):
		numerators, denominator := job.Must2(polymatrix.SolveLeft(jobOf(a), b, a))
		q = numerators.Map(func(_, _ int, p poly) poly { return p.Quo(denominator) })
	default:
		q = anyQuotient(a, b)
	}
	return q, a.Sub(q.Mul(b))
}

// anyQuotient expands a·b⁻¹ at infinity, for any square b.
//
// Take a shift t, under which the rows of a and b have the degrees r and u. With z = 1/x, write a·x^t = x^r·A(z) and b·x^t = x^u·B(z).
// Then a·b⁻¹ = x^r·A·B⁻¹·x^-u, and B⁻¹ = regular⁻¹·left/z^order. A tight shift keeps that order low.
func anyQuotient(a, b *polyMatrix) *polyMatrix {
	shift := shifts.Of(shifts.Tight(fieldOf(b), entriesOf(b)), b.Cols())
	shift = shifts.Plus(shift, ints.Repeat(len(shift), -slices.Min(shift)))
	r, u := a.RowDegrees(shift), b.RowDegrees(shift)
	inZ := func(a *polyMatrix, degrees []int) *polyMatrix {
		return a.Map(func(i, j int, p poly) poly { return p.Reverse(max(0, degrees[i]-shift[j]+1)) })
	}
	left, regular, order := withoutX(inZ(b, u), lowOrder)
	if regular == nil {
		contents.Open(b).Shape().RequireIndependent("matrix", rankOf(b))
		left, regular, order = withoutX(inZ(b, u), math.MaxInt)
	}
	precision := max(0, ints.Max(0, r)-slices.Min(u)+order+1)
	series := inZ(a, r).Truncate(precision).Mul(truncatedInverse(regular, precision))
	if order > 0 {
		series = series.Truncate(precision).Mul(left)
	}
	return series.Map(func(i, k int, p poly) poly { return p.Reverse(max(0, r[i]-u[k]+order+1)) })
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

func (d *divisor) quotient(a *polyMatrix) *polyMatrix {
	lengths := a.RowDegrees(ints.Negated(d.degrees))
	for i := range lengths {
		lengths[i] = max(0, lengths[i]+1)
	}
	longest := ints.Max(0, lengths)
	if longest > d.precision || d.inverse == nil {
		d.inverse, d.precision = truncatedInverse(d.reversed, longest), longest
	}
	top := a.Map(func(i, j int, p poly) poly { return p.Shift(-d.degrees[j]).Reverse(lengths[i]) })
	series := top.Mul(d.inverse.Truncate(longest))
	return series.Map(func(i, _ int, p poly) poly { return p.Reverse(lengths[i]) })
}

func (d *divisor) remainder(a *polyMatrix) *polyMatrix {
	low := func(b *polyMatrix) *polyMatrix {
		return b.Map(func(_, j int, p poly) poly { return p.Truncate(d.degrees[j]) })
	}
	return low(a).Sub(low(d.quotient(a).Mul(low(d.matrix))))
}
