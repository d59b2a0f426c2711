package main

import (
	. "github.com/mmcloughlin/avo/build"
)

func realVectors256() {
	kernel("subtractReals", "func(dst, v *float64, n int, factor *float64)", "takes a multiple of v from dst, eight at a time.")
	dst, v := arg("dst"), arg("v")
	VBROADCASTSD(at(arg("factor"), 0), ymm(2))
	repeat(arg("n"), 8, func() {
		for k := range 2 {
			VMOVUPD(at(dst, 32*k), ymm(k))
			VFNMADD231PD(at(v, 32*k), ymm(2), ymm(k))
			VMOVUPD(ymm(k), at(dst, 32*k))
		}
		advance(64, dst, v)
	})
	done()

	kernel("dotReals", "func(sums, a, b *float64, n int)", "sets eight sums, each to that of every eighth product.")
	a, b := arg("a"), arg("b")
	for k := range 2 {
		VXORPD(ymm(k), ymm(k), ymm(k))
	}
	repeat(arg("n"), 8, func() {
		for k := range 2 {
			VMOVUPD(at(a, 32*k), ymm(2))
			VFMADD231PD(at(b, 32*k), ymm(2), ymm(k))
		}
		advance(64, a, b)
	})
	for k, sums := 0, arg("sums"); k < 2; k++ {
		VMOVUPD(ymm(k), at(sums, 32*k))
	}
	done()
}
