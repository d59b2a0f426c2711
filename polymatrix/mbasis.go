package polymatrix

import (
	"cmp"
	"slices"

	"github.com/popov/popov/internal/block"
	"github.com/popov/popov/internal/block/ints"
	"github.com/popov/popov/internal/block/strided"
	"github.com/popov/popov/internal/block/view"
)

// mBasis raises the order one step at a time, and returns the order that it reached. It stops early at the limit
// on the degree of the basis, or on the number of its columns that are not the identity's. That must allow the first step.
func mBasis(a *work, orders, shift []int, maxDegree, maxColumns int) (basis *work, degrees []int, reached int) {
	w := newMBasisWork(a, orders, shift, maxDegree, maxColumns)
	defer w.release()
	for reached < w.order && w.degree < maxDegree && w.step(reached) {
		reached++
	}
	basis = identity(a.field(), a.Rows())
	w.eachStrip(func(st *strip) { w.extract(st, basis) })
	return basis, w.shift, reached
}

// mBasisWork keeps each row of the basis P beside that row of P·a. A step is then one elimination and one product.
type mBasisWork struct {
	*block.Field
	orders        []int
	order, degree int // to reach, and of the basis so far
	strips        []strip
	stepCost      float64 // in nanoseconds

	slot            []int // where each row of P is in the strips
	shift, rowBound []int // the shifted degree of each row of P, and a bound on its plain degree
	byDegree        []int // the rows of P by increasing shifted degree

	// A column of P is the identity's until its row is first a pivot row. Only then does it take the next place in the strips.
	placed   []int
	isPlaced []bool
	places   int

	echelon           *block.Echelon
	constant, factors view.Block
}

// A strip is some of the columns of P·a and of P. Each thread has one, which stays in its cache.
type strip struct {
	firstResidual, residuals int // columns of P·a
	firstColumn, columns     int // places for columns of P
	// A row holds each coefficient of P·a in turn, then each coefficient of P.
	rows, pivotRows view.Block
}

func newMBasisWork(a *work, orders, shift []int, maxDegree, places int) *mBasisWork {
	f, m, n, order := a.field(), a.Rows(), a.Cols(), ints.Max(0, orders)
	maxDegree = min(order, maxDegree)
	w := &mBasisWork{
		Field: f, orders: orders, order: order, stepCost: f.ClassicalCost(m/2, min(m/2, n), (order*n+maxDegree*places)/2),
		places: places, isPlaced: make([]bool, m),
		slot: ints.Range(0, m), shift: slices.Clone(shift), rowBound: make([]int, m), byDegree: ints.Range(0, m),
		echelon: f.NewEchelon(m, n), constant: f.BorrowBlock(m, n), factors: f.BorrowBlock(m, min(m, n)),
	}
	for k, count := 0, min(places, w.Limits.Threads.Width(w.stepCost)); k < count; k++ {
		st := strip{firstResidual: k * n / count, firstColumn: k * places / count}
		st.residuals, st.columns = (k+1)*n/count-st.firstResidual, (k+1)*places/count-st.firstColumn
		w.strips = append(w.strips, st)
	}
	w.eachStrip(func(st *strip) {
		width := (order*st.residuals + (maxDegree+1)*st.columns + 7) &^ 7
		st.rows, st.pivotRows = f.BorrowBlock(m, width), f.BorrowBlock(min(m, n), width)
		for i := range m {
			residual := st.rows.Row(i).Block(order, st.residuals)
			f.Interleave(residual, a.entries().Row(i)[st.firstResidual:][:st.residuals])
			f.Clear(st.rows.Row(i).From(order * st.residuals))
		}
	})
	return w
}

func (w *mBasisWork) eachStrip(visit func(st *strip)) {
	w.Limits.Threads.For(len(w.strips), w.stepCost, func(k int) { visit(&w.strips[k]) })
}

func (w *mBasisWork) release() {
	w.echelon.Release()
	w.ReturnBlocks(w.constant, w.factors)
	for _, st := range w.strips {
		w.ReturnBlocks(st.rows, st.pivotRows)
	}
}

