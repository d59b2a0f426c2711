package gf2

import (
	"math"
	"math/bits"
	"unsafe"

	"github.com/popov/popov/internal/block/ints"
	"github.com/popov/popov/internal/block/strided"
	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/run/scratch"
)

// Field is GF(2) with its kernels.
type Field struct{ simd.Setup }

func (f Field) hasAffine() bool { return f.Tier == simd.AVX512 && simd.HasGFNI && simd.HasVBMI }

// Rate is about the number of multiply-adds that Multiply does in a nanosecond.
func (f Field) Rate() float64 {
	if f.hasAffine() {
		return 12_000
	}
	return 1500
}

// Multiply applies the product ab to c. No block may be empty. It reads b before it writes c.
func (f Field) Multiply(mode strided.Mode, c, a, b Block) {
	const tableRows = 48 // that repay tables of sums
	if f.hasAffine() && 6*min(c.Rows, a.Cols) >= f.Limits.RepackSize {
		f.multiplyAffine(mode, &c, &a, &b)
		return
	}
	words := WordsFor(b.Cols)
	right, sums := scratch.Block[uint64](b.Rows, words), scratch.Block[uint64](c.Rows, words)
	for k := range b.Rows {
		b.Row(k).Extract(right.Row(k), 0)
	}
	clear(sums.Data)
	if 48*c.Rows >= tableRows*f.Limits.RepackSize {
		addByTables(sums, &a, right)
	} else {
		addByRows(sums, &a, right)
	}
	for i := range c.Rows {
		apply(mode, c.Row(i), sums.Row(i))
	}
	scratch.Put(right.Data)
	scratch.Put(sums.Data)
}

func apply(mode strided.Mode, dst Vec, words []uint64) {
	if v := (Vec{words, 0, dst.Len}); mode == strided.Set {
		Copy(dst, v)
	} else {
		Add(dst, dst, v)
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

var noConstants simd.Constants

// multiplyAffine cuts a into 8×8 bit matrices, and lays out b and c with 8 rows to a byte.
func (f Field) multiplyAffine(mode strided.Mode, c, a, b *Block) {
	left, right := pack(a, simd.PackSquares512), pack(b, simd.PackColumns512)
	product := scratch.Block[uint64](left.Rows, right.Cols)
	asBlock := func(packed strided.Block[uint64]) *strided.Block[byte] {
		return &strided.Block[byte]{Data: asBytes(packed.Data), Rows: packed.Rows, Cols: c.Cols, Stride: 8 * packed.Stride}
	}
	squares := strided.Block[[1]uint64]{Data: unsafe.Slice((*[1]uint64)(left.Data), len(left.Data)), Rows: left.Rows, Cols: right.Rows, Stride: left.Stride}
	simd.Affine512.Multiply(strided.Set, asBlock(product), &squares, asBlock(right), math.MaxInt, &noConstants, f.Limits)

	rows, words := scratch.Block[uint64](8, product.Cols/8), WordsFor(c.Cols)
	for g := range product.Rows {
		simd.UnpackColumns512(rows.Data, product.Row(g))
		for i := 8 * g; i < min(8*g+8, c.Rows); i++ {
			apply(mode, c.Row(i), rows.Row(i % 8)[:words])
		}
	}
	for _, buffer := range [][]uint64{left.Data, right.Data, product.Data, rows.Data} {
		scratch.Put(buffer)
	}
}

// pack turns each 8 rows into one, in scratch memory. Missing rows are zero.
func pack(a *Block, convert func(dst, rows []uint64)) strided.Block[uint64] {
	words := WordsFor(a.Cols)
	rows := scratch.Block[uint64](8, (words+7)&^7)
	packed := scratch.Block[uint64](ints.CeilDiv(a.Rows, 8), len(rows.Data))
	for g := range packed.Rows {
		for r := range 8 {
			if 8*g+r < a.Rows {
				a.Row(8*g+r).Extract(rows.Row(r)[:words], 0)
			} else {
				clear(rows.Row(r))
			}
		}
		convert(packed.Row(g), rows.Data)
	}
	scratch.Put(rows.Data)
	return packed
}
