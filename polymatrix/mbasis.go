package polymatrix

import (
	"cmp"
	"slices"

	"github.com/popov/popov/internal/algorithm/echelon"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/view"
)

// mBasis raises the order one step at a time, and returns the order that it reached. It stops early at the limit
// on the degree of the basis, or on the number of its columns that are not the identity's. That must allow the first step.
func mBasis(a *work, orders, shift []int, maxDegree, maxColumns int) (basis *work, degrees []int, reached int) {
	w := newMBasisWork(a, orders, shift, maxDegree, maxColumns)
	defer w.release()
	for reached < w.order && w.extent.basis <= maxDegree && w.step(reached) {
		reached++
	}
	basis = identity(a.field(), a.Rows())
	w.eachPanel(func(pn *panel) {
		pn.take(w.pending)
		w.extract(pn, basis)
	})
	return basis, w.shift, reached
}

// mBasisWork keeps each row of the basis P beside that row of P·a. A step is then one elimination and one product.
type mBasisWork struct {
	*arith.Field
	orders   []int
	order    int    // to reach
	extent   extent // of all the rows so far
	panels   []panel
	stepCost float64 // in nanoseconds

	slot     []int    // where each row of P is in the panels
	shift    []int    // the shifted degree of each
	extents  []extent // of each
	byDegree []int    // the rows of P by increasing shifted degree

	// A column of P is the identity's until its row is first a pivot row. Only then does it take the next place in the panels.
	placed   []int
	isPlaced []bool
	places   int

	echelon  *echelon.Echelon
	constant view.Block
	// The panels are one update behind, so that one thread finds the next while the others take that.
	pending, spare *update
	ahead          panel // with several panels, a copy of the first two live coefficients of P·a
}

func newMBasisWork(a *work, orders, shift []int, maxDegree, places int) *mBasisWork {
	f, m, n, order := a.field(), a.Rows(), a.Cols(), ints.Max(0, orders)
	maxDegree = min(order, maxDegree)
	w := &mBasisWork{
		Field: f, orders: orders, order: order, stepCost: f.ClassicalCost(m/2, min(m/2, n), (order*n+maxDegree*places)/2),
		places: places, isPlaced: make([]bool, m),
		slot: ints.Range(0, m), shift: slices.Clone(shift), extents: make([]extent, m), byDegree: ints.Range(0, m),
		echelon: echelon.New(f, m, n), constant: f.BorrowBlock(m, n),
		pending: &update{room: f.BorrowBlock(m, min(m, n))}, spare: &update{room: f.BorrowBlock(m, min(m, n))},
	}
	for i := range m {
		w.extents[i] = extent{arith.Longest(a.entries().Row(i)), 1}
		w.extent = w.extent.union(w.extents[i])
	}
	count := w.Limits.Threads.Width(w.stepCost)
	if count > 1 { // several for each thread even out the elimination
		count = int(min(float64(4*count), w.stepCost/float64(w.Limits.Threads)))
		w.ahead = panel{Field: f, residuals: n}
		w.ahead.borrow(m, min(m, n), 2, 0)
	}
	if w.Limits.MBasisPanelBytes > 0 {
		count = max(count, int(f.ElementBytes()*float64(m)*float64(order*n+maxDegree*places))/w.Limits.MBasisPanelBytes)
	}
	for k, count := 0, min(places, count); k < count; k++ {
		pn := panel{Field: f, firstResidual: k * n / count, firstColumn: k * places / count}
		pn.residuals, pn.columns = (k+1)*n/count-pn.firstResidual, (k+1)*places/count-pn.firstColumn
		w.panels = append(w.panels, pn)
	}
	w.eachPanel(func(pn *panel) {
		pn.borrow(m, min(m, n), order, maxDegree+1)
		for i := range m {
			residual := pn.rows.Row(i).Block(order, pn.residuals)
			f.Interleave(residual, a.entries().Row(i)[pn.firstResidual:][:pn.residuals])
			f.Clear(pn.rows.Row(i).From(order * pn.residuals))
		}
	})
	return w
}

func (w *mBasisWork) eachPanel(visit func(pn *panel)) {
	w.Limits.Threads.For(len(w.panels), w.stepCost, func(k int) { visit(&w.panels[k]) })
}

func (w *mBasisWork) release() {
	w.echelon.Release()
	w.ReturnBlocks(w.constant, w.pending.room, w.spare.room)
	for _, pn := range append(w.panels, w.ahead) {
		w.ReturnBlocks(pn.rows, pn.pivotRows)
	}
}

var eliminatedAhead = trace.Declare("M-Basis: an elimination beside the step before")

