package polymatrix

import (
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// A rowStep is one step of M-Basis, on rows that it knows by their slots: some rows lose multiples of the pivot rows, which are then multiplied by x.
type rowStep struct {
	sources   []int // the pivot rows, which go to the slots from firstSlot on
	firstSlot int
	gathers   bool // they are not there yet, and firstSlot is 0

	displaced, vacated []int      // the other rows in those slots, and where they go
	factors            view.Block // the other rows, by slot, lose factors times the pivot rows

	residual, basis lengths
	firstPlace      int   // of the columns of the basis that are the identity's until this step
	newUnits        []int // the row that has the 1 in each of those
}

// lengths bounds the numbers of coefficients: in all the rows before a step, in its pivot rows then, and in all the rows after it.
type lengths struct{ before, pivots, after int }

// within counts only the coefficients from up to but excluding to.
func (l lengths) within(from, to int) lengths {
	return lengths{min(l.before, to) - from, min(l.pivots, to) - from, min(l.after, to) - from}
}

// A strip is some neighbouring columns of a polynomial matrix. Each row holds coefficient 0 of its entries, then coefficient 1, and so on.
// So a step on the rows is one product of blocks. It never mixes two strips, and each may have its own thread.
type strip struct {
	*arith.Field
	first, width, length int
	rows                 view.Block
}

// newStrip takes part k of so many equal parts of the columns. Its entries are arbitrary.
func newStrip(f *arith.Field, k, parts, rows, cols, length int) *strip {
	s := &strip{Field: f, first: k * cols / parts, length: length}
	s.width = (k+1)*cols/parts - s.first
	s.rows = f.BorrowPadded(rows, length*s.width)
	return s
}

func (s *strip) release() { s.ReturnBlocks(s.rows) }

// coefficients returns those from up to but excluding to.
func (s *strip) coefficients(from, to int) view.Block {
	return s.rows.ColRange(from*s.width, to*s.width)
}

// cancel takes the step that cancels coefficient k, whose entries it leaves arbitrary. The lengths count from there.
func (s *strip) cancel(u *rowStep, k int, l lengths) { s.apply(u, s.coefficients(k, s.length), 1, l) }

// transform takes a step on all the coefficients of the basis.
func (s *strip) transform(u *rowStep) {
	s.apply(u, s.rows, 0, u.basis)
	for p := range u.sources {
		s.Clear(s.rows.Row(u.firstSlot + p).To(s.width))
	}
}

// apply subtracts nothing from the first few coefficients, and leaves coefficient 0 of the pivot rows arbitrary.
func (s *strip) apply(u *rowStep, rows view.Block, skipped int, l lengths) {
	first, rank, live := u.firstSlot, len(u.sources), rows.ColRange(0, l.before*s.width)
	pivotRows := live.RowRange(first, first+rank)
	if u.gathers {
		pivotRows = s.BorrowPadded(rank, live.Cols)
		defer s.Return(pivotRows.Span())
		for p, slot := range u.sources {
			s.Copy(pivotRows.Row(p), live.Row(slot))
		}
		for d, slot := range u.displaced {
			s.Copy(live.Row(u.vacated[d]), live.Row(slot))
		}
	}
	from, cols, below := skipped*s.width, (l.pivots-skipped)*s.width, rows.Rows-first-rank
	pivots := pivotRows.View(0, from, rank, cols)
	if first > 0 {
		s.Multiply(strided.Subtract, live.View(0, from, first, cols), u.factors.RowRange(0, first), pivots)
	}
	if below > 0 {
		s.Multiply(strided.Subtract, live.View(first+rank, from, below, cols), u.factors.RowRange(first, first+below), pivots)
	}
	for p, moved := 0, (l.after-1)*s.width; p < rank; p++ {
		s.Copy(rows.Row(first+p).From(s.width), pivotRows.Row(p).To(moved))
	}
}
