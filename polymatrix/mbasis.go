package polymatrix

import (
	"cmp"
	"slices"

	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/ints"
	"github.com/popov/popov/internal/parallel"
	"github.com/popov/popov/internal/scratch"
	"github.com/popov/popov/internal/strided"
)

// mBasis raises the order one step at a time, until it is reached or the
// degree of the basis is the limit. It returns the order that it reached.
func (s solver[E]) mBasis(a *Matrix[E], orders, shift []int, maxDegree int) (basis *Matrix[E], degrees []int, reached int) {
	w := s.newMBasisWork(a, orders, shift, maxDegree)
	defer w.release()
	for ; reached < w.order && w.degree < maxDegree; reached++ {
		w.step(reached)
	}
	basis = zero(a.field, a.Rows(), a.Rows())
	w.eachStrip(func(st *strip[E]) { w.extract(st, basis) })
	return basis, w.shift, reached
}

// mBasisWork keeps each row of the basis P beside that row of P·a. A step is then one elimination and one product.
type mBasisWork[E any] struct {
	solver[E]
	orders        []int
	order, degree int // to reach, and of the basis so far
	strips        []strip[E]
	stepCost      float64 // in nanoseconds

	slot            []int // where each row of P is in the strips
	shift, rowBound []int // the shifted degree of each row of P, and a bound on its plain degree
	byDegree        []int // the rows of P by increasing shifted degree

	echelon           *arith.Echelon[E]
	constant, factors strided.Block[E]
}

// A strip is some of the columns of P·a and of P. Each thread has one, which stays in its cache.
type strip[E any] struct {
	firstResidual, residuals int // columns of P·a
	firstColumn, columns     int // columns of P
	// A row holds each coefficient of P·a in turn, then each coefficient of P.
	rows, pivotRows strided.Block[E]
}

func (s solver[E]) newMBasisWork(a *Matrix[E], orders, shift []int, maxDegree int) *mBasisWork[E] {
	m, n, order := a.Rows(), a.Cols(), ints.Max(0, orders)
	maxDegree = min(order, maxDegree)
	w := &mBasisWork[E]{
		solver: s, orders: orders, order: order, stepCost: s.Nanoseconds(m/2, min(m/2, n), (order*n+maxDegree*m)/2),
		slot: ints.Range(0, m), shift: slices.Clone(shift), rowBound: make([]int, m), byDegree: ints.Range(0, m),
		echelon: s.NewEchelon(m, n), constant: scratch.Block[E](m, n), factors: scratch.Block[E](m, min(m, n)),
	}
	for k, count := 0, min(m, parallel.Width(w.stepCost)); k < count; k++ {
		st := strip[E]{firstResidual: k * n / count, firstColumn: k * m / count}
		st.residuals, st.columns = (k+1)*n/count-st.firstResidual, (k+1)*m/count-st.firstColumn
		w.strips = append(w.strips, st)
	}
	w.eachStrip(func(st *strip[E]) {
		width := (order*st.residuals + (maxDegree+1)*st.columns + 7) &^ 7
		st.rows, st.pivotRows = scratch.Block[E](m, width), scratch.Block[E](min(m, n), width)
		for i := range m {
			row := st.rows.Row(i)
			s.Clear(row)
			for j, p := range a.entries.Row(i)[st.firstResidual:][:st.residuals] {
				for k, x := range arith.Truncated(p, order) {
					row[k*st.residuals+j] = x
				}
			}
		}
		for j := range st.columns {
			st.rows.Put(st.firstColumn+j, order*st.residuals+j, s.One())
		}
	})
	return w
}

func (w *mBasisWork[E]) eachStrip(visit func(st *strip[E])) {
	parallel.For(len(w.strips), w.stepCost, func(k int) { visit(&w.strips[k]) })
}

func (w *mBasisWork[E]) release() {
	w.echelon.Release()
	scratch.Put(w.constant.Data)
	scratch.Put(w.factors.Data)
	for _, st := range w.strips {
		scratch.Put(st.rows.Data)
		scratch.Put(st.pivotRows.Data)
	}
}

// step cancels coefficient k of P·a. The rows that depend on rows of lower degree are
// cleared with them, and the others are multiplied by x.
func (w *mBasisWork[E]) step(k int) {
	isPivot := w.eliminate(k)
	rank := w.echelon.Rank
	if rank == 0 {
		return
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
			copy(factors.Row(w.slot[i]-rank), w.constant.Row(position))
			w.rowBound[i] = max(w.rowBound[i], bound)
		}
	}
	w.echelon.Coordinates(factors)

	before := w.degree
	w.degree = max(before, bound+1)
	w.eachStrip(func(st *strip[E]) {
		n, m := st.residuals, st.columns
		live := st.rows.ColRange(k*n, w.order*n+(before+1)*m)
		pivotRows := st.pivotRows.View(0, 0, rank, live.Cols)
		for p, slot := range sources {
			copy(pivotRows.Row(p), live.Row(slot))
		}
		for d, slot := range displaced {
			copy(live.Row(vacated[d]), live.Row(slot))
		}
		w.Multiply(strided.Subtract, live.View(rank, n, factors.Rows, live.Cols-n), factors, pivotRows.ColRange(n, live.Cols))
		for p := range rank {
			residual, basis := st.rows.Row(p)[(k+1)*n:w.order*n], st.rows.Row(p)[w.order*n:][:(w.degree+1)*m]
			copy(residual, pivotRows.Row(p))
			w.Clear(basis[:m])
			copy(basis[m:], pivotRows.Row(p)[(w.order-k)*n:])
		}
	})
}

// eliminate finds the pivot rows of coefficient k, taken in the order byDegree.
func (w *mBasisWork[E]) eliminate(k int) (isPivot []bool) {
	slices.SortFunc(w.byDegree, func(i, j int) int { return cmp.Or(w.shift[i]-w.shift[j], i-j) })
	for _, st := range w.strips {
		for position, i := range w.byDegree {
			copy(w.constant.Row(position)[st.firstResidual:], st.rows.Row(w.slot[i])[k*st.residuals:][:st.residuals])
		}
	}
	for j, order := range w.orders {
		if order <= k {
			w.constant.ColRange(j, j+1).Fill(w.Zero())
		}
	}
	w.echelon.Reset()
	return w.echelon.Absorb(w.constant)
}

// extract writes a strip's columns of P.
func (w *mBasisWork[E]) extract(st *strip[E], basis *Matrix[E]) {
	for i, slot := range w.slot {
		coeffs := strided.Over(st.rows.Row(slot)[w.order*st.residuals:], w.rowBound[i]+1, st.columns).Transposed()
		for j := range st.columns {
			basis.entries.Put(i, st.firstColumn+j, w.Trim(coeffs.Row(j)))
		}
	}
}
