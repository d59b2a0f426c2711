package arith

import (
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// Columns is a list of indices, ready to be picked from many rows.
type Columns struct {
	f       *Field
	indices []int
	runs    []int // where each run of consecutive indices starts in the list, then its length; nil if the runs are short
}

// Columns prepares the indices.
func (f *Field) Columns(indices []int) Columns {
	const worthACopy = 12 // elements in a run, on average
	c := Columns{f: f, indices: indices}
	for k, j := range indices {
		if k == 0 || j != indices[k-1]+1 {
			if c.runs = append(c.runs, k); worthACopy*len(c.runs) > len(indices) {
				return Columns{f: f, indices: indices}
			}
		}
	}
	c.runs = append(c.runs, len(indices))
	return c
}

// Gather sets dst[k] to src[indices[k]].
func (c Columns) Gather(dst, src view.Vec) {
	if c.runs == nil {
		c.f.Gather(dst, src, c.indices)
	}
	for r := 1; r < len(c.runs); r++ {
		from, to := c.runs[r-1], c.runs[r]
		c.f.Copy(dst.From(from), src.From(c.indices[from]).To(to-from))
	}
}

// Scatter sets dst[indices[k]] to src[k].
func (c Columns) Scatter(dst, src view.Vec) {
	if c.runs == nil {
		c.f.Scatter(dst, src, c.indices)
	}
	for r := 1; r < len(c.runs); r++ {
		from, to := c.runs[r-1], c.runs[r]
		c.f.Copy(dst.From(c.indices[from]), src.Slice(from, to))
	}
}

// Select returns the entries in the given rows and columns, in a new block.
func (f *Field) Select(b view.Block, rows, cols []int) view.Block {
	strided.CheckSelection(rows, cols, b.Rows, b.Cols)
	part, columns := f.NewBlock(len(rows), len(cols)), f.Columns(cols)
	if len(cols) > 0 {
		f.EachRow(len(rows), len(cols), func(i int) { columns.Gather(part.Row(i), b.Row(rows[i])) })
	}
	return part
}
