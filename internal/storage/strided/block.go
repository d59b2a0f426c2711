// Package strided views slices as row-major matrices.
package strided

import (
	"fmt"
	"slices"

	"github.com/popov/popov/internal/run/memory"
)

// Block is a matrix whose row i starts at Data[i*Stride].
type Block[E any] struct {
	Data               []E
	Rows, Cols, Stride int
}

// Mode says what a product does to its destination.
type Mode int

// The modes of a product.
const (
	Set      Mode = iota // c = ab
	Add                  // c += ab
	Subtract             // c -= ab
)

// Then is the mode for the later terms of a sum that began in mode m.
func (m Mode) Then() Mode { return max(m, Add) }

// Over views data as a matrix without gaps.
func Over[E any](data []E, rows, cols int) Block[E] { return Block[E]{data, rows, cols, cols} }

// Vector views data as one row.
func Vector[E any](data []E) Block[E] { return Over(data, 1, len(data)) }

// Make allocates a block of Go's zero values.
func Make[E any](rows, cols int) Block[E] { return Over(memory.Make[E](rows*cols), rows, cols) }

// At returns entry (i, j).
func (b Block[E]) At(i, j int) E { return b.Data[i*b.Stride+j] }

// Put sets entry (i, j).
func (b Block[E]) Put(i, j int, x E) { b.Data[i*b.Stride+j] = x }

// Row returns row i, sharing its storage.
func (b Block[E]) Row(i int) []E {
	if b.Cols == 0 {
		return nil
	}
	return b.Data[i*b.Stride:][:b.Cols]
}

const outOfRange = "strided: view out of range"

// View returns the rows×cols part that starts at (i, j), sharing its storage.
func (b Block[E]) View(i, j, rows, cols int) Block[E] {
	if uint(i+rows) > uint(b.Rows) || uint(j+cols) > uint(b.Cols) || i|j|rows|cols < 0 {
		panic(outOfRange)
	}
	if rows == 0 || cols == 0 {
		return Block[E]{nil, rows, cols, 0}
	}
	return Block[E]{b.Data[i*b.Stride+j:], rows, cols, b.Stride}
}

// RowRange returns rows from up to but excluding to.
func (b Block[E]) RowRange(from, to int) Block[E] {
	if uint(to) > uint(b.Rows) || uint(from) > uint(to) {
		panic(outOfRange)
	}
	return Block[E]{b.Data[min(from*b.Stride, len(b.Data)):], to - from, b.Cols, b.Stride}
}

// ColRange returns columns from up to but excluding to.
func (b Block[E]) ColRange(from, to int) Block[E] {
	if uint(to) > uint(b.Cols) || uint(from) > uint(to) {
		panic(outOfRange)
	}
	return Block[E]{b.Data[min(from, len(b.Data)):], b.Rows, to - from, b.Stride}
}

// CopyFrom copies src, which has the same shape.
func (b Block[E]) CopyFrom(src Block[E]) {
	for i := range b.Rows {
		copy(b.Row(i), src.Row(i))
	}
}

// Fill sets every entry to x.
func (b Block[E]) Fill(x E) {
	for i := range b.Rows {
		if i == 0 {
			Fill(b.Row(0), x)
		} else {
			copy(b.Row(i), b.Row(0))
		}
	}
}

// Fill sets every element of v to x.
func Fill[E any](v []E, x E) {
	const seed = 16
	for i := range min(seed, len(v)) {
		v[i] = x
	}
	for done := seed; done < len(v); done *= 2 {
		copy(v[done:], v[:done])
	}
}

// Select returns the entries in the given rows and columns, in a new block.
func (b Block[E]) Select(rows, cols []int) Block[E] {
	CheckSelection(rows, cols, b.Rows, b.Cols)
	part := Make[E](len(rows), len(cols))
	for i := 0; i < len(rows) && len(cols) > 0; i++ {
		Gather(part.Row(i), b.Row(rows[i]), cols)
	}
	return part
}

// CheckSelection panics unless every entry in the given rows and columns is within a matrix of this shape.
func CheckSelection(rows, cols []int, height, width int) {
	if len(rows) > 0 && len(cols) > 0 {
		CheckIndex(slices.Min(rows), slices.Min(cols), height, width)
		CheckIndex(slices.Max(rows), slices.Max(cols), height, width)
	}
}

// Checked is At, for indices that come from a user.
func (b Block[E]) Checked(i, j int) E {
	CheckIndex(i, j, b.Rows, b.Cols)
	return b.At(i, j)
}

// CheckIndex panics unless (i, j) is within a matrix of this shape.
func CheckIndex(i, j, rows, cols int) {
	if uint(i) >= uint(rows) || uint(j) >= uint(cols) {
		panic(fmt.Errorf("entry (%d, %d) is outside a %d×%d matrix", i, j, rows, cols))
	}
}

// Gather sets dst[i] to src[indices[i]].
func Gather[E any](dst, src []E, indices []int) {
	for i, j := range indices {
		dst[i] = src[j]
	}
}

// Pick returns the elements of src at the indices.
func Pick[E any](src []E, indices []int) []E {
	dst := make([]E, len(indices))
	Gather(dst, src, indices)
	return dst
}
