package main

import (
	. "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/reg"
)

func primeVectors256() {
	kernel("subtract", "func(dst, a, b *uint64, n int, p, negate uint64)", "is subtract512 for n a multiple of 4.")
	dst, a, b := arg("dst"), arg("a"), arg("b")
	x, y, t, top, flip, offset := ymm(0), ymm(1), ymm(2), ymm(3), ymm(4), ymm(5)
	VPBROADCASTQ(argMem("p"), halfP)
	VPBROADCASTQ(argMem("negate"), negateMask)
	VMOVUPS(words256(1<<63), top)
	VPXOR(negateMask, top, flip) // b xor this, plus the offset, is b or p - b with its top bit flipped
	VPSUBQ(negateMask, halfP, offset)
	VPAND(negateMask, offset, offset)
	repeat(arg("n"), 4, func() {
		VPXOR(at(a, 0), top, x)
		VPXOR(at(b, 0), flip, y)
		VPADDQ(offset, y, y)
		VPCMPGTQ(x, y, t)
		VPSUBQ(y, x, x)
		VPAND(halfP, t, t)
		VPADDQ(t, x, x)
		VMOVUPS(x, at(dst, 0))
		advance(32, dst, a, b)
	})
	done()

	inPlace256("reduce", "reduces words below 2^50·p modulo p < 2^50.", func(x reg.VecPhysical) {
		high := ymm(1)
		halvesToFloats(x, high, 0)
		centre(high)
		VADDPD(high, x, x)
		centre(x)
		raise(x)
		toWord(x)
	})
	inPlace256("toFloats", "converts words below 2^52.", toFloat)
	inPlace256("toWords", "converts them back.", toWord)
	inPlace256("toResidues", "converts the values of a transform to residues.", func(x reg.VecPhysical) {
		centre(x)
		raise(x)
		toWord(x)
	})
}

func inPlace256(name, doc string, change func(x reg.VecPhysical)) {
	kernel(name, "func(x *uint64, n int, constants *uint64)", doc+" n is a multiple of 4.")
	loadFloatConstants(arg("constants"))
	x := arg("x")
	repeat(arg("n"), 4, func() {
		VMOVUPS(at(x, 0), ymm(0))
		change(ymm(0))
		VMOVUPS(ymm(0), at(x, 0))
		advance(32, x)
	})
	done()
}
