package gf2

import (
	"slices"

	"github.com/popov/popov/internal/run/memory"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/strided"
)

// SwapColumns applies the swaps in order. As with Multiply, no other thread may be writing the words of regular rows.
func (f Field) SwapColumns(b Block, swaps [][2]int) {
	const few, narrow = 4, 512
	if len(swaps) < few || b.Rows < few*few {
		swapBits(&b, swaps)
		return
	}
	first, last := b.Cols, 0
	for _, swap := range swaps {
		first, last = min(first, swap[0], swap[1]), max(last, swap[0], swap[1])
	}
	if width := last + 1 - first; f.hasAffine() && width <= narrow {
		f.swapByProduct(Block{b.span.Slice(first, b.span.Len-(b.Cols-1-last)), b.Rows, width, b.Stride}, swaps, first)
	} else {
		swapByTransposes(&b, swaps)
	}
}

func swapBits(b *Block, swaps [][2]int) {
	if b.Rows == 0 || !b.isRegular() {
		for i := range b.Rows {
			for _, swap := range swaps {
				x, y := b.Row(i).Slice(swap[0], swap[0]+1), b.Row(i).Slice(swap[1], swap[1]+1)
				bit := x.Load(0)
				x.Store(0, y.Load(0))
				y.Store(0, bit)
			}
		}
		return
	}
	words := b.words()
	for at := 0; at < len(words.Data); at += words.Stride {
		for _, swap := range swaps {
			x, y := uint(b.shift()+swap[0]), uint(b.shift()+swap[1])
			left, right := &words.Data[at+int(x>>6)], &words.Data[at+int(y>>6)]
			differ := (*left>>(x&63) ^ *right>>(y&63)) & 1
			*left ^= differ << (x & 63)
			*right ^= differ << (y & 63)
		}
	}
}

// swapByProduct multiplies a window, which starts at column first, by the permutation matrix.
func (f Field) swapByProduct(window Block, swaps [][2]int, first int) {
	n, stride := window.Cols, WordsFor(window.Cols)
	sources, words := ints.Range(0, n), memory.Make[uint64](n*stride)
	for _, swap := range swaps {
		x, y := swap[0]-first, swap[1]-first
		sources[x], sources[y] = sources[y], sources[x]
	}
	for j, i := range sources {
		words[i*stride+j>>6] |= 1 << (j & 63)
	}
	f.multiplyAffine(strided.Set, &window, &window, &Block{Over(words, 64*len(words)), n, n, 64 * stride})
}

// swapByTransposes takes 64 rows at a time, and transposes the words that the swaps touch.
func swapByTransposes(b *Block, swaps [][2]int) {
	var touched []int
	for _, swap := range swaps {
		touched = append(touched, swap[0]&^63, swap[1]&^63)
	}
	slices.Sort(touched)
	if touched = slices.Compact(touched); len(swaps) < 4*len(touched) {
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
