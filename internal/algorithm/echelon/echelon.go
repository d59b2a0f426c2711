// Package echelon eliminates over any field: ranks, determinants, linear systems and inverses, all by products of blocks.
package echelon

import (
	"cmp"

	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// Echelon is a block-recursive PLUQ factorisation that takes its rows in batches.
//
// A row is a pivot row if it is independent of those before it, and its pivot is
// its leftmost entry once they are eliminated. So both rank profiles come out.
// With the pivot columns moved to the front, the pivot rows are L·U, where the
// diagonal blocks of U are identities. There is one for each leaf of the recursion.
type Echelon struct {
	f *arith.Field
	// Rank is the number of pivot rows so far.
	Rank int
	// Columns lists the original index of each column, pivots first.
	Columns []int
	// LeafRows bounds the size of a leaf. With 1, L and U are triangular.
	LeafRows int

	// lu holds L below the diagonal blocks, U above, and the inverses of L's blocks on them.
	lu        view.Block
	starts    []int    // of the leaves, then Rank
	position  []int    // the inverse of Columns
	swaps     [][2]int // that made Columns
	firstFree int      // no original column before it is without a pivot
	pivots    view.Vec // the first Rank are set
}

// New prepares for at most maxRank pivot rows of so many columns. Call Release when done.
func New(f *arith.Field, maxRank, cols int) *Echelon {
	maxRank = min(maxRank, cols)
	const someLeaves = 4
	indices := make([]int, 2*cols+someLeaves)
	e := &Echelon{
		f: f, LeafRows: max(1, int(float64(f.Limits.EliminationLeaf)*cmp.Or(f.LeafScale, 1))),
		Columns: indices[:cols:cols], position: indices[cols : 2*cols], starts: indices[2*cols:],
		lu: f.BorrowBlock(maxRank, cols), pivots: f.Borrow(maxRank),
	}
	e.Reset()
	return e
}

// Release gives back the memory.
func (e *Echelon) Release() {
	e.f.ReturnBlocks(e.lu)
	e.f.Return(e.pivots)
}

// Reset forgets every row.
func (e *Echelon) Reset() {
	e.Rank, e.firstFree, e.starts, e.swaps = 0, 0, e.starts[:1], e.swaps[:0]
	for j := range e.Columns {
		e.Columns[j], e.position[j] = j, j
	}
}

// Forget drops the last leaves, until there are at most so many pivot rows. Determinant is then of no use.
func (e *Echelon) Forget(rank int) {
	for e.firstFree = 0; e.Rank > rank; e.Rank = e.starts[len(e.starts)-1] {
		e.starts = e.starts[:len(e.starts)-1]
	}
}

// Absorb eliminates more rows, and reports which are pivot rows. Each of the
// others is overwritten with its coordinates on the rows of U, then zeros.
func (e *Echelon) Absorb(rows view.Block) (isPivot []bool) {
	isPivot = make([]bool, rows.Rows)
	e.Reduce(rows)
	e.absorbAfter(0, rows, isPivot)
	return isPivot
}

// Reduce overwrites each row with its coordinates on the rows of U, then what remains in Columns[Rank:].
func (e *Echelon) Reduce(rows view.Block) {
	e.f.SwapAllColumns(rows, e.swaps)
	e.reduce(rows, 0)
}

// Coordinates turns coordinates on the rows of U into coordinates on the pivot rows as they were given.
func (e *Echelon) Coordinates(rows view.Block) {
	if e.Rank > 0 && rows.Rows > 0 {
		buffer := e.f.BorrowBlock(rows.Rows, min(e.LeafRows, e.Rank))
		e.solveLower(rows, buffer, 0, len(e.starts)-1)
		e.f.ReturnBlocks(buffer)
	}
}

// Determinant returns the determinant of the pivot rows, once there are as many as columns.
func (e *Echelon) Determinant() view.Vec {
	product := e.f.Clone(e.f.One())
	for i := range e.Rank {
		e.f.Scale(strided.Set, product, e.pivots.At(i), product)
	}
	if len(e.swaps)%2 == 1 {
		return e.f.Negated(product)
	}
	return product
}

// Triangles returns new copies of L and U, for an echelon whose LeafRows is 1.
func (e *Echelon) Triangles() (lower, upper view.Block) {
	lower, upper = e.f.ZeroBlock(e.Rank, e.Rank), e.f.ZeroBlock(e.Rank, e.lu.Cols)
	for i := range e.Rank {
		e.f.Copy(lower.Row(i), e.lu.Row(i).To(i))
		e.f.Copy(upper.Row(i).From(i), e.lu.Row(i).From(i))
		e.f.Copy(lower.At(i, i), e.pivots.At(i))
		e.f.Copy(upper.At(i, i), e.f.One())
	}
	return lower, upper
}

// absorb eliminates rows that are reduced. The pivot rows before them do not follow its swaps of columns.
func (e *Echelon) absorb(rows view.Block, isPivot []bool) {
	switch {
	case e.Rank == rows.Cols || rows.Rows == 0:
	case rows.Rows <= e.LeafRows:
		e.absorbLeaf(rows, isPivot)
	default:
		half, firstLeaf, firstSwap := ints.CeilDiv(rows.Rows, 2*e.LeafRows)*e.LeafRows, len(e.starts)-1, len(e.swaps)
		lower := rows.RowRange(half, rows.Rows)
		e.absorb(rows.RowRange(0, half), isPivot)
		e.f.SwapAllColumns(lower, e.swaps[firstSwap:])
		e.reduce(lower, firstLeaf)
		e.absorbAfter(firstLeaf, lower, isPivot[half:])
	}
}

// absorbAfter is absorb, and then takes the leaves so far, from firstLeaf on, through all its swaps at once.
func (e *Echelon) absorbAfter(firstLeaf int, rows view.Block, isPivot []bool) {
	earlier, firstSwap := e.lu.RowRange(e.starts[firstLeaf], e.Rank), len(e.swaps)
	e.absorb(rows, isPivot)
	e.f.SwapAllColumns(earlier, e.swaps[firstSwap:])
}

// reduce eliminates the leaves from firstLeaf on.
func (e *Echelon) reduce(rows view.Block, firstLeaf int) {
	if from := e.starts[firstLeaf]; from < e.Rank {
		e.solveUpper(rows, firstLeaf, len(e.starts)-1)
		e.eliminate(rows, from, e.Rank, e.Rank, rows.Cols)
	}
}

// eliminate subtracts from columns left..right the combination of rows from..to of lu that those columns give.
func (e *Echelon) eliminate(rows view.Block, from, to, left, right int) {
	e.f.Multiply(strided.Subtract, rows.ColRange(left, right), rows.ColRange(from, to), e.lu.View(from, left, to-from, right-left))
}

func (e *Echelon) solveUpper(rows view.Block, first, last int) {
	if middle := (first + last) / 2; middle > first && rows.Rows > 0 {
		live := rows // less the last ones, if they are zero here, as half of the identity is
		for live.Rows > 0 && e.f.IsZero(live.Row(live.Rows-1).Slice(e.starts[first], e.starts[middle])) {
			live.Rows--
		}
		e.solveUpper(live, first, middle)
		e.eliminate(live, e.starts[first], e.starts[middle], e.starts[middle], e.starts[last])
		e.solveUpper(rows, middle, last)
	}
}

func (e *Echelon) solveLower(rows, buffer view.Block, first, last int) {
	from, to := e.starts[first], e.starts[last]
	if middle := (first + last) / 2; middle > first {
		e.solveLower(rows, buffer, middle, last)
		e.eliminate(rows, e.starts[middle], to, from, e.starts[middle])
		e.solveLower(rows, buffer, first, middle)
		return
	}
	part, buffer := rows.ColRange(from, to), buffer.ColRange(0, to-from)
	e.f.CopyBlock(buffer, part)
	e.f.Multiply(strided.Set, part, buffer, e.lu.View(from, from, to-from, to-from))
}
