package gf2

import (
	"math"
	"unsafe"

	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/scratch"
	"github.com/popov/popov/internal/storage/strided"
)

var noConstants simd.Constants

// multiplyAffine cuts a into 8×8 bit matrices, and lays out b and c with 8 rows to a byte.
// It reads a and b before it writes c. If c is regular, b is moved along to its shift, so that the product falls on the words of c.
func (f Field) multiplyAffine(mode strided.Mode, c, a, b *Block) {
	const bandWords = 1 << 14 // of the product, which stays in the cache until it is unpacked
	shift := 0
	if c.isRegular() {
		shift = c.shift()
	}
	left, right := pack(a, 0, false), pack(b, shift, true)
	product := scratch.Block[uint64](min(left.Rows, max(bandWords/right.Cols, 48)), right.Cols)
	inBytes := func(packed strided.Block[uint64]) *strided.Block[byte] {
		return &strided.Block[byte]{Data: asBytes(packed.Data), Rows: packed.Rows, Cols: shift + c.Cols, Stride: 8 * packed.Stride}
	}
	squares := strided.Block[[1]uint64]{Data: unsafe.Slice((*[1]uint64)(left.Data), len(left.Data)), Rows: left.Rows, Cols: right.Rows, Stride: left.Stride}
	spare := scratch.Block[uint64](8, WordsFor(shift+c.Cols))
	for first := 0; first < left.Rows; first += product.Rows {
		band := product.RowRange(0, min(product.Rows, left.Rows-first))
		simd.Affine512.Multiply(strided.Set, inBytes(band), new(squares.RowRange(first, first+band.Rows)), inBytes(right), math.MaxInt, &noConstants, f.Limits)
		for g := range band.Rows {
			unpack(mode, c, 8*(first+g), shift, band.Row(g), spare)
		}
	}
	for _, buffer := range [][]uint64{left.Data, right.Data, product.Data, spare.Data} {
		scratch.Put(buffer)
	}
}

// pack turns each 8 rows, after so many arbitrary columns, into one row of squares in scratch memory. Missing rows are zero.
func pack(a *Block, before int, transposed bool) strided.Block[uint64] {
	words := WordsFor(before + a.Cols)
	packed, g := scratch.Block[uint64](ints.CeilDiv(a.Rows, 8), 8*((words+7)&^7)), 0
	if a.Stride&63 == 0 && before <= a.shift() {
		for source := a.words(); g < a.Rows/8; g++ {
			simd.PackBits512(packed.Row(g), source.Data[8*g*source.Stride:], source.Stride, words, source.Cols, a.shift()-before, transposed)
		}
	}
	if g == packed.Rows {
		return packed
	}
	rows := scratch.Block[uint64](8, words)
	for ; g < packed.Rows; g++ {
		for r := range 8 {
			switch row := rows.Row(r); {
			case 8*g+r >= a.Rows:
				clear(row)
			case before == 0:
				a.Row(8*g+r).Extract(row, 0)
			default:
				row[0] = a.Row(8*g+r).Load(0) << before
				a.Row(8*g+r).Extract(row[1:], 64-before)
			}
		}
		simd.PackBits512(packed.Row(g), rows.Data, words, words, words, 0, transposed)
	}
	scratch.Put(rows.Data)
	return packed
}

// unpack applies a byte for each column to the 8 rows of c from first on, where there are such.
func unpack(mode strided.Mode, c *Block, first, shift int, packed []uint64, spare strided.Block[uint64]) {
	if c.isRegular() && first+8 <= c.Rows {
		words := c.words()
		simd.UnpackBits512(words.Data[first*words.Stride:], words.Stride, shift, shift+c.Cols, packed, mode != strided.Set)
		return
	}
	simd.UnpackBits512(spare.Data, spare.Stride, 0, 64*spare.Cols, packed, false)
	for i := first; i < min(first+8, c.Rows); i++ {
		if row, sum := c.Row(i), Over(spare.Row(i-first), shift+c.Cols).Slice(shift, shift+c.Cols); mode == strided.Set {
			Copy(row, sum)
		} else {
			Add(row, row, sum)
		}
	}
}
