package gf2

import "github.com/popov/popov/internal/storage/strided"

// multiplyThin is the method of the four Russians where a row of b is one word, so that nothing is laid out first.
func multiplyThin(mode strided.Mode, c, a, b *Block) {
	var sums [thinRows]uint64
	var tables [16][16]uint64
	for k := 0; k < a.Cols; k += 64 {
		depth := min(64, a.Cols-k)
		used := tables[:(depth+3)/4]
		for t := range used {
			var rows [4]uint64
			for r := range min(4, depth-4*t) {
				rows[r] = b.span.load((k+4*t+r)*b.Stride, b.Cols)
			}
			low, table := [4]uint64{0, rows[0], rows[1], rows[0] ^ rows[1]}, &used[t]
			for r, x := range &low {
				table[r], table[r+4], table[r+8], table[r+12] = x, x^rows[2], x^rows[3], x^rows[2]^rows[3]
			}
		}
		for i := range sums[:c.Rows] {
			sum, chosen := sums[i], a.span.load(i*a.Stride+k, depth)
			for t := range used {
				sum, chosen = sum^used[t][chosen&15], chosen>>4
			}
			sums[i] = sum
		}
	}
	shift, keep := c.shift(), ^uint64(0)
	if !c.isRegular() || shift+c.Cols > 64 {
		c.apply(mode, 0, strided.Over(sums[:], c.Rows, 1))
		return
	}
	if mode == strided.Set {
		keep = ^(lowBits(c.Cols) << shift)
	}
	for i, sum := range sums[:c.Rows] {
		word := c.span.word(i * c.Stride)
		*word = *word&keep ^ sum<<shift
	}
}

// thinRows is the most rows for multiplyThin. With more, the kernels repay their layouts.
const thinRows = 128
