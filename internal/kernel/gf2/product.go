package gf2

import (
	"math/bits"

	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/storage/scratch"
	"github.com/popov/popov/internal/storage/strided"
)

// Field is GF(2) with its kernels.
type Field struct{ simd.Setup }

func (f Field) hasAffine() bool { return f.Tier == simd.AVX512 && simd.HasGFNI && simd.HasVBMI }

// Rate is about the number of multiply-adds that Multiply does in a nanosecond.
func (f Field) Rate() float64 {
	switch {
	case f.hasAffine():
		return 12_000
	case f.Tier != simd.Portable:
		return 3500
	}
	return 1500
}

// Multiply applies the product ab to c. No block may be empty.
// If c is regular, no other thread may be writing the words that it touches.
func (f Field) Multiply(mode strided.Mode, c, a, b Block) {
	switch isLarge := 6*min(c.Rows, a.Cols) >= f.Limits.RepackSize; {
	case c.Rows*a.Cols <= fewEntries:
		multiplyInPlace(mode, &c, &a, &b)
		return
	case c.Cols <= 64 && c.Rows <= thinRows && (a.Cols <= 128 || !isLarge || !f.hasAffine()):
		multiplyThin(mode, &c, &a, &b)
		return
	case isLarge && f.hasAffine():
		f.multiplyAffine(mode, &c, &a, &b)
		return
	case isLarge && f.Tier != simd.Portable:
		multiplyNibbles(mode, &c, &a, &b)
		return
	}
	words := WordsFor(b.Cols)
	right, sums := scratch.Block[uint64](b.Rows, words), scratch.Block[uint64](c.Rows, words)
	b.extract(right)
	clear(sums.Data)
	if c.Rows >= f.Limits.RepackSize {
		addByTables(sums, &a, right)
	} else {
		addByRows(sums, &a, right)
	}
	c.apply(mode, 0, sums)
	scratch.Put(right.Data)
	scratch.Put(sums.Data)
}

// fewEntries is the most in a for multiplyInPlace.
const fewEntries = 16

// multiplyInPlace adds rows of b where they lie.
func multiplyInPlace(mode strided.Mode, c, a, b *Block) {
	for i := range c.Rows {
		sum := c.Row(i)
		if mode == strided.Set {
			Clear(sum)
		}
		for chosen := a.Row(i).Load(0); chosen != 0; chosen &= chosen - 1 {
			Add(sum, sum, b.Row(bits.TrailingZeros64(chosen)))
		}
	}
}

// addByRows is the twin of every product: it adds the rows of b that each row of a chooses.
func addByRows(sums strided.Block[uint64], a *Block, b strided.Block[uint64]) {
	for i := range a.Rows {
		sum, row := sums.Row(i), a.Row(i)
		for k := 0; k < a.Cols; k += 64 {
			for chosen := row.Load(k); chosen != 0; chosen &= chosen - 1 {
				xorWords(sum, sum, b.Row(k+bits.TrailingZeros64(chosen)))
			}
		}
	}
}

// addByTables is the method of the four Russians. Each pass tabulates the sums of four groups of rows of b, on a strip of its columns.
func addByTables(sums strided.Block[uint64], a *Block, b strided.Block[uint64]) {
	const strip, groups = 32, 4
	group := min(8, max(2, bits.Len(uint(a.Rows))-3))
	tables, chosen := scratch.Block[uint64](groups<<group, min(strip, b.Cols)), scratch.Get[uint64](a.Rows)
	for k := 0; k < a.Cols; k += groups * group {
		for i := range chosen {
			chosen[i] = a.Row(i).Load(k)
		}
		for j := 0; j < b.Cols; j += strip {
			width := min(strip, b.Cols-j)
			entry := func(t int, subset uint64) []uint64 {
				return tables.Data[(t<<group+int(subset&lowBits(group)))*tables.Stride:][:width]
			}
			for t := range groups {
				clear(entry(t, 0))
				for subset := uint64(1); subset < 1<<max(0, min(group, a.Cols-k-t*group)); subset++ {
					xorWords(entry(t, subset), entry(t, subset&(subset-1)), b.Row(k + t*group + bits.TrailingZeros64(subset))[j:])
				}
			}
			for i, x := range chosen {
				addFour(sums.Row(i)[j:j+width], entry(0, x), entry(1, x>>group), entry(2, x>>(2*group)), entry(3, x>>(3*group)))
			}
		}
	}
	scratch.Put(tables.Data)
	scratch.Put(chosen)
}

func addFour(dst, a, b, c, d []uint64) {
	a, b, c, d = a[:len(dst)], b[:len(dst)], c[:len(dst)], d[:len(dst)]
	for j := range dst {
		dst[j] ^= a[j] ^ b[j] ^ c[j] ^ d[j]
	}
}
