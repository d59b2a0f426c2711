package arith

import (
	"slices"

	"github.com/popov/popov/internal/ints"
	"github.com/popov/popov/internal/job"
	"github.com/popov/popov/internal/scratch"
	"github.com/popov/popov/internal/strided"
)

// Echelon is a block-recursive PLUQ factorisation that takes its rows in batches.
//
// A row is a pivot row if it is independent of those before it, and its pivot is
// its leftmost entry once they are eliminated. So both rank profiles come out.
// With the pivot columns moved to the front, the pivot rows are L·U, where the
// diagonal blocks of U are identities. There is one for each leaf of the recursion.
type Echelon[E any] struct {
	*Ops[E]
	// Rank is the number of pivot rows so far.
	Rank int
	// Columns lists the original index of each column, pivots first.
	Columns []int
	// LeafRows bounds the size of a leaf. With 1, L and U are triangular.
	LeafRows int
	// Progress says that this elimination is the whole of its job, and reports as such.
	Progress bool

	// lu holds L below the diagonal blocks, U above, and the inverses of L's blocks on them.
	lu        strided.Block[E]
	starts    []int    // of the leaves, then Rank
	position  []int    // the inverse of Columns
	swaps     [][2]int // that made Columns
	firstFree int      // no original column before it is without a pivot
	pivots    []E
}

// NewEchelon prepares for at most maxRank pivot rows of so many columns. Call Release when done.
func (o *Ops[E]) NewEchelon(maxRank, cols int) *Echelon[E] {
	maxRank = min(maxRank, cols)
	const someLeaves = 4
	indices := make([]int, 2*cols+someLeaves)
	e := &Echelon[E]{
		Ops: o, LeafRows: o.Limits.EliminationLeaf,
		Columns: indices[:cols:cols], position: indices[cols : 2*cols], starts: indices[2*cols:],
		lu: scratch.Block[E](maxRank, cols), pivots: make([]E, 0, maxRank),
	}
	e.Reset()
	return e
}

// Release gives back the memory.
func (e *Echelon[E]) Release() { scratch.Put(e.lu.Data) }

// Reset forgets every row.
func (e *Echelon[E]) Reset() {
	e.Rank, e.firstFree, e.starts, e.swaps, e.pivots = 0, 0, e.starts[:1], e.swaps[:0], e.pivots[:0]
	for j := range e.Columns {
		e.Columns[j], e.position[j] = j, j
	}
}

// Absorb eliminates more rows, and reports which are pivot rows. Each of the
// others is overwritten with its coordinates on the rows of U, then zeros.
func (e *Echelon[E]) Absorb(rows strided.Block[E]) (isPivot []bool) {
	isPivot = make([]bool, rows.Rows)
	e.Reduce(rows)
	e.absorb(rows, rows.Rows, isPivot)
	return isPivot
}

// Reduce overwrites each row with its coordinates on the rows of U, then what remains in Columns[Rank:].
func (e *Echelon[E]) Reduce(rows strided.Block[E]) {
	e.swapColumns(rows, e.swaps)
	e.reduce(rows, 0)
}

// Coordinates turns coordinates on the rows of U into coordinates on the pivot rows as they were given.
func (e *Echelon[E]) Coordinates(rows strided.Block[E]) {
	if e.Rank > 0 && rows.Rows > 0 {
		buffer := scratch.Block[E](rows.Rows, min(e.LeafRows, e.Rank))
		e.solveLower(rows, buffer, 0, len(e.starts)-1)
		scratch.Put(buffer.Data)
	}
}

// Determinant is that of the pivot rows, once there are as many as columns.
func (e *Echelon[E]) Determinant() E {
	product := e.One()
	for _, pivot := range e.pivots {
		product = e.Mul(product, pivot)
	}
	if len(e.swaps)%2 == 1 {
		return e.Neg(product)
	}
	return product
}

// Triangles returns new copies of L and U, for an echelon whose LeafRows is 1.
func (e *Echelon[E]) Triangles() (lower, upper strided.Block[E]) {
	lower, upper = e.ZeroBlock(e.Rank, e.Rank), e.ZeroBlock(e.Rank, e.lu.Cols)
	for i, pivot := range e.pivots {
		copy(lower.Row(i), e.lu.Row(i)[:i])
		copy(upper.Row(i)[i:], e.lu.Row(i)[i:])
		lower.Put(i, i, pivot)
		upper.Put(i, i, e.One())
	}
	return lower, upper
}

// absorb eliminates the first count rows, which are reduced. The later ones only follow the column swaps.
func (e *Echelon[E]) absorb(rows strided.Block[E], count int, isPivot []bool) {
	switch {
	case e.Rank == rows.Cols || count == 0:
	case count <= e.LeafRows:
		e.absorbLeaf(rows, count, isPivot)
	default:
		half, firstLeaf := ints.CeilDiv(count, 2*e.LeafRows)*e.LeafRows, len(e.starts)-1
		e.absorb(rows, half, isPivot)
		e.reduce(rows.RowRange(half, count), firstLeaf)
		e.absorb(rows.RowRange(half, rows.Rows), count-half, isPivot[half:])
	}
}

