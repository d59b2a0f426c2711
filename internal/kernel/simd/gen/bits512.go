package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// These kernels convert between 8 rows of bits, stride bytes apart, and the layouts of mulAffine512. A square is
// a word whose byte 7-r is 8 bits of row r. Transposed, its byte j is column j, with row r in bit r.

func bitKernels512() {
	packBits("packSquares512", "cuts 8 rows of so many words, from bit shift on, into squares. It reads have words of each.", false)
	packBits("packColumns512", "is packSquares512 with each square transposed.", true)
	unpackBits()
	spreadBytes()
}

// spreadBytes has 8 bytes in every word, so that word k gets byte k of their 8 images. Then it transposes the bytes.
func spreadBytes() {
	kernel("spreadBytes512", "func(dst *uint64, src *byte, n int, matrices *[8]uint64)", "does the work of SpreadBytes512.")
	dst, src, x, matrices := arg("dst"), arg("src"), zmm(0), zmm(1)
	byteTable(bytePlaces, func(i int) int { return i%8*8 + i/8 })
	VMOVUPS(at(arg("matrices"), 0), matrices)
	repeat(arg("n"), 8, func() {
		VPBROADCASTQ(at(src, 0), x)
		VGF2P8AFFINEQB(U8(0), matrices, x, x)
		VPERMB(x, bytePlaces, x)
		VMOVUPS(x, at(dst, 0))
		advance(8, src)
		advance(64, dst)
	})
	done()
}

func unpackBits() {
	const keepOrClear, addSelected = 0xd0, 0x78 // a & (b | ^c), and a ^ b&c
	kernel("unpackColumns512", "func(rows, packed *uint64, stride, words int, first, last, keep uint64)",
		"is the inverse of packColumns512, for the bits from those of first in the first word to those of last in the last.",
		"It adds to them if keep is all ones.")
	rows, packed, stride, left := arg("rows"), arg("packed"), arg("stride"), arg("words")
	live, keep, old := zmm(9), zmm(10), zmm(11)
	loadBitTables(func(i int) int { return i%8*8 + i/8 })
	byteTable(reversal, func(i int) int { return i ^ 7 })
	VPBROADCASTQ(argMem("keep"), keep)
	allOnes := func() { VPTERNLOGQ(U8(0xff), live, live, live) }
	allOnes()
	KMOVB(copyOf(U32(1)).As32(), reg.K3)
	VPBROADCASTQ(argMem("first"), reg.K3, live)
	repeat(left, 8, func() {
		lanes := lowBits(left)
		KMOVB(lanes.As32(), reg.K2)
		lastLane := copyOf(lanes)
		SHRQ(U8(1), lastLane)
		XORQ(lanes, lastLane)
		KMOVB(lastLane.As32(), reg.K3)
		VPANDQ_BCST(argMem("last"), live, reg.K3, live)
		for j := range 8 {
			VPERMB(at(packed, 64*j), reversal, zmm(j))
			VGF2P8AFFINEQB(U8(0), zmm(j), unitBytes, zmm(j))
			VPERMB(zmm(j), bytePlaces, zmm(j))
		}
		transposeWords()
		row := copyOf(rows)
		for r := range 8 {
			VMOVDQU64_Z(at(row, 0), reg.K2, old)
			VPTERNLOGQ(U8(keepOrClear), live, keep, old)
			VPTERNLOGQ(U8(addSelected), live, zmm(r), old)
			VMOVDQU64(old, reg.K2, at(row, 0))
			ADDQ(stride, row)
		}
		allOnes()
		advance(64, rows)
		advance(512, packed)
	})
	done()
}

var bytePlaces, reversal, unitBytes = zmm(16), zmm(17), zmm(18)

func wordPlaces(level, side int) reg.VecPhysical { return zmm(20 + 2*level + side) }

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
	kernel(name, "func(packed, rows *uint64, stride, words, have, shift int)", doc)
	rows, packed, stride, have := arg("rows"), arg("packed"), arg("stride"), arg("have")
	down, up, next := zmm(9), zmm(10), zmm(11)
	rest := copyOf(U32(64))
	SUBQ(argMem("shift"), rest)
	VPBROADCASTQ(argMem("shift"), down)
	VPBROADCASTQ(rest, up)
	loadBitTables(func(i int) int { return (7-i%8)*8 + i/8 })
	repeat(arg("words"), 8, func() {
		row, lanes := copyOf(rows), lowBits(have)
		KMOVB(lanes.As32(), reg.K2)
		SHRQ(U8(1), lanes)
		KMOVB(lanes.As32(), reg.K3)
		SUBQ(U32(8), have)
		for r := range 8 {
			VMOVDQU64_Z(at(row, 0), reg.K2, zmm(r))
			VMOVDQU64_Z(at(row, 8), reg.K3, next)
			VPSRLVQ(down, zmm(r), zmm(r))
			VPSLLVQ(up, next, next)
			VPORQ(next, zmm(r), zmm(r))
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
