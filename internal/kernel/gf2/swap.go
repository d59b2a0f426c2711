package gf2

import (
	"math/bits"
	"unsafe"

	"github.com/popov/popov/internal/run/memory"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/scratch"
	"github.com/popov/popov/internal/storage/strided"
)

// SwapColumns applies the swaps in order. As with Multiply, no other thread may be writing the words of regular rows.
func (f Field) SwapColumns(b Block, swaps [][2]int) {
	const few, narrow = 4, 512
	if len(swaps) < few || b.Rows < few*few {
		swapBits(&b, swaps)
		return
	}
	switch first, width := spanOf(swaps); {
	case f.hasAffine() && width <= narrow:
		f.swapByProduct(Block{b.span.Slice(first, b.span.Len-(b.Cols-first-width)), b.Rows, width, b.Stride}, swaps, first)
	case f.hasAffine() && areLocal(swaps, width):
		f.SwapColumns(b, swaps[:len(swaps)/2])
		f.SwapColumns(b, swaps[len(swaps)/2:])
	case b.isRegular():
		swapInTiles(&b, swaps)
	default:
		swapBits(&b, swaps)
	}
}

// spanOf returns the range of columns that holds the swaps.
func spanOf(swaps [][2]int) (first, width int) {
	first, last := swaps[0][0], 0
	for _, swap := range swaps {
		first, last = min(first, swap[0], swap[1]), max(last, swap[0], swap[1])
	}
	return first, last + 1 - first
}

// areLocal reports whether the first half of the swaps spans far fewer columns than they all do, as in an elimination.
func areLocal(swaps [][2]int, width int) bool {
	_, half := spanOf(swaps[:len(swaps)/2])
	return 4*half <= 3*width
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

// A tile is one word of each of 64 rows.
type tile = [64]uint64

// A shiftedRun is the columns that go from one word to another, and turn by the same number of places. The mask has them where they arrive.
type shiftedRun struct {
	from, to, turn int
	mask           uint64
}

// swapInTiles takes 64 rows of a regular block at a time, and the words that the swaps touch.
// Pivots over GF(2) are seldom far from their places, so most columns move in a few runs. If they do not, it transposes the words.
func swapInTiles(b *Block, swaps [][2]int) {
	const fewestSwaps, mostRuns = 4, 20 // for each word
	words, shift := b.words(), b.shift()
	tileOf, touched := touchedWords(swaps, shift, words.Cols)
	if len(swaps) < fewestSwaps*len(touched) {
		swapBits(b, swaps)
		return
	}
	sources, tiles := scratch.Get[int](64*len(touched)), scratch.Get[uint64](2*64*len(touched))
	defer scratch.Put(sources)
	defer scratch.Put(tiles)
	for j := range sources {
		sources[j] = j
	}
	place := func(j int) int { return 64*tileOf[(shift+j)>>6] + (shift+j)&63 }
	for _, swap := range swaps {
		x, y := place(swap[0]), place(swap[1])
		sources[x], sources[y] = sources[y], sources[x]
	}
	runs, both := runsOf(sources, mostRuns*len(touched)), unsafe.Slice((*tile)(tiles), 2*len(touched))
	old, moved := both[:len(touched)], both[len(touched):]
	for first := 0; first < b.Rows; first += 64 {
		band := words.RowRange(first, min(first+64, b.Rows))
		for k, j := range touched {
			for r := range band.Rows {
				old[k][r&63] = band.Data[r*band.Stride+j]
			}
		}
		if runs != nil {
			moveRuns(moved, old, runs)
		} else {
			moveTransposed(moved, old, sources)
		}
		for k, j := range touched {
			for r := range band.Rows {
				band.Data[r*band.Stride+j] = moved[k][r&63]
			}
		}
	}
}

// touchedWords lists those, of so many in a row, and gives the place of each in that list.
func touchedWords(swaps [][2]int, shift, words int) (places, touched []int) {
	places = make([]int, words)
	for _, swap := range swaps {
		places[(shift+swap[0])>>6], places[(shift+swap[1])>>6] = 1, 1
	}
	for j, mark := range places {
		if places[j] = len(touched); mark == 1 {
			touched = append(touched, j)
		}
	}
	return places, touched
}

// runsOf groups the columns, given the source of each. It returns nil if there are more than so many runs.
func runsOf(sources []int, most int) []shiftedRun {
	runs := make([]shiftedRun, 0, most)
	for to := range len(sources) / 64 {
		first := len(runs)
		for j, source := range sources[64*to:][:64] {
			from, turn, k := source>>6, (j-source)&63, first
			for k < len(runs) && (runs[k].from != from || runs[k].turn != turn) {
				k++
			}
			if k == most {
				return nil
			} else if k == len(runs) {
				runs = append(runs, shiftedRun{from: from, to: to, turn: turn})
			}
			runs[k].mask |= 1 << j
		}
	}
	return runs
}

func moveRuns(dst, src []tile, runs []shiftedRun) {
	clear(dst)
	for _, run := range runs {
		to, from := &dst[run.to], &src[run.from]
		for r := 0; r < 64; r += 2 {
			to[r] |= bits.RotateLeft64(from[r], run.turn) & run.mask
			to[r+1] |= bits.RotateLeft64(from[r+1], run.turn) & run.mask
		}
	}
}

// moveTransposed overwrites src.
func moveTransposed(dst, src []tile, sources []int) {
	for k := range src {
		transpose64(&src[k])
	}
	for j, source := range sources {
		dst[j>>6][j&63] = src[source>>6][source&63]
	}
	for k := range dst {
		transpose64(&dst[k])
	}
}
