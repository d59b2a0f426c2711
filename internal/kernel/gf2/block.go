package gf2

import (
	"math/bits"
	"slices"
	"sync/atomic"
)

// Block is a matrix whose row i starts at bit Offset + i·Stride of Words.
type Block struct {
	Words                      []uint64
	Offset, Rows, Cols, Stride int
}

// Row returns row i.
func (b *Block) Row(i int) Vec { return Vec{b.Words, b.Offset + i*b.Stride, b.Cols} }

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

// SwapColumns applies the swaps in order. Many are applied to 64 rows at a time, on the transposes of the words that they touch.
func SwapColumns(b Block, swaps [][2]int) {
	const worthTransposing = 4 // swaps for each word touched
	var touched []int
	if len(swaps) >= worthTransposing {
		for _, swap := range swaps {
			touched = append(touched, swap[0]&^63, swap[1]&^63)
		}
		slices.Sort(touched)
		touched = slices.Compact(touched)
	}
	if len(touched) == 0 || len(swaps) < worthTransposing*len(touched) {
		swapBits(b, swaps)
		return
	}
	places := make([]int, 0, 2*len(swaps))
	for _, swap := range swaps {
		for _, j := range swap {
			k, _ := slices.BinarySearch(touched, j&^63)
			places = append(places, 64*k+j&63)
		}
	}
	columns := make([]uint64, 64*len(touched))
	for first := 0; first < b.Rows; first += 64 {
		height := min(64, b.Rows-first)
		for k, j := range touched {
			tile := (*[64]uint64)(columns[64*k:])
			for r := range height {
				tile[r] = b.Row(first + r).Load(j)
			}
			transpose64(tile)
		}
		for k := 0; k < len(places); k += 2 {
			columns[places[k]], columns[places[k+1]] = columns[places[k+1]], columns[places[k]]
		}
		for k, j := range touched {
			tile := (*[64]uint64)(columns[64*k:])
			transpose64(tile)
			for r := range height {
				b.Row(first+r).Store(j, tile[r])
			}
		}
	}
}

func swapBits(b Block, swaps [][2]int) {
	for i := range b.Rows {
		for _, swap := range swaps {
			start := b.Offset + i*b.Stride
			x, y := uint(start+swap[0]), uint(start+swap[1])
			differ := (atomic.LoadUint64(&b.Words[x>>6])>>(x&63) ^ atomic.LoadUint64(&b.Words[y>>6])>>(y&63)) & 1
			flip(&b.Words[x>>6], differ<<(x&63))
			flip(&b.Words[y>>6], differ<<(y&63))
		}
	}
}

func flip(word *uint64, bit uint64) { atomic.AddUint64(word, bit-2*(atomic.LoadUint64(word)&bit)) }

// Exchange adds row i, without its bit j, to each other row that has bit j. The rows of b start words of their own.
func Exchange(b Block, i, j int) {
	words, stride, at, bit := WordsFor(b.Cols), b.Stride>>6, j>>6, uint64(1)<<(j&63)
	rows := b.Words[b.Offset>>6:]
	pivot := rows[i*stride:][:words]
	pivot[at] &^= bit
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
