package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

func additiveTransforms() {
	additiveStage128("forwardAdditive", false)
	additiveStage128("inverseAdditive", true)
	additiveStage256("forwardAdditive256", false)
	additiveStage256("inverseAdditive256", true)
}

func additiveStage256(name string, inverse bool) {
	kernel(name, "func(x *uint64, blocks, half int, factors *uint64)", "is the same for halves of whole vectors, with VPCLMULQDQ.")
	x, factors, half := arg("x"), arg("factors"), arg("half")
	SHLQ(U8(3), half)
	repeat(arg("blocks"), 1, func() {
		VPBROADCASTQ(at(factors, 0), ymm(2))
		repeat(copyOf(half), 32, func() { butterflies(inverse, x, half, 4) })
		ADDQ(half, x)
		advance(8, factors)
	})
	done()
}

// butterflies takes 1, 2 or 4 words of each half, with the factor in register 2, and moves on.
func butterflies(inverse bool, x, half reg.GPVirtual, words int) {
	register, move := xmm, func(src, dst Op) { VMOVUPS(src, dst) }
	switch words {
	case 1:
		move = VMOVQ
	case 4:
		register = ymm
	}
	low, high := register(0), register(1)
	move(at(x, 0), low)
	if move(indexed(x, half), high); inverse {
		VPXOR(low, high, high)
	}
	if addCarrierProductVEX(register, words); !inverse {
		VPXOR(low, high, high)
	}
	move(low, at(x, 0))
	move(high, indexed(x, half))
	advance(8*words, x)
}

func additiveStage128(name string, inverse bool) {
	kernel(name, "func(x *uint64, blocks, half int, factors *uint64)", "is "+name+"512, two words at a time.")
	x, factors, half := arg("x"), arg("factors"), arg("half")
	SHLQ(U8(3), half)
	repeat(arg("blocks"), 1, func() {
		lone, next, left := newLabel("lone"), newLabel("next"), copyOf(half)
		VMOVQ(at(factors, 0), xmm(2))
		SUBQ(U8(8), left)
		JZ(LabelRef(lone))
		repeat(left, 16, func() { butterflies(inverse, x, half, 2) })
		JNZ(LabelRef(next))
		Label(lone)
		butterflies(inverse, x, half, 1)
		Label(next)
		ADDQ(half, x)
		advance(8, factors)
	})
	RET()
}

// addCarrierProductVEX is addCarrierProduct without AVX-512, on so many words of the registers 0, 2 and 1.
func addCarrierProductVEX(register func(int) reg.VecPhysical, words int) {
	sum, v, w, even, odd, high, t := register(0), register(1), register(2), register(3), register(3), register(5), register(6)
	if VPCLMULQDQ(U8(0x00), v, w, even); words > 1 {
		odd = register(4)
		VPCLMULQDQ(U8(0x10), v, w, odd)
	}
	VPUNPCKHQDQ(odd, even, high)
	VPUNPCKLQDQ(odd, even, even)
	VPXOR(even, sum, sum)
	VPSRLQ(U8(60), high, t)
	VPSRLQ(U8(61), high, even)
	VPXOR(t, high, high)
	VPXOR(even, high, high)
	VPADDQ(high, high, t)
	VPXOR(t, high, high)
	VPSLLQ(U8(3), high, t)
	VPXOR(high, sum, sum)
	VPXOR(t, sum, sum)
}
