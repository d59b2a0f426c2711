package polymatrix

import (
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// A panel is some of the columns of P·a and of the basis P, in M-Basis. A row operation never mixes two panels, so each may have its own thread.
type panel struct {
	*arith.Field
	firstResidual, residuals int // columns of P·a
	firstColumn, columns     int // places for columns of P
	order                    int // the number of coefficients of P·a
	// A row holds each coefficient of P·a in turn, then each coefficient of P.
	rows, pivotRows view.Block
}

// An extent bounds the numbers of coefficients in rows of P·a and of P. Those beyond are zero.
type extent struct{ residual, basis int }

func (e extent) union(other extent) extent {
	return extent{max(e.residual, other.residual), max(e.basis, other.basis)}
}

func (e extent) timesX() extent { return extent{e.residual + 1, e.basis + 1} }

// An update is one step of M-Basis on the rows of a panel, which it knows by their slots. Without sources, it does nothing.
type update struct {
	coefficient   int    // of P·a, which it cancels
	before, after extent // of all the rows
	pivots        extent // of the pivot rows, before

	firstPlace int   // of the columns of P that are new in the panels
	newUnits   []int // the row that has the 1 in each of those

	sources   []int // the pivot rows, which go to the slots from firstSlot on, times x
	firstSlot int
	gathers   bool // they are not there yet, and firstSlot is 0

	displaced, vacated []int      // the other rows in those slots, and where they go
	factors            view.Block // the other rows, by slot, lose factors times the pivot rows
	room               view.Block // for the factors
}

// borrow leaves the rows arbitrary. length is the number of coefficients of P.
func (pn *panel) borrow(rows, mostPivots, order, length int) {
	width := (order*pn.residuals + length*pn.columns + 7) &^ 7
	pn.order, pn.rows, pn.pivotRows = order, pn.BorrowBlock(rows, width), pn.BorrowBlock(mostPivots, width)
}

// coefficient returns one of P·a.
func (pn *panel) coefficient(k int) view.Block {
	return pn.rows.ColRange(k*pn.residuals, (k+1)*pn.residuals)
}

func (pn *panel) take(u *update) {
	for at := max(u.firstPlace, pn.firstColumn); at < min(u.firstPlace+len(u.newUnits), pn.firstColumn+pn.columns); at++ {
		pn.Copy(pn.rows.At(u.newUnits[at-u.firstPlace], pn.order*pn.residuals+at-pn.firstColumn), pn.One())
	}
	if len(u.sources) > 0 {
		pn.apply(u, u.coefficient)
	}
}

// apply takes the row operations of u, where the coefficient that they cancel has the index k.
func (pn *panel) apply(u *update, k int) {
	n, m, first, rank := pn.residuals, pn.columns, u.firstSlot, len(u.sources)
	live := pn.rows.ColRange(k*n, pn.order*n+u.before.basis*m)
	pivotRows := live.RowRange(first, first+rank)
	if u.gathers {
		pivotRows = pn.pivotRows.View(0, 0, rank, live.Cols)
		for p, slot := range u.sources {
			pn.Copy(pivotRows.Row(p), live.Row(slot))
		}
		for d, slot := range u.displaced {
			pn.Copy(live.Row(u.vacated[d]), live.Row(slot))
		}
	}
	subtract := func(from, to int) {
		rest, pivots := live.ColRange(from, to), pivotRows.ColRange(from, to)
		pn.Multiply(strided.Subtract, rest.RowRange(0, first), u.factors.RowRange(0, first), pivots)
		pn.Multiply(strided.Subtract, rest.RowRange(first+rank, rest.Rows), u.factors.RowRange(first, u.factors.Rows), pivots)
	}
	// In the live columns, P starts at basisAt, and P·a ends at residualEnd or sooner.
	basisAt := (pn.order - k) * n
	residualEnd := func(e extent) int { return min(basisAt, (e.residual-u.coefficient)*n) }
	if end := residualEnd(u.pivots); end == basisAt {
		subtract(n, basisAt+u.pivots.basis*m)
	} else {
		subtract(n, end)
		subtract(basisAt, basisAt+u.pivots.basis*m)
	}
	for p := range rank {
		row, old := pn.rows.Row(first+p).From(k*n), pivotRows.Row(p)
		pn.Copy(row.From(n), old.To(residualEnd(u.after)-n))
		pn.Copy(row.From(basisAt+m), old.From(basisAt).Truncate((u.after.basis-1)*m))
		pn.Clear(row.From(basisAt).To(m))
	}
}
