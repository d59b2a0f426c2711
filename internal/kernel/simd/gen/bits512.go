package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// These kernels convert between 8 rows of bits, one after another, and the layouts of mulAffine512. A square is
// a word whose byte 7-r is 8 bits of row r. Transposed, its byte j is column j, with row r in bit r.

func bitKernels512() {
	packBits("packSquares512", "cuts 8 rows of so many words, a multiple of 8, into squares.", false)
	packBits("packColumns512", "is packSquares512 with each square transposed.", true)

	kernel("unpackColumns512", "func(rows, packed *uint64, words int)", "is the inverse of packColumns512.")
	rows, packed, stride := arg("rows"), arg("packed"), rowBytes()
	loadBitTables(func(i int) int { return i%8*8 + i/8 })
	byteTable(reversal, func(i int) int { return i ^ 7 })
	repeat(arg("words"), 8, func() {
		for j := range 8 {
			VPERMB(at(packed, 64*j), reversal, zmm(j))
			VGF2P8AFFINEQB(U8(0), zmm(j), unitBytes, zmm(j))
			VPERMB(zmm(j), bytePlaces, zmm(j))
		}
		transposeWords()
		row := copyOf(rows)
		for r := range 8 {
			VMOVUPS(zmm(r), at(row, 0))
			ADDQ(stride, row)
		}
		advance(64, rows)
		advance(512, packed)
	})
	done()
}

var bytePlaces, reversal, unitBytes = zmm(16), zmm(17), zmm(18)

func wordPlaces(level, side int) reg.VecPhysical { return zmm(20 + 2*level + side) }

func rowBytes() reg.GPVirtual {
	stride := arg("words")
	SHLQ(U8(3), stride)
	return stride
}

func byteTable(dst reg.VecPhysical, source func(i int) int) {
	laneTable(dst, func(lane int) (word int) {
		for k := range 8 {
			word |= source(8*lane+k) << (8 * k)
		}
		return word
	})
}

func loadBitTables(byteSource func(i int) int) {
	byteTable(bytePlaces, byteSource)
	byteTable(unitBytes, func(i int) int { return 1 << (i % 8) })
	for level := range 3 {
		for side := range 2 {
			laneTable(wordPlaces(level, side), func(i int) int { return i>>level&1*8 + i&^(1<<level) + side<<level })
		}
	}
}

// transposeWords transposes Z0 to Z7 as 8×8 words, by swapping quarters at every scale.
func transposeWords() {
	for level := range 3 {
		for i := range 8 {
			if partner := zmm(i ^ 1<<level); i>>level&1 == 0 {
				VMOVAPS(zmm(i), zmm(8))
				VPERMT2Q(partner, wordPlaces(level, 0), zmm(i))
				VPERMT2Q(partner, wordPlaces(level, 1), zmm(8))
				VMOVAPS(zmm(8), partner)
			}
		}
	}
}

func packBits(name, doc string, transposed bool) {
	kernel(name, "func(packed, rows *uint64, words int)", doc)
	rows, packed, stride := arg("rows"), arg("packed"), rowBytes()
	loadBitTables(func(i int) int { return (7-i%8)*8 + i/8 })
	repeat(arg("words"), 8, func() {
		row := copyOf(rows)
		for r := range 8 {
			VMOVUPS(at(row, 0), zmm(r))
			ADDQ(stride, row)
		}
		transposeWords()
		for j := range 8 {
			if VPERMB(zmm(j), bytePlaces, zmm(j)); transposed {
				VGF2P8AFFINEQB(U8(0), zmm(j), unitBytes, zmm(j))
			}
			VMOVUPS(zmm(j), at(packed, 64*j))
		}
		advance(64, rows)
		advance(512, packed)
	})
	done()
}