// step cancels coefficient k of P·a. The rows that depend on rows of lower degree are
// cleared with them, and the others are multiplied by x. It does nothing, and says so, if the places would run out.
func (w *mBasisWork) step(k int) (done bool) {
	isPivot := w.eliminate(k)
	rank := w.echelon.Rank
	if done = w.place(isPivot); rank == 0 || !done {
		return done
	}

	// The pivot rows go to the first slots, so that the others form a block.
	sources, vacated, bound := make([]int, 0, rank), make([]int, 0, rank), 0
	for position, i := range w.byDegree {
		if isPivot[position] {
			if w.slot[i] >= rank {
				vacated = append(vacated, w.slot[i])
			}
			bound = max(bound, w.rowBound[i])
			w.slot[i], sources = len(sources), append(sources, w.slot[i])
			w.shift[i], w.rowBound[i] = w.shift[i]+1, w.rowBound[i]+1
		}
	}
	displaced, factors := make([]int, 0, len(vacated)), w.factors.View(0, 0, len(w.slot)-rank, rank)
	for position, i := range w.byDegree {
		if !isPivot[position] {
			if w.slot[i] < rank {
				w.slot[i], displaced = vacated[len(displaced)], append(displaced, w.slot[i])
			}
			w.Copy(factors.Row(w.slot[i]-rank), w.constant.Row(position).To(rank))
			w.rowBound[i] = max(w.rowBound[i], bound)
		}
	}
	w.echelon.Coordinates(factors)

	before := w.degree
	w.degree = max(before, bound+1)
	w.eachStrip(func(st *strip) {
		n, m := st.residuals, st.columns
		live := st.rows.ColRange(k*n, w.order*n+(before+1)*m)
		pivotRows := st.pivotRows.View(0, 0, rank, live.Cols)
		for p, slot := range sources {
			w.Copy(pivotRows.Row(p), live.Row(slot))
		}
		for d, slot := range displaced {
			w.Copy(live.Row(vacated[d]), live.Row(slot))
		}
		w.Multiply(strided.Subtract, live.View(rank, n, factors.Rows, live.Cols-n), factors, pivotRows.ColRange(n, live.Cols))
		for p := range rank {
			residual, basis := st.rows.Row(p).Slice((k+1)*n, w.order*n), st.rows.Row(p).From(w.order*n).To((w.degree+1)*m)
			w.Copy(residual, pivotRows.Row(p).To(residual.Len()))
			w.Clear(basis.To(m))
			w.Copy(basis.From(m), pivotRows.Row(p).From((w.order-k)*n).Truncate(w.degree*m))
		}
	})
	return true
}

// place gives a place to the column of each new pivot row, if there are enough.
func (w *mBasisWork) place(isPivot []bool) bool {
	first := len(w.placed)
	for position, i := range w.byDegree {
		if isPivot[position] && !w.isPlaced[i] {
			w.placed = append(w.placed, i)
		}
	}
	if len(w.placed) > w.places {
		w.placed = w.placed[:first]
		return false
	}
	for _, st := range w.strips {
		for at := max(first, st.firstColumn); at < min(len(w.placed), st.firstColumn+st.columns); at++ {
			w.isPlaced[w.placed[at]] = true
			w.Copy(st.rows.At(w.slot[w.placed[at]], w.order*st.residuals+at-st.firstColumn), w.One())
		}
	}
	return true
}

// eliminate finds the pivot rows of coefficient k, taken in the order byDegree.
func (w *mBasisWork) eliminate(k int) (isPivot []bool) {
	slices.SortFunc(w.byDegree, func(i, j int) int { return cmp.Or(w.shift[i]-w.shift[j], i-j) })
	for _, st := range w.strips {
		for position, i := range w.byDegree {
			w.Copy(w.constant.Row(position).From(st.firstResidual), st.rows.Row(w.slot[i]).From(k*st.residuals).To(st.residuals))
		}
	}
	for j, order := range w.orders {
		if order <= k {
			w.Interleave(w.constant.ColRange(j, j+1), []view.Vec{{}})
		}
	}
	w.echelon.Reset()
	return w.echelon.Absorb(w.constant)
}

// extract writes a strip's columns of P.
func (w *mBasisWork) extract(st *strip, basis *work) {
	for i, slot := range w.slot {
		coeffs := w.Transposed(st.rows.Row(slot).From(w.order*st.residuals).Block(w.rowBound[i]+1, st.columns))
		for j := range min(st.columns, len(w.placed)-st.firstColumn) {
			basis.entries().Put(i, w.placed[st.firstColumn+j], w.Trim(coeffs.Row(j)))
		}
	}
}
