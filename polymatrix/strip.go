package polymatrix

import (
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// A strip is some of the columns of P·a and of the basis P, in M-Basis. Strips take each step apart from one another.
type strip struct {
	*arith.Field
	firstResidual, residuals int // columns of P·a
	firstColumn, columns     int // places for columns of P
	order                    int // the number of coefficients of P·a
	// A row holds each coefficient of P·a in turn, then each coefficient of P.
	rows, pivotRows view.Block
}

// An update is one step of M-Basis on the rows of a strip, which it knows by their slots. Without sources, it does nothing.
type update struct {
	coefficient   int // of P·a, which it cancels
	before, after int // the degree of P

	firstPlace int   // of the columns of P that are new in the strips
	newUnits   []int // the row that has the 1 in each of those

	sources   []int // the pivot rows, which go to the slots from firstSlot on, times x
	firstSlot int
	gathers   bool // they are not there yet, and firstSlot is 0

	displaced, vacated []int      // the other rows in those slots, and where they go
	factors            view.Block // the other rows, by slot, lose factors times the pivot rows
	room               view.Block // for the factors
}

// borrow leaves the rows arbitrary. length is the number of coefficients of P.
func (st *strip) borrow(rows, mostPivots, order, length int) {
	width := (order*st.residuals + length*st.columns + 7) &^ 7
	st.order, st.rows, st.pivotRows = order, st.BorrowBlock(rows, width), st.BorrowBlock(mostPivots, width)
}

// coefficient returns one of P·a.
func (st *strip) coefficient(k int) view.Block {
	return st.rows.ColRange(k*st.residuals, (k+1)*st.residuals)
}

func (st *strip) take(u *update) {
	for at := max(u.firstPlace, st.firstColumn); at < min(u.firstPlace+len(u.newUnits), st.firstColumn+st.columns); at++ {
		st.Copy(st.rows.At(u.newUnits[at-u.firstPlace], st.order*st.residuals+at-st.firstColumn), st.One())
	}
	if len(u.sources) > 0 {
		st.apply(u, u.coefficient)
	}
}

// apply takes the row operations of u, where the coefficient that they cancel has the index k.
func (st *strip) apply(u *update, k int) {
	n, m, first, rank := st.residuals, st.columns, u.firstSlot, len(u.sources)
	live := st.rows.ColRange(k*n, st.order*n+(u.before+1)*m)
	pivotRows := live.RowRange(first, first+rank)
	if u.gathers {
		pivotRows = st.pivotRows.View(0, 0, rank, live.Cols)
		for p, slot := range u.sources {
			st.Copy(pivotRows.Row(p), live.Row(slot))
		}
		for d, slot := range u.displaced {
			st.Copy(live.Row(u.vacated[d]), live.Row(slot))
		}
	}
	rest, pivots := live.ColRange(n, live.Cols), pivotRows.ColRange(n, live.Cols)
	st.Multiply(strided.Subtract, rest.RowRange(0, first), u.factors.RowRange(0, first), pivots)
	st.Multiply(strided.Subtract, rest.RowRange(first+rank, rest.Rows), u.factors.RowRange(first, u.factors.Rows), pivots)
	for p := range rank {
		row, old := st.rows.Row(first+p), pivotRows.Row(p)
		residual, basis := row.Slice((k+1)*n, st.order*n), row.From(st.order*n).To((u.after+1)*m)
		st.Copy(residual, old.To(residual.Len()))
		st.Copy(basis.From(m), old.From((st.order-k)*n).Truncate(u.after*m))
		st.Clear(basis.To(m))
	}
}
