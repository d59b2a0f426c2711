// Package view has vectors and blocks whose element type is known only to their store.
//
// A view is a place in memory, counted in elements. It can be cut and reshaped, but only
// package store reads it. So the algorithms above are compiled once, for every field, and an
// element may take a bit, a byte or many words. No view reaches outside the one it was cut from.
//
// Under the build tag popovchecked, reading a view also checks its element type, its bounds, and that it has not been released.
package view

import (
	"unsafe"

	"github.com/popov/popov/internal/storage/strided"
)

// Vec is a run of elements. A scalar is a Vec of one, and a polynomial is its coefficients from degree 0 up.
type Vec struct {
	base           unsafe.Pointer
	offset, length int
}

// Block is a matrix whose rows start Stride elements apart.
type Block struct {
	base               unsafe.Pointer
	offset             int
	Rows, Cols, Stride int
}

// Polys is a matrix of polynomials.
type Polys = strided.Block[Vec]

const outOfRange = "view: out of range"

// Len is the number of elements.
func (v Vec) Len() int { return v.length }

// Slice returns the elements from up to but excluding to.
func (v Vec) Slice(from, to int) Vec {
	if uint(to) > uint(v.length) || uint(from) > uint(to) {
		panic(outOfRange)
	}
	return Vec{v.base, v.offset + from, to - from}
}

// From returns the elements from i on.
func (v Vec) From(i int) Vec { return v.Slice(i, v.length) }

// To returns the first n elements.
func (v Vec) To(n int) Vec { return v.Slice(0, n) }

// At returns element i.
func (v Vec) At(i int) Vec { return v.Slice(i, i+1) }

// Truncate returns the elements below n, for any integer.
func (v Vec) Truncate(n int) Vec { return Vec{v.base, v.offset, max(0, min(n, v.length))} }

// Drop returns the elements from n on, for any n ≥ 0.
func (v Vec) Drop(n int) Vec { return v.From(min(n, v.length)) }

// Row views v as one row.
func (v Vec) Row() Block { return Block{v.base, v.offset, 1, v.length, v.length} }

// Block views the start of v as a matrix without gaps.
func (v Vec) Block(rows, cols int) Block { return v.Strided(rows, cols, cols) }

// Strided views v as a matrix whose rows start stride elements apart. They may overlap.
func (v Vec) Strided(rows, cols, stride int) Block {
	if rows|cols|stride < 0 || rows > 0 && (rows-1)*stride+cols > v.length {
		panic(outOfRange)
	}
	return Block{v.base, v.offset, rows, cols, stride}
}

// Row returns row i.
func (b Block) Row(i int) Vec {
	if uint(i) >= uint(b.Rows) {
		panic(outOfRange)
	}
	return Vec{b.base, b.offset + i*b.Stride, b.Cols}
}

// At returns entry (i, j).
func (b Block) At(i, j int) Vec { return b.Row(i).At(j) }

// View returns the rows×cols part that starts at (i, j).
func (b Block) View(i, j, rows, cols int) Block {
	if i|j|rows|cols < 0 || i+rows > b.Rows || j+cols > b.Cols {
		panic(outOfRange)
	}
	return Block{b.base, b.offset + i*b.Stride + j, rows, cols, b.Stride}
}

// RowRange returns rows from up to but excluding to.
func (b Block) RowRange(from, to int) Block { return b.View(from, 0, to-from, b.Cols) }

// ColRange returns columns from up to but excluding to.
func (b Block) ColRange(from, to int) Block { return b.View(0, from, b.Rows, to-from) }

// EverySecondRow returns the rows first, first + 2, and so on, where first is 0 or 1.
func (b Block) EverySecondRow(first int) Block {
	return Block{b.base, b.offset + first*b.Stride, (b.Rows - first + 1) / 2, b.Cols, 2 * b.Stride}
}

// Diagonal returns the diagonal, as one column.
func (b Block) Diagonal() Block { return Block{b.base, b.offset, min(b.Rows, b.Cols), 1, b.Stride + 1} }

// Span returns everything from the first entry to the last, gaps included.
func (b Block) Span() Vec {
	if b.Rows == 0 || b.Cols == 0 {
		return Vec{b.base, b.offset, 0}
	}
	return Vec{b.base, b.offset, (b.Rows-1)*b.Stride + b.Cols}
}

// Parts views each element as so many of the memory that it is made of.
func (v Vec) Parts(width int) Vec { return Vec{v.base, v.offset * width, v.length * width} }

// Parts is Vec.Parts for each row.
func (b Block) Parts(width int) Block {
	return Block{b.base, b.offset * width, b.Rows, b.Cols * width, b.Stride * width}
}

// Grouped is the inverse of Parts.
func (v Vec) Grouped(width int) Vec {
	if v.offset%width != 0 || v.length%width != 0 {
		panic(outOfRange)
	}
	return Vec{v.base, v.offset / width, v.length / width}
}

// Of views a slice.
func Of[T any](elements []T) Vec {
	if isChecked {
		return recorded[T](unsafe.Pointer(unsafe.SliceData(elements)), len(elements))
	}
	return Vec{unsafe.Pointer(unsafe.SliceData(elements)), 0, len(elements)}
}

// Slice is the inverse of Of. T must be the type that Of was given.
func Slice[T any](v Vec) []T {
	if v.length == 0 {
		return nil
	}
	if isChecked {
		v.base = checkedOrigin[T](v)
	}
	return unsafe.Slice((*T)(unsafe.Add(v.base, uintptr(v.offset)*unsafe.Sizeof(*new(T)))), v.length)
}

// Typed is Slice for a block.
func Typed[T any](b Block) strided.Block[T] {
	return strided.Block[T]{Data: Slice[T](b.Span()), Rows: b.Rows, Cols: b.Cols, Stride: b.Stride}
}

// OfBits views the first n bits of the words, lowest first.
func OfBits(words []uint64, n int) Vec {
	if isChecked {
		return recorded[bit](unsafe.Pointer(unsafe.SliceData(words)), 64*len(words)).To(n)
	}
	return Vec{unsafe.Pointer(unsafe.SliceData(words)), 0, 64 * len(words)}.To(n)
}

// Bits is the inverse of OfBits. It returns the first of the words, and the number of bits from there to v.
func Bits(v Vec) (words unsafe.Pointer, offset int) {
	if isChecked && v.length > 0 {
		v.base = checkedOrigin[bit](v)
	}
	return v.base, v.offset
}

// Release returns the start of the memory that v was cut from, for its pool. No view of that memory may be read afterwards.
func Release(v Vec) unsafe.Pointer {
	if isChecked && v.base != nil {
		return (*allocation)(v.base).release()
	}
	return v.base
}
