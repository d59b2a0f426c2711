package main

import (
	. "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/reg"
)

// eachWords walks the argument n, eight words at a time, with the live lanes in K2.
func eachWords(visit func()) {
	n := arg("n")
	repeat(n, 8, func() {
		KMOVB(lowBits(n).As32(), reg.K2)
		visit()
	})
	done()
}

func primeVectors512() {
	kernel("subtract512", "func(dst, a, b *uint64, n int, p, negate uint64)",
		"sets dst to a - b modulo p, or to a + b if negate is all ones.")
	dst, a, b := arg("dst"), arg("a"), arg("b")
	VPBROADCASTQ(arg("p"), modulus)
	KMOVQ(argMem("negate"), reg.K4)
	eachWords(func() {
		VMOVDQU64_Z(at(a, 0), reg.K2, zmm(0))
		VMOVDQU64_Z(at(b, 0), reg.K2, zmm(1))
		VPSUBQ(zmm(1), modulus, reg.K4, zmm(1))
		subtractModulo(zmm(0), zmm(1))
		VMOVDQU64(zmm(0), reg.K2, at(dst, 0))
		advance(64, dst, a, b)
	})

	kernel("reduce512", "func(x *uint64, n int, constants *uint64)",
		"reduces words below 2^50·p modulo p < 2^63.")
	x := arg("x")
	loadConstants(arg("constants"), modulus, inverse)
	eachWords(func() {
		VMOVDQU64_Z(at(x, 0), reg.K2, zmm(0))
		reduceWord()
		VMOVDQU64(zmm(0), reg.K2, at(x, 0))
		advance(64, x)
	})
}
