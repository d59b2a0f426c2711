package echelon

import (
	"slices"

	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// absorbLeaf is Gauss-Jordan elimination on a copy. A pivot's column, once cleared, holds that of the transformation.
func (e *Echelon) absorbLeaf(rows view.Block, isPivot []bool) {
	f, count, start, firstSwap, width := e.f, rows.Rows, e.Rank, len(e.swaps), rows.Cols-e.Rank
	stride := f.Aligned(width)
	buffer := f.Borrow((count+1)*stride + count)
	defer f.Return(buffer)
	work, spare := buffer.Strided(count, width, stride), buffer.From(count*stride)
	ahead := e.exchangeAhead(work, rows.View(0, start, count, width), isPivot, spare)
	for i := ahead; i < count; i++ {
		isPivot[i] = e.exchange(&work, i, start, spare)
	}
	f.SwapAllColumns(rows, e.swaps[firstSwap:])
	next := start
	for i := range count {
		if !isPivot[i] {
			f.Clear(rows.Row(i).From(e.Rank))
			continue
		}
		f.Copy(e.lu.Row(next), rows.Row(i).To(start))
		f.Copy(e.lu.Row(next).From(start), work.Row(i))
		next++
	}
	if e.Rank > start {
		e.starts = append(e.starts, e.Rank)
	}
	f.Did(f.ClassicalCost(count, e.Rank-start-ahead, width))
}

// exchangeAhead copies the rows to work, with the steps done on as many of the first as it returns.
//
// A step on whole rows reduces each entry after one product. So it takes the steps on the first few columns alone,
// for as long as the pivots lie there. Then one product applies their transformation to the other columns.
func (e *Echelon) exchangeAhead(work, rows view.Block, isPivot []bool, spare view.Vec) (done int) {
	f, size := e.f, windowFor(e.f, rows)
	for i := range rows.Rows {
		f.Copy(work.Row(i), rows.Row(i).To(size))
	}
	for window := work.ColRange(0, size); size > 0 && done < rows.Rows && e.exchange(&window, done, e.Rank-done, spare); done++ {
		isPivot[done] = true
	}
	for i := done; i < rows.Rows; i++ {
		f.Copy(work.Row(i).From(size), rows.Row(i).From(size))
	}
	if width, others := rows.Cols-size, rows.Rows-done; done > 0 {
		pivotRows := rows.View(0, size, done, width)
		f.Multiply(strided.Set, work.View(0, size, done, width), work.View(0, 0, done, done), pivotRows)
		f.Multiply(strided.Add, work.View(done, size, others, width), work.View(done, 0, others, done), pivotRows)
	}
	return done
}

// windowFor is the number of those columns, or 0 if the rows are too short to gain. Steps on bits are quick, and often miss a pivot.
func windowFor(f *arith.Field, rows view.Block) int {
	size, fewestWindows := f.Aligned(rows.Rows), 2
	if f.Align > 0 {
		size, fewestWindows = f.Aligned(rows.Rows+pivotSlack), 4
	}
	if rows.Rows <= max(2, f.Align/4) || fewestWindows*size > rows.Cols {
		return 0
	}
	return size
}

// exchange moves the pivot of row i to column Rank, and takes a step on it. The work starts at column start.
// It reports false if the row has none, or if that may lie beyond the work.
func (e *Echelon) exchange(work *view.Block, i, start int, spare view.Vec) bool {
	for e.firstFree < len(e.position) && e.position[e.firstFree] < e.Rank {
		e.firstFree++
	}
	row, candidates, end := work.Row(i), e.position[e.firstFree:], start+work.Cols
	mayHoldPivot := func(j int) bool { return j >= end || j >= e.Rank && !e.f.IsZero(row.At(j-start)) }
	if len(candidates) == 0 || !mayHoldPivot(candidates[0]) && e.f.IsZero(row.From(e.Rank-start)) {
		return false
	}
	if a, b := e.Rank, candidates[slices.IndexFunc(candidates, mayHoldPivot)]; b >= end {
		return false
	} else if a != b {
		e.f.SwapColumns(*work, [][2]int{{a - start, b - start}})
		e.swaps = append(e.swaps, [2]int{a, b})
		e.Columns[a], e.Columns[b] = e.Columns[b], e.Columns[a]
		e.position[e.Columns[a]], e.position[e.Columns[b]] = a, b
	}
	job.Require(e.f.Exchange(*work, i, e.Rank-start, e.pivots.At(e.Rank), spare))
	e.Rank++
	return true
}
