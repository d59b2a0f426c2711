// Package schur eliminates in a sparse matrix over any field. It takes pivots that make a triangular block, and so need
// no arithmetic. It forms their Schur complement by sparse products with many columns at a time, and goes on with that: sparsely,
// or once it is small or full, by package echelon. This is the plan of Bouillaguet, Delaplace and Voge.
package schur

import (
	"slices"

	"github.com/popov/popov/internal/algorithm/echelon"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/pattern"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// Factors are the elimination of a matrix A. Call Release when done.
type Factors struct {
	f *arith.Field
	w arith.Widening // the levels are in its wide field
	// Rows and Cols are the places of the pivots. Their block is invertible.
	Rows, Cols []int
	cols       int // of A
	levels     []*level
	core       core
}

// A core is the echelon of the columns of the last complement, less its rows and columns that are known to be zero.
type core struct {
	*echelon.Echelon
	rows, cols  []int // that are left
	width       int   // of the whole complement
	independent []int // of the columns that are left
}

var (
	byLevels     = trace.Required("sparse elimination")
	furtherLevel = trace.Declare("sparse elimination: a complement stays sparse")
	inOrder      = trace.Declare("sparse elimination: a large kernel takes the leftmost pivots")
	reordered    = trace.Declare("sparse elimination: a small kernel shows the rank profile")
)

// IsSparse reports whether so many entries in this shape are worth a sparse elimination.
func IsSparse(f *arith.Field, rows, cols, entries int) bool {
	cells := float64(rows) * float64(cols)
	return cells >= float64(f.Limits.SparseCells) && 100*float64(entries) <= float64(f.Limits.SparsePercent)*cells
}

// Of takes whichever pivots keep a sparse.
func Of(f *arith.Field, a arith.Sparse) *Factors {
	return eliminate(f, a, func(p *pattern.Pattern) pivots { return peeled(p, func(int) bool { return true }) })
}

// eliminate ends, since a matrix that is not zero has a pivot.
func eliminate(f *arith.Field, a arith.Sparse, choose func(*pattern.Pattern) pivots) *Factors {
	defer f.Begin(byLevels, a.Rows).End()
	x := &Factors{f: f, w: f.Widened(), cols: a.Cols}
	a.Values = x.w.There(a.Values)
	rows, cols := ints.Range(0, a.Rows), ints.Range(0, a.Cols)
	for {
		occupiedRows, occupiedCols := a.Occupied()
		if a.Len() == 0 || !IsSparse(f, len(occupiedRows), len(occupiedCols), a.Len()) {
			a.Values = x.w.Back(a.Values)
			columns := f.SparseTransposed(f.SparseSelect(a, occupiedRows, pattern.Places(a.Cols, occupiedCols), len(occupiedCols)))
			x.core = core{rows: occupiedRows, cols: occupiedCols, width: a.Cols}
			x.finish(func(dst view.Block, first int) { f.ScatterRows(dst, columns, first) })
			break
		}
		l := newLevel(x.w.Wide, a, choose(a.Pattern))
		x.levels, x.Rows, x.Cols = append(x.levels, l), append(x.Rows, strided.Pick(rows, l.rows)...), append(x.Cols, strided.Pick(cols, l.cols)...)
		rows, cols = strided.Pick(rows, l.others), strided.Pick(cols, l.free)
		if !furtherLevel.If(l.isSparse()) {
			f.Expect(l.cost() + f.EliminationCost(len(cols), len(rows)))
			x.core = core{rows: ints.Range(0, len(rows)), cols: ints.Range(0, len(cols)), width: len(cols)}
			x.finish(l.columns(x.w))
			break
		}
		f.Expect(l.cost())
		a, _ = l.complement(nil)
	}
	c := x.core
	x.Rows = append(x.Rows, strided.Pick(rows, strided.Pick(c.rows, c.Columns[:c.Rank]))...)
	x.Cols = append(x.Cols, strided.Pick(cols, strided.Pick(c.cols, c.independent))...)
	return x
}

// finish takes the columns of the core some at a time, so that it holds only the independent ones.
func (x *Factors) finish(columns func(dst view.Block, first int)) {
	const atOnce = 512
	f, c := x.f, &x.core
	f.RequireRoom(min(len(c.cols), len(c.rows)), len(c.rows))
	c.Echelon = echelon.New(f, len(c.cols), len(c.rows))
	batch := f.BorrowBlock(min(len(c.cols), ints.CeilDiv(atOnce, x.w.Wide.Lanes())*x.w.Wide.Lanes()), len(c.rows))
	defer f.ReturnBlocks(batch)
	for first := 0; first < len(c.cols) && c.Rank < len(c.rows); first += batch.Rows {
		part := batch.RowRange(0, min(batch.Rows, len(c.cols)-first))
		columns(part, first)
		for k, isPivot := range c.Absorb(part) {
			if isPivot {
				c.independent = append(c.independent, first+k)
			}
		}
	}
}

// Release gives back the memory.
func (x *Factors) Release() { x.core.Release() }

// Rank is the number of pivots.
func (x *Factors) Rank() int { return len(x.Rows) }

// DenseRank is the number that were left to package echelon.
func (x *Factors) DenseRank() int { return x.core.Rank }

// Determinant returns that of a square matrix.
func Determinant(f *arith.Field, a arith.Sparse) view.Vec {
	x := Of(f, a)
	defer x.Release()
	if x.Rank() < x.cols {
		return f.Zeros(1)
	}
	product := x.core.Determinant() // which has the sign of its own rows
	for _, l := range x.levels {
		for k, values := 0, x.w.Back(l.values); k < values.Len(); k++ {
			f.Scale(strided.Set, product, values.At(k), product)
		}
	}
	if ints.IsOdd(x.Rows) != ints.IsOdd(x.Cols) != ints.IsOdd(x.core.Columns) {
		return f.Negated(product)
	}
	return product
}

// Solve takes right-hand sides b as rows. For each it returns the z that is zero outside the pivot columns, with A·z = b in the pivot rows.
func (x *Factors) Solve(b view.Block) view.Block {
	f := x.f
	z, step := f.RoomFor(b.Rows, x.cols), x.w.Wide.Lanes()
	f.Limits.Threads.For(ints.CeilDiv(b.Rows, step), f.SparseCost(b.Cols, x.cols, b.Rows), func(k int) {
		part := b.RowRange(k*step, min(b.Rows, (k+1)*step))
		negated := f.ZeroBlock(part.Rows, part.Cols)
		f.SubBlocks(negated, negated, part)
		x.w.TransposeBack(z.RowRange(k*step, k*step+part.Rows), x.solve(x.levels, x.w.Transposed(negated)))
	})
	return z
}

// solve is that of a level.
func (x *Factors) solve(levels []*level, b view.Block) view.Block {
	if len(levels) > 0 {
		return levels[0].solve(b, func(b view.Block) view.Block { return x.solve(levels[1:], b) })
	}
	f, c := x.f, x.core
	z := f.ZeroBlock(b.Cols, c.width)
	if c.Rank > 0 {
		rows := f.NewBlock(b.Cols, b.Rows)
		x.w.TransposeBack(rows, b)
		rows = f.Select(rows, ints.Range(0, b.Cols), c.rows)
		c.Reduce(rows)
		c.Coordinates(rows)
		places := f.Columns(strided.Pick(c.cols, c.independent))
		for i := range z.Rows {
			places.Scatter(z.Row(i), f.Negated(rows.Row(i).To(c.Rank)))
		}
	}
	return x.w.Transposed(z)
}

// Canonical takes for its pivot columns the column rank profile.
//
// Those outside it are where the vectors of the kernel can end. So a small kernel shows them, and they are then left out.
func Canonical(f *arith.Field, a arith.Sparse) *Factors {
	if a.Cols-a.Rows <= f.Limits.SmallNullity {
		x := Of(f, a)
		free := ints.Others(a.Cols, x.Cols)
		if len(free) == 0 {
			return x
		}
		defer x.Release()
		if reordered.If(len(free) <= f.Limits.SmallNullity) {
			kernel := x.Solve(Columns(f, a, free))
			for k, j := range free {
				f.SubFrom(kernel.At(k, j), f.One())
			}
			backwards, all := ints.Reversed(ints.Range(0, a.Cols)), ints.Range(0, a.Rows)
			ends := echelon.Of(f, f.Select(kernel, ints.Range(0, kernel.Rows), backwards), echelon.BlockFactors, 0)
			defer ends.Release()
			places := pattern.Count(0, a.Cols)
			for _, k := range ends.Columns[:ends.Rank] {
				places[backwards[k]] = -1
			}
			return Of(f, f.SparseSelect(a, all, places, a.Cols))
		}
	}
	inOrder.Visit()
	return eliminate(f, a, leftmost)
}

// Columns returns those of a, as the rows of a new block.
func Columns(f *arith.Field, a arith.Sparse, cols []int) view.Block {
	return f.DenseOf(f.SparseTransposed(f.SparseSelect(a, ints.Range(0, a.Rows), pattern.Places(a.Cols, cols), len(cols))))
}

// Outside returns the first of the right-hand sides for which the row of z is no solution, or -1.
func Outside(f *arith.Field, a arith.Sparse, z, b view.Block) int {
	product := f.Transposed(f.SparseProduct(a, f.Transposed(z)))
	return slices.IndexFunc(ints.Range(0, b.Rows), func(i int) bool { return !f.Equal(product.Row(i), b.Row(i)) })
}

// ByUnits eliminates on the entries 1 and -1 alone, for as long as that pays, and the test that admitting makes
// for the matrix passes the value of every node, if admitting is not nil. It returns the number of pivots, and what is left, without its zero rows and columns.
func ByUnits(f *arith.Field, a arith.Sparse, admitting func(a arith.Sparse) func(node view.Vec) bool) (count int, rest arith.Sparse) {
	const fewest = 64 // a level must take one row in so many
	defer f.Begin(byLevels, a.Rows).End()
	minusOne := f.Negated(f.One())
	for a, _, _ = f.Compacted(a); a.Len() > 0; {
		p := peeled(a.Pattern, func(at int) bool { return f.Equal(a.Values.At(at), f.One()) || f.Equal(a.Values.At(at), minusOne) })
		if fewest*len(p.rows) < min(a.Rows, a.Cols) || len(p.rows) == 0 {
			break
		}
		var admits func(node view.Vec) bool
		if admitting != nil {
			admits = admitting(a)
		}
		next, ok := newLevel(f, a, p).complement(admits)
		if !ok {
			break
		}
		count += len(p.rows)
		a, _, _ = f.Compacted(next)
	}
	return count, a
}
