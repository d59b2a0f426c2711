package det

import (
	"context"
	"slices"

	"github.com/popov/popov/internal/block"
	"github.com/popov/popov/internal/block/contents"
	"github.com/popov/popov/internal/block/ints"
	"github.com/popov/popov/internal/block/linearize"
	"github.com/popov/popov/internal/block/view"
	"github.com/popov/popov/internal/check/trace"
	"github.com/popov/popov/internal/route"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/polymatrix"
	"github.com/popov/popov/ring"
)

// Determinant returns the determinant of any square polynomial matrix, over a field of any size.
func Determinant[E any](ctx context.Context, a *polymatrix.Matrix[E]) (ring.Poly[E], error) {
	return checkedDeterminant(ctx, a, func(*polyMatrix) {})
}

// checkedDeterminant returns the determinant of a square matrix, unless check stops the job.
func checkedDeterminant[E any](ctx context.Context, a *polymatrix.Matrix[E], check func(a *polyMatrix)) (ring.Poly[E], error) {
	return job.Run(ctx, func() ring.Poly[E] {
		input := contents.Open(a)
		input.Shape().RequireSquare()
		check((*polyMatrix)(input.Bound(job.Quiet(ctx))))
		coeffs := route.For(input.Field().In(ctx), a.Rows()).PolyDeterminant(input.Entries(), determinantIn)
		return ring.Poly[E](contents.NewPoly(input.Field(), coeffs))
	})
}

// determinantIn is determinant as a route takes it.
func determinantIn(f *block.Field, entries view.Polys) view.Vec {
	a := contents.NewPolyMatrix(f, entries)
	f.Expect(cost(f, entries.Rows, entries.Rows*a.AverageDegree()))
	return contents.Poly(determinant(f.Ctx, (*polyMatrix)(a))).Coeffs()
}

var (
	notReduced = trace.Declare("determinant: not reduced")
	longCross  = trace.Declare("determinant: a long row and a long column")
	longRows   = trace.Declare("determinant: long rows")
	byHalves   = trace.Declare("determinant: columns cleared in two halves")
)

// determinant splits a into smaller blocks until they are reduced.
func determinant(ctx context.Context, a *polyMatrix) poly {
	if a.Rows() <= contents.Open(a).Field().Limits.MinorsSize {
		return byMinors(a)
	} else if suitsValues(a) {
		return byValues(a)
	}
	rows, columns := a.RowDegrees(nil), a.ColumnDegrees(nil)
	if slices.Contains(rows, -1) || slices.Contains(columns, -1) {
		return poly{}
	}
	if ints.Sum(columns) < ints.Sum(rows) {
		a = a.Transpose()
	}
	f, entries := contents.Open(a).Field(), contents.Open(a).Entries()
	if cut := linearize.Blamed(entries); longCross.If(cut.Added() > 0) {
		return determinant(ctx, (*polyMatrix)(contents.NewPolyMatrix(f, cut.Apply(f, entries))))
	}
	t := triangulation{}
	if longRows.If(linearize.LongColumns(entries.Transposed()).Added() > 0) {
		// A long row would slow every kernel. As one of the last columns, it is only multiplied by them.
		order := ints.Order(a.RowDegrees(nil))
		a, t.odd = a.SelectRows(order).Transpose(), ints.IsOdd(order)
	} else if lead := leadingCoefficient(ctx, a); !notReduced.If(a.Field().Equal(lead, a.Field().Zero())) {
		return algorithm1(ctx, a, lead)
	}
	rest := t.clearColumns(ctx, a, a.Cols()/2)
	if rest == nil {
		return poly{}
	}
	factors := []poly{determinant(ctx, rest)}
	for _, diagonal := range t.blocks {
		factors = append(factors, determinant(ctx, diagonal))
	}
	product := ring.Product(a.Field(), factors...).Shift(t.power)
	if t.odd {
		return product.Neg()
	}
	return product
}

// A triangulation makes a matrix block triangular with approximant bases, whose
// determinants are powers of x. The determinant is ±x^power times those of the diagonal blocks.
type triangulation struct {
	blocks []*polyMatrix
	power  int
	odd    bool
}

// clearColumns moves n rows of a into blocks, so that the other rows are zero in
// the first n columns, and returns the rest of those. It returns nil if these columns are dependent.
func (t *triangulation) clearColumns(ctx context.Context, a *polyMatrix, n int) *polyMatrix {
	left, right := a.SelectColumns(ints.Range(0, n)), a.SelectColumns(ints.Range(n, a.Cols()))
	done := job.Must(polymatrix.Zero(a.Field(), 0, right.Cols()))
	for round, order := 0, 0; ; round++ {
		live := contents.Open(left).NonzeroRows()
		cleared := ints.Others(left.Rows(), live)
		t.odd = t.odd != ints.IsOdd(slices.Concat(live, cleared))
		left, right, done = left.SelectRows(live), right.SelectRows(live), right.SelectRows(cleared).Stack(done)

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
			rest := t.clearColumns(ctx, left.Augment(right), n/2)
			if rest != nil {
				rest = t.clearColumns(ctx, rest, n-n/2)
			}
			if rest == nil {
				return nil
			}
			return rest.Stack(done)
		default: // the order at which a generic kernel appears, up to three times the average degree
			order = min(total/(m-n), 3*ints.CeilDiv(total, m)) + 1
		}

		shift := left.Augment(right).RowDegrees(nil)
		basis := job.Must(polymatrix.ApproximantBasis(ctx, left, []int{order}, shift))
		_, pivotDegrees := basis.Pivots(shift)
		t.power += n*order - ints.Sum(pivotDegrees)
		left, right = basis.Mul(left).Shift(-order), basis.Mul(right)
	}
}
