package gf2

import (
	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/scratch"
	"github.com/popov/popov/internal/storage/strided"
)

// multiplyNibbles is the method of the four Russians on the kernels, with tables small enough for the L1 cache.
func multiplyNibbles(mode strided.Mode, c, a, b *Block) {
	const mostRows = 1024 // whose words of a, and strip of the sums, stay in the L2 cache
	// Rows of an odd number of cache lines spread over the cache sets.
	lines := func(cols int) int { return simd.TableWords * (ints.CeilDiv(cols, 64*simd.TableWords) | 1) }
	depth, words, band := WordsFor(a.Cols), WordsFor(b.Cols), ints.CeilDiv(c.Rows, ints.CeilDiv(c.Rows, mostRows))
	left, right, sums := scratch.Block[uint64](a.Rows, depth|1), scratch.Block[uint64](64*depth, lines(b.Cols)), scratch.Block[uint64](band, lines(b.Cols))
	memory := scratch.Get[uint64](len(simd.SumTables{}))
	tables := (*simd.SumTables)(memory)
	a.extract(left)
	b.extract(right) // the rows after these are never chosen
	for first := 0; first < c.Rows; first += band {
		rows := min(band, c.Rows-first)
		clear(sums.Data)
		for j := 0; j < words; j += simd.TableWords {
			for k := range depth {
				tables.Fill(right.Data[64*k*right.Stride+j:], right.Stride)
				tables.Add(rows, sums.Data[j:], sums.Stride, left.Data[first*left.Stride+k:], left.Stride)
			}
		}
		c.apply(mode, first, sums.RowRange(0, rows))
	}
	for _, buffer := range [][]uint64{left.Data, right.Data, sums.Data, memory} {
		scratch.Put(buffer)
	}
}
