package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// The registers that hold the words of simd.HalfWordConstants, in order, then the mode.
var (
	halfP, radix, radixQuotient, oneQuotient, keepMask, negateMask = ymm(8), ymm(9), ymm(10), ymm(11), ymm(12), ymm(13)
)

func primeTiles256() {
	narrow := primeTile256(1)
	narrow.name, narrow.doc = "mulNarrow256", "multiplies modulo p < 2^32 while the sums fit a word."
	narrow.rows = 6
	narrow.generate()

	middle := primeTile256(2)
	middle.name, middle.doc = "mulMiddle256", "multiplies modulo p < 2^32. It sums the products modulo 2^64, and their high halves apart."
	middle.rows = 3
	middle.generate()
}

func primeTile256(sums int) tile {
	return tile{
		vectors: 2, sums: sums, width: 32, lanes: 4, aBytes: 8, cBytes: 8,
		step: func(s body) {
			s.loadB(nil)
			a, product := s.spare(2), s.spare(3)
			for i := range s.rows {
				VPBROADCASTQ(s.a(i), a)
				for j := range s.vectors {
					VPMULUDQ(s.spare(j), a, product)
					VPADDQ(product, s.sum(i, j, 0), s.sum(i, j, 0))
					if sums == 2 {
						VPSRLQ(U8(32), product, product)
						VPADDQ(product, s.sum(i, j, 1), s.sum(i, j, 1))
					}
				}
			}
		},
		prepare: func(constants reg.GPVirtual) {
			loadConstants(constants, halfP, radix, radixQuotient, oneQuotient)
			VPBROADCASTQ(argMem("keep"), keepMask)
			VPBROADCASTQ(argMem("negate"), negateMask)
		},
		reduce: func(c, spilled, count reg.GPVirtual) {
			x, low := ymm(0), ymm(4)
			repeat(count, 4, func() {
				VMOVUPS(at(spilled, 0), x)
				if sums == 2 {
					high := ymm(5)
					VMOVUPS(at(spilled, 32), high)
					VPSLLQ(U8(32), high, low)
					VPSUBQ(low, x, low)
					VPSRLQ(U8(32), low, x)
					VPADDQ(high, x, x)
					reduceHalves()
					VPSLLQ(U8(32), x, x)
					VPBLENDD(U8(0x55), low, x, x)
				}
				reduceHalves()
				VPAND(at(c, 0), keepMask, low)
				subtractModulo256(low, x)
				VMOVUPS(low, at(c, 0))
				advance(32, c)
				advance(32*sums, spilled)
			})
		},
	}
}

// reduceHalves reduces Y0 modulo p < 2^32, each half by Shoup's method.
func reduceHalves() {
	x, high, q, t := ymm(0), ymm(1), ymm(2), ymm(3)
	VPSRLQ(U8(32), x, high)
	VPXOR(t, t, t)
	VPBLENDD(U8(0x55), x, t, x)
	for _, part := range [][2]reg.VecPhysical{{x, oneQuotient}, {high, radixQuotient}} {
		VPMULUDQ(part[1], part[0], q)
		VPSRLQ(U8(32), q, q)
		VPMULUDQ(halfP, q, q)
		VPADDQ(q, t, t)
	}
	VPMULUDQ(radix, high, high)
	VPADDQ(high, x, x)
	VPSUBQ(t, x, x)
	VPADDQ(halfP, halfP, q)
	for _, bound := range []reg.VecPhysical{q, halfP} {
		VPSUBQ(bound, x, t)
		VBLENDVPD(t, x, t, x)
	}
}

// subtractModulo256 sets x to x - y, or x + y under negateMask, modulo p < 2^63.
func subtractModulo256(x, y reg.VecPhysical) {
	t := ymm(3)
	VPSUBQ(y, halfP, t)
	VBLENDVPD(negateMask, t, y, y)
	VPSUBQ(y, x, x)
	VPADDQ(halfP, x, t)
	VBLENDVPD(x, t, x, x)
}
