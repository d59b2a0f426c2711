package main

import . "github.com/mmcloughlin/avo/build"

func primeVectors256() {
	kernel("subtract256", "func(dst, a, b *uint64, n int, p, negate uint64)",
		"is subtract512 for p < 2^63 and n a multiple of 4.")
	dst, a, b := arg("dst"), arg("a"), arg("b")
	VPBROADCASTQ(argMem("p"), halfP)
	VPBROADCASTQ(argMem("negate"), negateMask)
	repeat(arg("n"), 4, func() {
		VMOVUPS(at(a, 0), ymm(0))
		VMOVUPS(at(b, 0), ymm(1))
		subtractModulo256(ymm(0), ymm(1))
		VMOVUPS(ymm(0), at(dst, 0))
		advance(32, dst, a, b)
	})
	done()
}
