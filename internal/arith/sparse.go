package arith

import (
	"fmt"
	"slices"

	"github.com/popov/popov/internal/run/memory"
	"github.com/popov/popov/internal/storage/pattern"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// Sparse is a matrix by its entries that are not zero. Unless its maker says otherwise, the columns of each row rise.
type Sparse struct {
	*pattern.Pattern
	Values view.Vec
}

// RowValues returns those of row i.
func (a Sparse) RowValues(i int) view.Vec { return a.Values.Slice(a.Starts[i], a.Starts[i+1]) }

// At returns entry (i, j), as a polynomial of degree at most 0.
func (a Sparse) At(i, j int) view.Vec {
	if at, ok := a.Find(i, j); ok {
		return a.Values.At(at)
	}
	return view.Vec{}
}

// Picked returns the elements at these places, in a new vector.
func (f *Field) Picked(v view.Vec, places []int) view.Vec {
	picked := f.New(len(places))
	if len(places) > 0 {
		f.Gather(picked, v, places)
	}
	return picked
}

// SparseTransposed returns the transpose.
func (f *Field) SparseTransposed(a Sparse) Sparse {
	origins := memory.Make[int](a.Len())
	return Sparse{a.Transposed(origins), f.Picked(a.Values, origins)}
}

// SparseSelect is pattern.Select.
func (f *Field) SparseSelect(a Sparse, rows []int, places []int32, cols int) Sparse {
	part, origins := a.Select(rows, places, cols)
	return Sparse{part, f.Picked(a.Values, origins)}
}

// Compacted leaves out the rows and the columns that are zero. It lists the others.
func (f *Field) Compacted(a Sparse) (part Sparse, rows, cols []int) {
	if rows, cols = a.Occupied(); len(rows) == a.Rows && len(cols) == a.Cols {
		return a, rows, cols
	}
	return f.SparseSelect(a, rows, pattern.Places(a.Cols, cols), len(cols)), rows, cols
}

// SparseOn returns the matrix with these values in a pattern, without those that are zero. It may keep them.
func (f *Field) SparseOn(p *pattern.Pattern, values view.Vec) Sparse {
	for at := range values.Len() {
		if f.IsZero(values.At(at)) {
			t := f.NewTriplets(values.Len())
			t.AddSparse(Sparse{p, values}, 0, 0)
			return t.Sum(p.Rows, p.Cols)
		}
	}
	return Sparse{p, values}
}

// SparseOf returns the entries of a block. It fails as soon as there are more than most.
func (f *Field) SparseOf(b view.Block, most int) (a Sparse, ok bool) {
	t := f.NewTriplets(0)
	for i := 0; i < b.Rows && t.Len() <= most; i++ {
		f.Check()
		t.AddRow(i, 0, b.Row(i))
	}
	if t.Len() > most {
		return a, false
	}
	return t.Sum(b.Rows, b.Cols), true
}

// ScatterRows sets dst to so many rows of a, from the first on.
func (f *Field) ScatterRows(dst view.Block, a Sparse, first int) {
	f.ClearBlock(dst)
	var columns []int
	for i := range dst.Rows {
		columns = columns[:0]
		for _, j := range a.Row(first + i) {
			columns = append(columns, int(j))
		}
		if len(columns) > 0 {
			f.Scatter(dst.Row(i), a.RowValues(first+i), columns)
		}
	}
}

// DenseOf returns a in a new block. It stops the job if that cannot fit.
func (f *Field) DenseOf(a Sparse) view.Block {
	b := f.RoomFor(a.Rows, a.Cols)
	f.ScatterRows(b, a, 0)
	return b
}

// RoomFor is NewBlock for a shape that may be far too large.
func (f *Field) RoomFor(rows, cols int) view.Block {
	f.RequireRoom(rows, cols)
	return f.NewBlock(rows, cols)
}

// RequireRoom stops the job if a block of this shape surely cannot fit.
func (f *Field) RequireRoom(rows, cols int) {
	if bytes := float64(rows) * float64(cols) * f.ElementBytes(); bytes > 1<<20 {
		memory.Require(bytes, fmt.Sprintf("a dense matrix of %d×%d", rows, cols))
	}
}

// Lanes is the number of columns that a sparse product best takes at a time.
func (f *Field) Lanes() int {
	const callBytes, fewest = 256, 4 // so many bytes repay a call for each entry
	switch {
	case f.Combine != nil:
		return f.CombineLanes
	case f.HasKernels():
		return min(512, max(fewest, int(callBytes/f.ElementBytes())))
	}
	return fewest
}

// SparseCost estimates the product of so many entries, in so many rows, by a block of this width.
func (f *Field) SparseCost(entries, rows, width int) float64 {
	const perCall, perRow = 50, 3
	if f.Combine != nil {
		return float64(entries+perRow*rows) * float64(width) * f.LaneCost
	}
	return float64(entries+rows) * (perCall + f.ConvolutionCost(1, width))
}

// CombineRows sets each of the listed rows of dst, in turn, to that row of a times src. If it keeps the row, it adds to it.
// dst may be src itself, if none of the rows has an entry on the diagonal. The columns of a row may be in any order.
func (f *Field) CombineRows(dst, src view.Block, a Sparse, rows []int32, keeps bool) {
	const mostRows = 1 << 12
	for part := range slices.Chunk(rows[:len(rows)*min(1, dst.Cols)], mostRows) {
		if f.Check(); f.Combine != nil {
			f.Combine(dst, src, a.Pattern, a.Values, part, keeps)
			continue
		}
		for _, i := range part {
			sum, values := dst.Row(int(i)), a.RowValues(int(i))
			if !keeps {
				f.Clear(sum)
			}
			for k, j := range a.Row(int(i)) {
				f.Scale(strided.Add, sum, values.At(k), src.Row(int(j)))
			}
		}
	}
}

// Multiplier returns the function that sets dst to a·src, in parallel. They share no entry.
func (f *Field) Multiplier(a Sparse) func(dst, src view.Block) {
	all := pattern.Count(0, a.Rows)
	return func(dst, src view.Block) {
		f.Limits.Threads.Ranges(a.Rows, f.SparseCost(a.Len(), a.Rows, src.Cols), func(from, to int) { f.CombineRows(dst, src, a, all[from:to], false) })
	}
}

// SparseProduct returns a·b in a new block.
func (f *Field) SparseProduct(a Sparse, b view.Block) view.Block {
	product := f.RoomFor(a.Rows, b.Cols)
	f.Multiplier(a)(product, b)
	return product
}
