package gf2k

import (
	"encoding/binary"
	"math"

	"github.com/popov/popov/internal/block/ints"
	"github.com/popov/popov/internal/block/strided"
	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/kernel/tuning"
	"github.com/popov/popov/internal/run/scratch"
)

type bytes = strided.Block[byte]

const lowBitOfEachByte = 0x0101010101010101

// multiplyBits serves GF(2), with 8 entries to a byte.
func (f *Field[E]) multiplyBits(mode strided.Mode, c, a, b strided.Block[E]) {
	left := operand[byte](a, 1, true)
	defer left.release()
	through(mode, c, b, 1, func(c, b bytes) {
		if f.affine != nil {
			multiplyBitsAffine(f.limits, mode, c, left.Block, b)
		} else {
			multiplyBitsPortable(mode, c, left.Block, b)
		}
	})
}

// load reads up to 8 bytes as a word.
func load(v []byte) uint64 {
	if len(v) >= 8 {
		return binary.LittleEndian.Uint64(v)
	}
	var word uint64
	for i, x := range v {
		word |= uint64(x) << (8 * i)
	}
	return word
}

// store writes as many bytes of a word as fit.
func store(v []byte, word uint64) {
	if len(v) >= 8 {
		binary.LittleEndian.PutUint64(v, word)
		return
	}
	for i := range v {
		v[i] = byte(word >> (8 * i))
	}
}

// gatherBits packs up to 8 entries into a byte.
func gatherBits(v []byte) byte { return byte(load(v) * 0x0102040810204080 >> 56) }

// spreadBits is the inverse of gatherBits.
func spreadBits(b byte) uint64 {
	return (uint64(b)*lowBitOfEachByte&0x8040201008040201 + 0x7f*lowBitOfEachByte) >> 7 & lowBitOfEachByte
}

func multiplyBitsAffine(limits *tuning.Thresholds, mode strided.Mode, c, a, b bytes) {
	result := scratch.Block[byte](ints.CeilDiv(c.Rows, 8), (c.Cols+7)&^7)
	packedProduct(limits, result, a, b)
	addUnpacked(mode, c, result)
	scratch.Put(result.Data)
}

// packedProduct sets result to ab, with 8 rows to a byte. It cuts a into 8×8 bit matrices, and packs b like the result.
func packedProduct(limits *tuning.Thresholds, result, a, b bytes) {
	const perEntry, perTerm = 0.1, 1.0 / 20_000 // nanoseconds
	depth := ints.CeilDiv(a.Cols, 8)
	right := scratch.Block[byte](depth, result.Cols)
	limits.Threads.For(depth, perEntry*float64(b.Rows)*float64(b.Cols), func(group int) {
		clear(right.Row(group))
		for k := 8 * group; k < min(8*group+8, b.Rows); k++ {
			raiseInto(reinterpret[uint64](right.Row(group)), b.Row(k), uint(k%8))
		}
	})
	limits.Threads.Ranges(result.Rows, float64(a.Rows)*float64(a.Cols)*(perEntry+perTerm*float64(b.Cols)), func(from, to int) {
		left := scratch.Block[[1]uint64](to-from, depth)
		for i := 8 * from; i < min(8*to, a.Rows); i++ {
			gatherRow(reinterpret[byte](left.Row(i/8 - from))[7-i%8:], 8, a.Row(i))
		}
		simd.Affine512.Multiply(strided.Set, new(result.RowRange(from, to)), &left, &right, math.MaxInt, &noConstants, limits)
		scratch.Put(left.Data)
	})
	scratch.Put(right.Data)
}

func addUnpacked(mode strided.Mode, c, packed bytes) {
	for i := range c.Rows {
		if mode == strided.Set {
			clear(c.Row(i))
		}
		addLowered(c.Row(i), reinterpret[uint64](packed.Row(i/8)), uint(i%8))
	}
}

func gatherRow(dst []byte, stride int, row []byte) {
	at := 0
	for ; len(row) >= 8; row, at = row[8:], at+stride {
		dst[at] = gatherBits(row[:8])
	}
	if len(row) > 0 {
		dst[at] = gatherBits(row)
	}
}

func raiseInto(words []uint64, row []byte, bit uint) {
	whole := len(row) / 8
	for j, word := range reinterpret[uint64](row) {
		words[j] |= word << (bit & 7)
	}
	if whole < len(words) {
		words[whole] |= load(row[8*whole:]) << bit
	}
}

func addLowered(row []byte, words []uint64, bit uint) {
	whole := reinterpret[uint64](row)
	for j, word := range words[:len(whole)] {
		whole[j] ^= word >> (bit & 7) & lowBitOfEachByte
	}
	if rest := row[8*len(whole):]; len(rest) > 0 {
		store(rest, load(rest)^words[len(whole)]>>bit&lowBitOfEachByte)
	}
}

// multiplyBitsPortable packs b and c along their rows, and adds rows of b from a table of sums of four.
func multiplyBitsPortable(mode strided.Mode, c, a, b bytes) {
	words := ints.CeilDiv(b.Cols, 64)
	result, sums := scratch.Block[uint64](c.Rows, words), scratch.Block[uint64](32, words)
	clear(result.Data)
	for k := 0; k < a.Cols; k += 8 {
		clear(sums.Data)
		for bit := range min(8, a.Cols-k) {
			table, step := sums.RowRange(bit/4*16, 32), 1<<(bit%4)
			gatherRow(reinterpret[byte](table.Row(step)), 1, b.Row(k+bit))
			for v := 1; v < step; v++ {
				addTwo(table.Row(step+v), table.Row(step), table.Row(v))
			}
		}
		for i := range c.Rows {
			chosen := int(gatherBits(a.Row(i)[k:]))
			addTwo(result.Row(i), sums.Row(chosen%16), sums.Row(16+chosen/16))
		}
	}
	for i := range c.Rows {
		if mode == strided.Set {
			clear(c.Row(i))
		}
		addSpread(c.Row(i), reinterpret[byte](result.Row(i)))
	}
	scratch.Put(result.Data)
	scratch.Put(sums.Data)
}

func addTwo(dst, a, b []uint64) {
	a, b = a[:len(dst)], b[:len(dst)]
	for j := range dst {
		dst[j] ^= a[j] ^ b[j]
	}
}

func addSpread(row, packed []byte) {
	for j := 0; j < len(row); j += 8 {
		store(row[j:], load(row[j:])^spreadBits(packed[j/8]))
	}
}