// step cancels coefficient k of P·a. It does nothing, and says so, if the places would run out.
func (w *mBasisWork) step(k int) (done bool) {
	last, next := w.pending, w.spare
	if eliminatedAhead.If(w.ahead.Field != nil && len(last.sources) > 0) {
		w.eachPanel(func(pn *panel) {
			for e := range 2 {
				to, from := w.ahead.coefficient(e), pn.coefficient(k-1+e)
				for i := range from.Rows {
					w.Copy(to.Row(i).From(pn.firstResidual), from.Row(i))
				}
			}
		})
		w.Limits.Threads.For(1+len(w.panels), w.stepCost, func(task int) {
			if task > 0 {
				w.panels[task-1].take(last)
				return
			}
			w.ahead.apply(last, 0)
			done = w.plan(next, k, w.eliminate(k, []panel{w.ahead}, 1))
		})
	} else {
		w.eachPanel(func(pn *panel) { pn.take(last) })
		done = w.plan(next, k, w.eliminate(k, w.panels, k))
	}
	w.pending, w.spare = next, last
	return done
}

// plan finds the update of step k. The rows that depend on rows of lower degree are cleared with them, and the others are multiplied by x.
func (w *mBasisWork) plan(u *update, k int, isPivot []bool) (done bool) {
	*u = update{room: u.room, coefficient: k, sources: u.sources[:0], vacated: u.vacated[:0], displaced: u.displaced[:0]}
	rank := w.echelon.Rank
	if done = w.place(u, isPivot); rank == 0 || !done {
		return done
	}
	w.arrange(u, isPivot)
	for position, i := range w.byDegree {
		if isPivot[position] {
			u.pivots = u.pivots.union(w.extents[i])
			w.shift[i], w.extents[i] = w.shift[i]+1, w.extents[i].timesX()
		}
	}
	u.factors = u.room.View(0, 0, len(w.slot)-rank, rank)
	for position, i := range w.byDegree {
		if !isPivot[position] {
			row := w.slot[i]
			if row > u.firstSlot {
				row -= rank
			}
			w.Copy(u.factors.Row(row), w.constant.Row(position).To(rank))
			w.extents[i] = w.extents[i].union(u.pivots)
		}
	}
	w.echelon.Coordinates(u.factors)
	u.before, u.after = w.extent, w.extent.union(u.pivots.timesX())
	w.extent = u.after
	return true
}

var pivotsInPlace = trace.Declare("M-Basis: pivot rows that stay in later slots")

// arrange makes the pivot rows a block, in the order byDegree. On generic input they are one already, and else they go to the first slots.
func (w *mBasisWork) arrange(u *update, isPivot []bool) {
	for position, i := range w.byDegree {
		if isPivot[position] {
			u.sources = append(u.sources, w.slot[i])
			u.gathers = u.gathers || w.slot[i] != u.sources[0]+len(u.sources)-1
		}
	}
	if !u.gathers {
		u.firstSlot = u.sources[0]
		pivotsInPlace.If(u.firstSlot > 0)
		return
	}
	rank, next := len(u.sources), 0
	for _, slot := range u.sources {
		if slot >= rank {
			u.vacated = append(u.vacated, slot)
		}
	}
	slices.Sort(u.vacated) // so that the displaced rows may be a block in their turn
	for position, i := range w.byDegree {
		if isPivot[position] {
			w.slot[i], next = next, next+1
		} else if w.slot[i] < rank {
			w.slot[i], u.displaced = u.vacated[len(u.displaced)], append(u.displaced, w.slot[i])
		}
	}
}

// place gives a place to the column of each new pivot row, if there are enough.
func (w *mBasisWork) place(u *update, isPivot []bool) bool {
	u.firstPlace = len(w.placed)
	for position, i := range w.byDegree {
		if isPivot[position] && !w.isPlaced[i] {
			w.placed = append(w.placed, i)
		}
	}
	if len(w.placed) > w.places {
		w.placed = w.placed[:u.firstPlace]
		return false
	}
	for _, i := range w.placed[u.firstPlace:] {
		w.isPlaced[i], u.newUnits = true, append(u.newUnits, w.slot[i])
	}
	return true
}

// eliminate finds the pivot rows of coefficient k, taken in the order byDegree. These panels hold it as their coefficient e.
func (w *mBasisWork) eliminate(k int, panels []panel, e int) (isPivot []bool) {
	slices.SortFunc(w.byDegree, func(i, j int) int { return cmp.Or(w.shift[i]-w.shift[j], i-j) })
	for _, pn := range panels {
		coefficient := pn.coefficient(e)
		for position, i := range w.byDegree {
			w.Copy(w.constant.Row(position).From(pn.firstResidual), coefficient.Row(w.slot[i]))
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

// extract writes a panel's columns of P.
func (w *mBasisWork) extract(pn *panel, basis *work) {
	for i, slot := range w.slot {
		coeffs := w.Transposed(pn.rows.Row(slot).From(w.order*pn.residuals).Block(w.extents[i].basis, pn.columns))
		for j := range min(pn.columns, len(w.placed)-pn.firstColumn) {
			basis.entries().Put(i, w.placed[pn.firstColumn+j], w.Trim(coeffs.Row(j)))
		}
	}
}