// reduce eliminates the leaves from firstLeaf on.
func (e *Echelon[E]) reduce(rows strided.Block[E], firstLeaf int) {
	if from := e.starts[firstLeaf]; from < e.Rank {
		e.solveUpper(rows, firstLeaf, len(e.starts)-1)
		e.eliminate(rows, from, e.Rank, e.Rank, rows.Cols)
	}
}

// eliminate subtracts from columns left..right the combination of rows from..to of lu that those columns give.
func (e *Echelon[E]) eliminate(rows strided.Block[E], from, to, left, right int) {
	e.Multiply(strided.Subtract, rows.ColRange(left, right), rows.ColRange(from, to), e.lu.View(from, left, to-from, right-left))
}

func (e *Echelon[E]) solveUpper(rows strided.Block[E], first, last int) {
	if middle := (first + last) / 2; middle > first {
		e.solveUpper(rows, first, middle)
		e.eliminate(rows, e.starts[first], e.starts[middle], e.starts[middle], e.starts[last])
		e.solveUpper(rows, middle, last)
	}
}

func (e *Echelon[E]) solveLower(rows, buffer strided.Block[E], first, last int) {
	from, to := e.starts[first], e.starts[last]
	if middle := (first + last) / 2; middle > first {
		e.solveLower(rows, buffer, middle, last)
		e.eliminate(rows, e.starts[middle], to, from, e.starts[middle])
		e.solveLower(rows, buffer, first, middle)
		return
	}
	part, buffer := rows.ColRange(from, to), buffer.ColRange(0, to-from)
	buffer.CopyFrom(part)
	e.Multiply(strided.Set, part, buffer, e.lu.View(from, from, to-from, to-from))
}

func (e *Echelon[E]) swapColumns(rows strided.Block[E], swaps [][2]int) {
	if len(swaps) == 0 {
		return
	}
	const swapCost = 4 // in entries copied
	e.EachRow(rows.Rows, swapCost*len(swaps), func(i int) {
		row := rows.Row(i)
		for _, swap := range swaps {
			row[swap[0]], row[swap[1]] = row[swap[1]], row[swap[0]]
		}
	})
}

// absorbLeaf is Gauss-Jordan elimination on a copy. A pivot's column, once cleared, holds that of the transformation.
func (e *Echelon[E]) absorbLeaf(rows strided.Block[E], count int, isPivot []bool) {
	job.Check(e.Ctx)
	start, firstSwap, width := e.Rank, len(e.swaps), rows.Cols-e.Rank
	stride := (width + 7) &^ 7
	buffer := scratch.Get[E]((count+1)*stride + count)
	defer scratch.Put(buffer)
	work := strided.Block[E]{Data: buffer, Rows: count, Cols: width, Stride: stride}
	scaled, factors := strided.Vector(buffer[count*stride:][:width]), strided.Over(buffer[(count+1)*stride:], count, 1)
	work.CopyFrom(rows.View(0, start, count, width))

	one := e.One()
	for i := range count {
		if isPivot[i] = e.placePivot(work, i, start); !isPivot[i] {
			continue
		}
		at, row := e.Rank-start, work.Row(i)
		e.pivots = append(e.pivots, row[at])
		e.Rank++
		factors.Data[0], row[at] = e.Inverse(row[at]), one
		e.kernel(strided.Set, scaled, strided.Vector(factors.Data[:1]), strided.Vector(row))
		if count > 1 {
			for r := range count {
				entry := &buffer[r*stride+at]
				factors.Data[r], *entry = *entry, e.zero
			}
			e.kernel(strided.Subtract, work, factors, scaled)
		}
		copy(row, scaled.Data)
	}

	e.swapColumns(e.lu.RowRange(0, start), e.swaps[firstSwap:])
	e.swapColumns(rows, e.swaps[firstSwap:])
	next := start
	for i := range count {
		if !isPivot[i] {
			e.Clear(rows.Row(i)[e.Rank:])
			continue
		}
		copy(e.lu.Row(next), rows.Row(i)[:start])
		copy(e.lu.Row(next)[start:], work.Row(i))
		next++
	}
	if e.Rank > start {
		e.starts = append(e.starts, e.Rank)
		if e.Progress {
			job.Report(e.Ctx, float64(e.Rank)/float64(e.lu.Rows+1))
		}
	}
}

// placePivot moves the pivot of row i, if it has one, to column Rank. The work starts at column start.
func (e *Echelon[E]) placePivot(work strided.Block[E], i, start int) bool {
	for e.firstFree < len(e.position) && e.position[e.firstFree] < e.Rank {
		e.firstFree++
	}
	row := work.Row(i)
	found := slices.IndexFunc(e.position[e.firstFree:], func(j int) bool { return j >= e.Rank && !e.IsZero(row[j-start]) })
	if found < 0 {
		return false
	}
	if a, b := e.Rank, e.position[e.firstFree+found]; a != b {
		e.swaps = append(e.swaps, [2]int{a, b})
		e.Columns[a], e.Columns[b] = e.Columns[b], e.Columns[a]
		e.position[e.Columns[a]], e.position[e.Columns[b]] = a, b
		for r := range work.Rows {
			row := work.Row(r)
			row[a-start], row[b-start] = row[b-start], row[a-start]
		}
	}
	return true
}
