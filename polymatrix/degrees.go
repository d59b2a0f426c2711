package polymatrix

import (
	"fmt"
	"math"
	"slices"

	"github.com/popov/popov/internal/algorithm/shifts"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/matrix"
)

// Degree returns the largest degree of an entry, or -1 if all are zero.
func (a *Matrix[E]) Degree() int {
	length := 0
	for _, p := range a.entries().Data {
		length = max(length, p.Len())
	}
	return length - 1
}

// smallShift returns a shift that gives a the same pivots, and cannot overflow.
func (a *Matrix[E]) smallShift(shift []int) []int {
	if shift == nil {
		return make([]int, a.Cols())
	}
	return shifts.Close(shifts.Of(shift, a.Cols()), a.Degree())
}

// RowDegrees returns, for each row, the largest deg a[i,j] + shift[j].
// A zero row gets the least entry of the shift, less one. It panics if one of these does not fit an int.
func (a *Matrix[E]) RowDegrees(shift []int) []int {
	columns, degrees := a.Pivots(shift)
	shift, least := shifts.Of(shift, a.Cols()), 0
	if len(shift) > 0 {
		least = slices.Min(shift)
	}
	for i, j := range columns {
		base := least
		if j >= 0 {
			base = shift[j]
		}
		if j >= 0 && base > math.MaxInt-degrees[i] || j < 0 && base == math.MinInt {
			panic(fmt.Errorf("%w: the shifted degree of row %d overflows", ErrShift, i))
		}
		degrees[i] += base
	}
	return degrees
}

// ColumnDegrees returns the row degrees of the transpose. Its shift has one entry for each row.
func (a *Matrix[E]) ColumnDegrees(shift []int) []int { return a.Transpose().RowDegrees(shift) }

// Pivots returns the column and the unshifted degree of the pivot of each row. A zero row gets -1 for both.
func (a *Matrix[E]) Pivots(shift []int) (columns, degrees []int) {
	shift = a.smallShift(shift)
	columns, degrees = ints.Repeat(a.Rows(), -1), ints.Repeat(a.Rows(), -1)
	for i := range a.Rows() {
		highest := 0
		for j, p := range a.entries().Row(i) {
			if p.Len() > 0 && p.Len()+shift[j] >= highest {
				highest, columns[i], degrees[i] = p.Len()+shift[j], j, p.Len()-1
			}
		}
	}
	return columns, degrees
}

// LeadingMatrix returns the coefficients that reach the shifted degree of their row.
func (a *Matrix[E]) LeadingMatrix(shift []int) *matrix.Dense[E] {
	shift = a.smallShift(shift)
	degrees := a.RowDegrees(shift)
	return contents.NewDense[matrix.Dense[E]](a.field(), coefficients(a.working(), func(i, j int) int { return degrees[i] - shift[j] }))
}
