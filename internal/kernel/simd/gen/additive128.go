package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

func additiveTransforms128() {
	additiveStage128("forwardAdditive", false)
	additiveStage128("inverseAdditive", true)
}

func additiveStage128(name string, inverse bool) {
	kernel(name, "func(x *uint64, blocks, half int, factors *uint64)", "is "+name+"512, two words at a time.")
	x, factors, half := arg("x"), arg("factors"), arg("half")
	SHLQ(U8(3), half)
	low, high, w := xmm(0), xmm(1), xmm(2)
	butterflies := func(move func(src, dst Op), words int) {
		move(at(x, 0), low)
		if move(indexed(x, half), high); inverse {
			VPXOR(low, high, high)
		}
		if addCarrierProduct128(words); !inverse {
			VPXOR(low, high, high)
		}
		move(low, at(x, 0))
		move(high, indexed(x, half))
		advance(8*words, x)
	}
	repeat(arg("blocks"), 1, func() {
		lone, next, left := newLabel("lone"), newLabel("next"), copyOf(half)
		VMOVQ(at(factors, 0), w)
		SUBQ(U8(8), left)
		JZ(LabelRef(lone))
		repeat(left, 16, func() { butterflies(func(src, dst Op) { VMOVUPS(src, dst) }, 2) })
		JNZ(LabelRef(next))
		Label(lone)
		butterflies(VMOVQ, 1)
		Label(next)
		ADDQ(half, x)
		advance(8, factors)
	})
	RET()
}

// addCarrierProduct128 is addCarrierProduct on one or two words of X0, X2 and X1.
func addCarrierProduct128(words int) {
	sum, v, w, even, odd, high, t := xmm(0), xmm(1), xmm(2), xmm(3), xmm(3), xmm(5), xmm(6)
	if VPCLMULQDQ(U8(0x00), v, w, even); words == 2 {
		odd = xmm(4)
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
