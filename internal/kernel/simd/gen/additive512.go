package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// The additive transform works modulo x^64 + x^4 + x^3 + x + 1.

func additiveTransforms512() {
	additiveStage("forwardAdditive512", false)
	additiveStage("inverseAdditive512", true)
	shortAdditiveStage("forwardShortAdditive512", false)
	shortAdditiveStage("inverseShortAdditive512", true)
}

func additiveButterfly(inverse bool, low, high, w reg.VecPhysical) {
	if inverse {
		VPXORQ(low, high, high)
	}
	if addCarrierProduct(low, w, high); !inverse {
		VPXORQ(low, high, high)
	}
}

func shortAdditiveStage(name string, inverse bool) {
	kernel(name, "func(x *uint64, n, blocks int, factors, lanes *uint64)",
		"is the stage for halves shorter than a vector. Each 16 of the n words hold so many blocks.",
		"lanes has five permutations: to the low halves, the high halves and their factors, and back to the two vectors.")
	x, factors, blocks, lanes := arg("x"), arg("factors"), arg("blocks"), arg("lanes")
	low, high, w, out := zmm(0), zmm(1), zmm(2), zmm(8)
	permutation := func(i int) reg.VecPhysical { return zmm(9 + i) }
	for i := range 5 {
		VMOVUPS(at(lanes, 64*i), permutation(i))
	}
	KMOVB(lowBits(blocks).As32(), reg.K2)
	repeat(arg("n"), 16, func() {
		VMOVUPS(at(x, 0), low)
		VMOVUPS(low, high)
		VPERMT2Q(at(x, 64), permutation(0), low)
		VPERMT2Q(at(x, 64), permutation(1), high)
		VMOVDQU64_Z(at(factors, 0), reg.K2, w)
		VPERMQ(w, permutation(2), w)
		additiveButterfly(inverse, low, high, w)
		VMOVUPS(low, out)
		VPERMT2Q(high, permutation(3), out)
		VPERMT2Q(high, permutation(4), low)
		VMOVUPS(out, at(x, 0))
		VMOVUPS(low, at(x, 64))
		advance(128, x)
		LEAQ(Mem{Base: factors, Index: blocks, Scale: 8}, factors)
	})
	done()
}

func additiveStage(name string, inverse bool) {
	kernel(name, "func(x *uint64, blocks, half int, factors *uint64)", "joins the halves of each block of 2·half words, with one factor a block.")
	x, factors, half := arg("x"), arg("factors"), arg("half")
	SHLQ(U8(3), half)
	low, high, w := zmm(0), zmm(1), zmm(2)
	rest := arg("half")
	ANDQ(U32(7), rest)
	KMOVB(lowBits(rest).As32(), reg.K2)
	SHLQ(U8(3), rest)
	repeat(arg("blocks"), 1, func() {
		whole, part, next := newLabel("whole"), newLabel("part"), newLabel("next")
		left := copyOf(half)
		VPBROADCASTQ(at(factors, 0), w)
		SUBQ(rest, left)
		JZ(LabelRef(part))
		Label(whole)
		VMOVUPS(at(x, 0), low)
		VMOVUPS(indexed(x, half), high)
		additiveButterfly(inverse, low, high, w)
		VMOVUPS(low, at(x, 0))
		VMOVUPS(high, indexed(x, half))
		advance(64, x)
		SUBQ(U32(64), left)
		JG(LabelRef(whole))

		Label(part)
		TESTQ(rest, rest)
		JZ(LabelRef(next))
		VMOVDQU64_Z(at(x, 0), reg.K2, low)
		VMOVDQU64_Z(indexed(x, half), reg.K2, high)
		additiveButterfly(inverse, low, high, w)
		VMOVDQU64(low, reg.K2, at(x, 0))
		VMOVDQU64(high, reg.K2, indexed(x, half))
		ADDQ(rest, x)
		Label(next)
		ADDQ(half, x)
		advance(8, factors)
	})
	done()
}

// addCarrierProduct adds w·v to sum. It uses Z3 to Z7.
func addCarrierProduct(sum, w, v reg.VecPhysical) {
	const xorOfThree = 0x96
	even, odd, high, s, t := zmm(3), zmm(4), zmm(5), zmm(6), zmm(7)
	VPCLMULQDQ(U8(0x00), v, w, even)
	VPCLMULQDQ(U8(0x11), v, w, odd)
	VPUNPCKHQDQ(odd, even, high)
	VPUNPCKLQDQ(odd, even, even)
	// The top bit of high is zero, so only two of its multiples pass x^64 again.
	VPSRLQ(U8(60), high, s)
	VPSRLQ(U8(61), high, t)
	VPTERNLOGQ(U8(xorOfThree), s, t, high)
	VPADDQ(high, high, s)
	VPXORQ(high, s, s) // (x + 1)·high, and the tail is (x^3 + 1)(x + 1)
	VPSLLQ(U8(3), s, t)
	VPTERNLOGQ(U8(xorOfThree), s, t, even)
	VPXORQ(even, sum, sum)
}
