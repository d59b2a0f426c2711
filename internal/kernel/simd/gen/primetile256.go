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
	plain := primeTile256(false)
	plain.name, plain.doc = "mulHalves", "multiplies modulo p < 2^32 while the sums fit a word."
	plain.generate()

	folded := primeTile256(true)
	folded.name, folded.doc = "mulFolded", "multiplies modulo p < 2^32. Before a sum can overflow, its high half moves to a sum of its own."
	folded.fold = func(s body, sum reg.VecPhysical, slot Mem) {
		VPSRLQ(U8(32), sum, s.spare(0))
		VPAND(words256(1<<32-1), sum, sum)
		VPADDQ(slot, s.spare(0), s.spare(0))
		VMOVUPS(s.spare(0), slot)
	}
	folded.generate()
}

func primeTile256(folded bool) tile {
	var last laneMask
	return tile{
		rows: 6, vectors: 2, sums: 1, width: 32, lanes: 4, aBytes: 8, cBytes: 8, mask: last.set, apart: true,
		step: func(s body) {
			a, product := s.spare(2), s.spare(3)
			s.loadB(func(src, _, dst Op) {
				VMOVUPS(last.slot, a)
				VPMASKMOVQ(src, a, dst)
			})
			for i := range s.rows {
				VPBROADCASTQ(s.a(i), a)
				for j := range s.vectors {
					VPMULUDQ(s.spare(j), a, product)
					VPADDQ(product, s.sum(i, j, 0), s.sum(i, j, 0))
				}
			}
		},
		prepare: func(constants reg.GPVirtual) {
			loadConstants(constants, halfP, radix, radixQuotient, oneQuotient)
			loadMode()
		},
		reduce: func(c, spilled, count reg.GPVirtual) {
			x, old := ymm(0), ymm(4)
			last.update(c, count, old, func() {
				if folded {
					VMOVUPS(at(spilled, 32), x)
					reduceHalves()
					VPSLLQ(U8(32), x, x)
					VPOR(at(spilled, 0), x, x)
					advance(64, spilled)
				} else {
					VMOVUPS(at(spilled, 0), x)
					advance(32, spilled)
				}
				reduceHalves()
				VPAND(keepMask, old, old)
				subtractModulo256(old, x)
			})
		},
	}
}

func loadMode() {
	VPBROADCASTQ(argMem("keep"), keepMask)
	VPBROADCASTQ(argMem("negate"), negateMask)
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
