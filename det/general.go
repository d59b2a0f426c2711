package det

import (
	"context"
	"slices"

	"github.com/popov/popov/internal/ints"
	"github.com/popov/popov/internal/job"
	"github.com/popov/popov/internal/polyjob"
	"github.com/popov/popov/internal/trace"
	"github.com/popov/popov/internal/tuning"
	"github.com/popov/popov/polymatrix"
	"github.com/popov/popov/ring"
)

// Determinant returns the determinant of any square polynomial matrix, over a field of any size.
func Determinant[E any](ctx context.Context, a *polymatrix.Matrix[E]) (ring.Poly[E], error) {
	return job.Run(ctx, func() ring.Poly[E] {
		polyjob.RequireSquare(a.Rows(), a.Cols())
		return viaPrimes(ctx, a, determinant)
	})
}

var (
	notReduced = trace.Declare("determinant: not reduced")
	byHalves   = trace.Declare("determinant: columns cleared in two halves")
)

// determinant splits a into smaller blocks until they are reduced.
func determinant[E any](ctx context.Context, a *polymatrix.Matrix[E]) ring.Poly[E] {
	if a.Rows() <= tuning.Get().MinorsSize {
		return byMinors(ctx, a)
	}
	rows, columns := a.RowDegrees(nil), a.ColumnDegrees(nil)
	if slices.Contains(rows, -1) || slices.Contains(columns, -1) {
		return polyjob.Zero(a.Field())
	}
	if ints.Sum(columns) < ints.Sum(rows) {
		a = a.Transpose()
	}
	if polyjob.IsNonsingular(ctx, a.LeadingMatrix(nil)) {
		return algorithm1(ctx, a)
	}
	notReduced.Visit()

	t := triangulation[E]{}
	rest := t.clearColumns(job.Part(ctx, 0, 0.4), a, a.Cols()/2)
	if rest == nil {
		return polyjob.Zero(a.Field())
	}
	factors := []ring.Poly[E]{determinant(job.Part(ctx, 0.4, 0.9), rest)}
	for _, block := range t.blocks {
		factors = append(factors, determinant(job.Quiet(ctx), block))
	}
	product := polyjob.Product(a.Field(), factors).Shift(t.power)
	if t.odd {
		return product.Neg()
	}
	return product
}

// A triangulation makes a matrix block triangular with approximant bases, whose
// determinants are powers of x. The determinant is ±x^power times those of the diagonal blocks.
type triangulation[E any] struct {
	blocks []*polymatrix.Matrix[E]
	power  int
	odd    bool
}

// clearColumns moves n rows of a into blocks, so that the other rows are zero in
// the first n columns, and returns the rest of those. It returns nil if these columns are dependent.
func (t *triangulation[E]) clearColumns(ctx context.Context, a *polymatrix.Matrix[E], n int) *polymatrix.Matrix[E] {
	left, right := polyjob.Columns(a, ints.Range(0, n)), polyjob.Columns(a, ints.Range(n, a.Cols()))
	done := polyjob.Zeros(a.Field(), 0, right.Cols())
	for round, order := 0, 0; ; round++ {
		live := polyjob.NonzeroRows(left)
		cleared := ints.Others(left.Rows(), live)
		t.odd = t.odd != ints.IsOdd(slices.Concat(live, cleared))
		left, right, done = polyjob.Rows(left, live), polyjob.Rows(right, live), polyjob.Rows(right, cleared).Stack(done)

		m, total := len(live), ints.Sum(left.RowDegrees(nil))
		switch {
		case m < n:
			return nil
		case m == n:
			t.blocks = append(t.blocks, left)
			return done
		case n == 1:
			order = max(2*order, total/(m-n)+1)
		case byHalves.If(round > 0 && (len(cleared) == 0 || 2*total > order*(m-n))):
			rest := t.clearColumns(job.Quiet(ctx), left.Augment(right), n/2)
			if rest != nil {
				rest = t.clearColumns(job.Quiet(ctx), rest, n-n/2)
			}
			if rest == nil {
				return nil
			}
			return rest.Stack(done)
		default: // the order at which a generic kernel appears, up to three times the average degree
			order = min(total/(m-n), 3*ints.CeilDiv(total, m)) + 1
		}

		shift := left.Augment(right).RowDegrees(nil)
		basis := polyjob.Approximants(ctx, left, order, shift)
		_, pivotDegrees := basis.Pivots(shift)
		t.power += n*order - ints.Sum(pivotDegrees)
		left, right = polyjob.Mul(ctx, basis, left).Shift(-order), polyjob.Mul(ctx, basis, right)
	}
}
