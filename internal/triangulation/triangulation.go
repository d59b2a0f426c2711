// Package triangulation splits the determinant of any square polynomial matrix into those of smaller or evener ones.
//
// It makes the matrix block triangular with approximant bases, whose determinants are powers of x.
// So it lies above package polymatrix, and below both normalform and det.
package triangulation

import (
	"slices"

	"github.com/popov/popov/internal/algorithm/linearize"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/view"
	"github.com/popov/popov/polymatrix"
)

type polyMatrix = polymatrix.Matrix[arith.Element]

// A Cofactor is ±x^Power, or zero.
type Cofactor struct {
	Power              int
	IsNegative, IsZero bool
}

// Times returns the product of the cofactor and some polynomials.
func (c Cofactor) Times(f *arith.Field, factors []view.Vec) view.Vec {
	if c.IsZero {
		return view.Vec{}
	}
	product := f.Shifted(f.MulAll(factors), c.Power)
	if c.IsNegative {
		return f.Negated(product)
	}
	return product
}

// A Taker may take a matrix whose determinant it can find, and must take one that is 1×1. isEven says that no row or column is far longer than the rest.
type Taker func(a *polyMatrix, isEven bool) (isTaken bool)

// Split offers matrices to take. The determinant of a is the cofactor times the determinants of those that are taken.
func Split(a *polyMatrix, take Taker) Cofactor {
	t := triangulation{pending: []*polyMatrix{a}}
	for len(t.pending) > 0 && !t.IsZero {
		last := len(t.pending) - 1
		a, t.pending[last], t.pending = t.pending[last], nil, t.pending[:last]
		t.split(a, take)
	}
	return t.Cofactor
}

type triangulation struct {
	Cofactor
	pending []*polyMatrix
}

var (
	byApproximants = trace.Required("block triangular form, by approximant bases")
	longCross      = trace.Declare("determinant: a long row and a long column")
	longRows       = trace.Declare("determinant: long rows")
	byHalves       = trace.Declare("determinant: columns cleared in two halves")
)

func (t *triangulation) split(a *polyMatrix, take Taker) {
	rows, columns := a.RowDegrees(nil), a.ColumnDegrees(nil)
	if t.IsZero = slices.Contains(rows, -1) || slices.Contains(columns, -1); t.IsZero {
		return
	}
	if ints.Sum(columns) < ints.Sum(rows) {
		a, rows = a.Transpose(), columns
	}
	f, entries := contents.Open(a).Field(), contents.Open(a).Entries()
	cut, hasLongRows := linearize.OverlongColumns(entries), linearize.IsUneven(rows)
	if take(a, cut.Added() == 0 && !hasLongRows) {
		return
	}
	defer f.Begin(byApproximants, a.Rows()).End()
	if longCross.If(cut.Added() > 0) {
		t.pending = append(t.pending, contents.NewPolyMatrix[polyMatrix](f, cut.Apply(f, entries)))
		return
	}
	if longRows.If(hasLongRows) {
		// A long row would slow every kernel. As one of the last columns, it is only multiplied by them.
		order := ints.Order(rows)
		a, t.IsNegative = a.SelectRows(order).Transpose(), t.IsNegative != ints.IsOdd(order)
	}
	rest := t.clearColumns(a, a.Cols()/2)
	t.pending, t.IsZero = append(t.pending, rest), rest == nil
}

// clearColumns moves n rows of a to the pending matrices, so that the other rows are zero in
// the first n columns, and returns the rest of those. It returns nil if these columns are dependent.
//
// It ends. With several columns, a round that clears no row leaves the rest to the two halves. With one, the order doubles
// until it passes the degrees of a kernel basis, whose rows the approximant basis then has.
func (t *triangulation) clearColumns(a *polyMatrix, n int) *polyMatrix {
	left, right := a.SelectColumns(ints.Range(0, n)), a.SelectColumns(ints.Range(n, a.Cols()))
	done := job.Must(polymatrix.Zero(a.Field(), 0, right.Cols()))
	for round, order := 0, 0; ; round++ {
		live := contents.Open(left).NonzeroRows()
		cleared := ints.Others(left.Rows(), live)
		t.IsNegative = t.IsNegative != ints.IsOdd(slices.Concat(live, cleared))
		left, right, done = left.SelectRows(live), right.SelectRows(live), right.SelectRows(cleared).Stack(done)

		m, total := len(live), ints.Sum(left.RowDegrees(nil))
		switch {
		case m < n:
			return nil
		case m == n:
			t.pending = append(t.pending, left)
			return done
		case n == 1:
			order = max(2*order, total/(m-n)+1)
		case byHalves.If(round > 0 && (len(cleared) == 0 || 2*total > order*(m-n))):
			rest := t.clearColumns(left.Augment(right), n/2)
			if rest != nil {
				rest = t.clearColumns(rest, n-n/2)
			}
			if rest == nil {
				return nil
			}
			return rest.Stack(done)
		default: // the order at which a generic kernel appears, up to three times the average degree
			order = min(total/(m-n), 3*ints.CeilDiv(total, m)) + 1
		}

		whole := left.Augment(right)
		shift := whole.RowDegrees(ints.Negated(whole.ColumnDegrees(nil))) // so that a long column does not speak for its rows
		basis := job.Must(polymatrix.ApproximantBasis(contents.Open(left).Field().Ctx, left, []int{order}, shift))
		_, pivotDegrees := basis.Pivots(shift)
		t.Power += n*order - ints.Sum(pivotDegrees)
		left, right = basis.Mul(left).Shift(-order), basis.Mul(right)
	}
}
