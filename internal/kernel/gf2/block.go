package gf2

import (
	"math/bits"

	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// Block is a matrix whose row i starts at bit i·Stride of its span.
type Block struct {
	span               Vec
	Rows, Cols, Stride int
}

// BlockOf opens a view of bits.
func BlockOf(b view.Block) Block { return Block{Of(b.Span()), b.Rows, b.Cols, b.Stride} }

// Row returns row i.
func (b *Block) Row(i int) Vec {
	if b.Cols == 0 {
		return Vec{}
	}
	return b.span.Slice(i*b.Stride, i*b.Stride+b.Cols)
}

// shift is the place of the first entry in its word.
func (b *Block) shift() int { return b.span.offset & 63 }

// isRegular reports whether the rows all start at the same bit of a word, and share no word.
func (b *Block) isRegular() bool { return b.Stride&63 == 0 && b.shift()+b.Cols <= b.Stride }

// words returns those that a regular block touches.
func (b *Block) words() strided.Block[uint64] {
	return strided.Block[uint64]{Data: b.span.wordsFrom(0, WordsFor(b.shift()+b.span.Len)), Rows: b.Rows, Cols: WordsFor(b.shift() + b.Cols), Stride: b.Stride >> 6}
}

// extract copies each row to the start of one of dst, and pads its last word with zeros.
func (b *Block) extract(dst strided.Block[uint64]) {
	const short = 8
	last := WordsFor(b.Cols) - 1
	for i := range b.Rows {
		row, at := dst.Data[i*dst.Stride:][:last+1], i*b.Stride
		if last > short {
			b.Row(i).Extract(row, 0)
			continue
		}
		for k := range row[:last] {
			row[k] = b.span.load(at+64*k, 64)
		}
		row[last] = b.span.load(at+64*last, b.Cols-64*last)
	}
}

// apply sets the rows from first on to those of sums, or adds those. The sums are padded as extract leaves them.
func (b *Block) apply(mode strided.Mode, first int, sums strided.Block[uint64]) {
	if !b.isRegular() {
		for i := range sums.Rows {
			if row, sum := b.Row(first+i), Over(sums.Row(i), b.Cols); mode == strided.Set {
				Copy(row, sum)
			} else {
				Add(row, row, sum)
			}
		}
		return
	}
	words, shift, count := b.words(), b.shift(), WordsFor(b.Cols)
	before, after := lowBits(shift), ^(^uint64(0) >> (-(shift + b.Cols) & 63)) // the bits of the first and last words that are not the block's
	for i := range sums.Rows {
		row, sum := words.Data[(first+i)*words.Stride:][:words.Cols], sums.Data[i*sums.Stride:][:count]
		if mode == strided.Set {
			clearWithin(row, before, after)
		}
		if shift == 0 {
			xorWords(row, row, sum)
			continue
		}
		var carry uint64
		for k, x := range sum {
			row[k] ^= x<<(shift&63) | carry
			carry = x >> (-shift & 63)
		}
		row[len(row)-1] ^= carry // which is zero if the sum ends in that word
	}
}

// clearWithin keeps some bits of the first word, and some of the last.
func clearWithin(row []uint64, before, after uint64) {
	first, last := row[0]&before, row[len(row)-1]&after
	if len(row) > 2 {
		clear(row)
	}
	row[0], row[len(row)-1] = 0, last
	row[0] |= first
}

// transpose64 transposes a 64×64 matrix, by swapping quarters at every scale.
func transpose64(m *[64]uint64) {
	swapQuarters(m, 32, 0x00000000ffffffff)
	swapQuarters(m, 16, 0x0000ffff0000ffff)
	swapQuarters(m, 8, 0x00ff00ff00ff00ff)
	swapQuarters(m, 4, 0x0f0f0f0f0f0f0f0f)
	swapQuarters(m, 2, 0x3333333333333333)
	swapQuarters(m, 1, 0x5555555555555555)
}

func swapQuarters(m *[64]uint64, size uint, mask uint64) {
	for i := uint(0); i < 64; i = (i + size + 1) &^ size {
		t := (m[i&63]>>size ^ m[(i+size)&63]) & mask
		m[i&63] ^= t << size
		m[(i+size)&63] ^= t
	}
}

// Transpose sets vector j of the cols that dst gives, to its length, to column j of the rows that src gives.
// Bits past the end of one of those are zero.
func Transpose(cols int, dst func(j int) Vec, rows int, src func(i int) Vec) {
	const sparse = 4 // a tile with a side so short is quicker bit by bit
	for j := 0; j < cols; j += 64 {
		for i := 0; i < rows; i += 64 {
			var tile [64]uint64
			height, width := min(64, rows-i), min(64, cols-j)
			if min(height, width) <= sparse {
				for r := range height {
					for word := src(i+r).Load(j) & lowBits(width); word != 0; word &= word - 1 {
						tile[bits.TrailingZeros64(word)] |= 1 << r
					}
				}
			} else {
				for r := range height {
					tile[r] = src(i + r).Load(j)
				}
				transpose64(&tile)
			}
			for c, word := range tile[:width] {
				dst(j+c).Store(i, word)
			}
		}
	}
}

// Exchange adds row i, without its bit j, to each other row that has bit j. The rows of b start words of their own.
func Exchange(b Block, i, j int) {
	words, stride, at, bit := WordsFor(b.Cols), b.Stride>>6, j>>6, uint64(1)<<(j&63)
	rows := b.words().Data
	pivot := rows[i*stride:][:words]
	pivot[at] &^= bit
	if words == 1 {
		for r, sum := 0, pivot[0]; r < b.Rows; r++ {
			rows[r*stride] ^= sum & -(rows[r*stride] >> (j & 63) & 1)
		}
		pivot[0] |= bit
		return
	}
	for first := 0; first < b.Rows; first += 64 {
		var column uint64 // gathered first, so that no branch has to guess a bit
		for r := range min(64, b.Rows-first) {
			column |= rows[(first+r)*stride+at] >> (j & 63) & 1 << r
		}
		for ; column != 0; column &= column - 1 {
			row := rows[(first+bits.TrailingZeros64(column))*stride:][:words]
			xorWords(row, row, pivot)
		}
	}
	pivot[at] |= bit
}
