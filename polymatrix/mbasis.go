package polymatrix

import (
	"cmp"
	"slices"

	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/ints"
	"github.com/popov/popov/internal/scratch"
	"github.com/popov/popov/internal/strided"
)

// mBasis raises the order one step at a time, until it is reached or the
// degree of the basis is MBasisOrder. It returns the order that it reached.
func (s solver[E]) mBasis(a *Matrix[E], orders, shift []int) (basis *Matrix[E], degrees []int, reached int) {
	w := s.newMBasisWork(a, orders, shift)
	defer w.release()
	for ; reached < w.order && w.degree < w.maxDegree; reached++ {
		w.step(reached)
	}
	return w.basis(), w.shift, reached
}

// mBasisWork keeps each row of the basis P beside that row of P·a, one coefficient after another.
// A step is then one elimination and one product.
type mBasisWork[E any] struct {
	solver[E]
	m, n              int
	orders            []int
	order             int
	degree, maxDegree int // of the basis

	rows            strided.Block[E] // order·n coefficients of P·a, then those of P
	slot            []int            // where each row of P is among rows
	shift, rowBound []int            // the shifted degree of each row of P, and a bound on its plain degree
	byDegree        []int            // the rows of P by increasing shifted degree

	echelon                      *arith.Echelon[E]
	constant, factors, pivotRows strided.Block[E]
}

func (s solver[E]) newMBasisWork(a *Matrix[E], orders, shift []int) *mBasisWork[E] {
	m, n, order := a.Rows(), a.Cols(), ints.Max(0, orders)
	maxDegree := min(order, s.Limits.MBasisOrder)
	width := (order*n + (maxDegree+1)*m + 7) &^ 7
	w := &mBasisWork[E]{
		solver: s, m: m, n: n, orders: orders, order: order, maxDegree: maxDegree,
		rows: scratch.Block[E](m, width), slot: ints.Range(0, m),
		shift: slices.Clone(shift), rowBound: make([]int, m), byDegree: ints.Range(0, m),
		echelon: s.NewEchelon(m, n), constant: scratch.Block[E](m, n),
		factors: scratch.Block[E](m, min(m, n)), pivotRows: scratch.Block[E](min(m, n), width),
	}
	s.EachRow(m, 2*width, func(i int) {
		row := w.rows.Row(i)
		s.Clear(row)
		for j, p := range a.entries.Row(i) {
			for k, x := range arith.Truncated(p, orders[j]) {
				row[k*n+j] = x
			}
		}
		row[order*n+i] = s.One()
	})
	return w
}

func (w *mBasisWork[E]) release() {
	w.echelon.Release()
	for _, b := range []strided.Block[E]{w.rows, w.constant, w.factors, w.pivotRows} {
		scratch.Put(b.Data)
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
	basisAt := w.order * w.n
	from, to := k*w.n, basisAt+(w.degree+1)*w.m
	live, pivotRows := w.rows.ColRange(from, to), w.pivotRows.View(0, 0, rank, to-from)

	// The pivot rows go to the first slots, so that the others form a block.
	pivots, vacated, bound := make([]int, 0, rank), make([]int, 0, rank), 0
	for position, i := range w.byDegree {
		if isPivot[position] {
			pivots, bound = append(pivots, i), max(bound, w.rowBound[i])
			if w.slot[i] >= rank {
				vacated = append(vacated, w.slot[i])
			}
		}
	}
	w.EachRow(rank, live.Cols, func(p int) { copy(pivotRows.Row(p), live.Row(w.slot[pivots[p]])) })
	factors := w.factors.View(0, 0, w.m-rank, rank)
	for position, i := range w.byDegree {
		if isPivot[position] {
			continue
		}
		if w.slot[i] < rank {
			copy(live.Row(vacated[0]), live.Row(w.slot[i]))
			w.slot[i], vacated = vacated[0], vacated[1:]
		}
		copy(factors.Row(w.slot[i]-rank), w.constant.Row(position))
		w.rowBound[i] = max(w.rowBound[i], bound)
	}
	w.echelon.Coordinates(factors)
	w.Multiply(strided.Subtract, live.View(rank, w.n, w.m-rank, live.Cols-w.n), factors, pivotRows.ColRange(w.n, live.Cols))

	for p, i := range pivots {
		w.slot[i], w.shift[i], w.rowBound[i] = p, w.shift[i]+1, w.rowBound[i]+1
	}
	w.degree = max(w.degree, bound+1)
	w.EachRow(rank, live.Cols, func(p int) {
		row, old := w.rows.Row(p), pivotRows.Row(p)
		copy(row[from+w.n:basisAt], old)
		w.Clear(row[basisAt:][:w.m])
		copy(row[basisAt+w.m:basisAt+(w.degree+1)*w.m], old[basisAt-from:])
	})
}

// eliminate finds the pivot rows of coefficient k, taken in the order byDegree.
func (w *mBasisWork[E]) eliminate(k int) (isPivot []bool) {
	slices.SortFunc(w.byDegree, func(i, j int) int { return cmp.Or(w.shift[i]-w.shift[j], i-j) })
	for position, i := range w.byDegree {
		copy(w.constant.Row(position), w.rows.Row(w.slot[i])[k*w.n:])
	}
	for j, order := range w.orders {
		if order <= k {
			w.constant.ColRange(j, j+1).Fill(w.Zero())
		}
	}
	w.echelon.Reset()
	return w.echelon.Absorb(w.constant)
}

func (w *mBasisWork[E]) basis() *Matrix[E] {
	p := zero(w.Field, w.m, w.m)
	w.EachRow(w.m, 8*w.m*(w.degree+1), func(i int) {
		coeffs := strided.Over(w.rows.Row(w.slot[i])[w.order*w.n:], w.rowBound[i]+1, w.m).Transposed()
		row := p.entries.Row(i)
		for j := range row {
			row[j] = w.Trim(coeffs.Row(j))
		}
	})
	return p
}
