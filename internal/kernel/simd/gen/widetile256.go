package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// These tiles sum products of a word by half a word, modulo 2^32 < p < 2^64. simd/wide.go has the method and its bounds.

// The registers of simd.WideConstants, in order.
var wideP, wideInverse, swappedP = ymm(8), ymm(9), ymm(10)

// lowHalves is the mask of VPBLENDD that takes them from its first operand.
const lowHalves = 0x55

func wideTiles256() {
	for _, t := range []tile{wideTile256(), widePointsTile256()} {
		t.generate()
	}
}

func prepareWide(constants reg.GPVirtual) {
	loadConstants(constants, wideP, wideInverse, swappedP)
	VMOVUPS(floats256(0x1p52), rounder)
	VPBROADCASTQ(argMem("keep"), keepMask)
}

// wideTile256 keeps three sums: of the low halves of the factors, of their high halves modulo 2^32, and the estimate.
func wideTile256() tile {
	var last laneMask
	return tile{
		name: "mulWide", doc: "multiplies simd.WideFactors by words. It cannot subtract.",
		rows: 2, vectors: 2, sums: 3, width: 32, lanes: 4, aBytes: 40, cBytes: 8, mask: last.set, apart: true,
		step: func(s body) {
			a, t := s.spare(2), s.spare(3)
			eachB := func(change func(b reg.VecPhysical)) {
				for j := range s.vectors {
					change(s.spare(j))
				}
			}
			addProducts := func(word, part int, add func(b, sum reg.VecPhysical)) {
				for i := range s.rows {
					VPBROADCASTQ(s.a(i).Offset(8*word), a)
					for j := range s.vectors {
						add(s.spare(j), s.sum(i, j, part))
					}
				}
			}
			whole := func(b, sum reg.VecPhysical) { VPMULUDQ(b, a, t); VPADDQ(t, sum, sum) }
			estimate := func(b, sum reg.VecPhysical) { VFMADD231PD(b, a, sum) }

			last.loadB(s, a)
			addProducts(0, 0, whole)
			addProducts(2, 1, func(b, sum reg.VecPhysical) { VPMULLD(b, a, t); VPADDD(t, sum, sum) })
			eachB(func(b reg.VecPhysical) { VPSRLQ(U8(32), b, b) })
			addProducts(1, 0, whole)
			VMOVUPS(floats256(0x1p52), t)
			eachB(func(b reg.VecPhysical) { halfToFloat(b, b, t) })
			addProducts(4, 2, estimate)
			last.loadB(s, a)
			eachB(func(b reg.VecPhysical) { halfToFloat(b, b, t) })
			addProducts(3, 2, estimate)
		},
		prepare: prepareWide,
		reduce: func(c, sums, count reg.GPVirtual) {
			sum, old := wideSum{ymm(0), ymm(1), ymm(2)}, ymm(4)
			last.update(c, count, old, func() {
				VMOVUPS(at(sums, 0), sum.low)
				VMOVUPS(at(sums, 32), sum.high)
				VMOVUPS(at(sums, 64), sum.estimate)
				sum.addTo(old)
				advance(96, sums)
			})
		},
	}
}

// widePointsTile256 has no prepared factor. So it sums the products by the two halves of b apart, and joins them modulo p.
// Those two sums share the register for the high halves of a.
func widePointsTile256() tile {
	return tile{
		name: "mulWidePoints", doc: "is mulWidePoints512, modulo p > 2^32. It cannot subtract.",
		rows: 1, vectors: 2, sums: 5, width: 32, lanes: 4, aBytes: 64, cBytes: 8,
		start: func(s body) { VMOVUPS(floats256(0x1p52), s.spare(5)) },
		step: func(s body) {
			for j := range s.vectors {
				a, b, upper, t, float, magic := s.spare(0), s.spare(1), s.spare(2), s.spare(3), s.spare(4), s.spare(5)
				VMOVUPS(s.a(0).Offset(32*j), a)
				VMOVUPS(at(s.b, 32*j), b)
				VPSHUFD(U8(0xf5), a, upper) // the high half, twice
				VPMULLD(b, upper, t)
				VPADDD(t, s.sum(0, j, 4), s.sum(0, j, 4))
				halfToFloat(a, float, magic)
				halfToFloat(upper, upper, magic)
				VFMADD231PD(floats256(0x1p32), upper, float)
				for half := range 2 {
					if half == 1 {
						VPSRLQ(U8(32), b, b)
					}
					VPMULUDQ(b, a, t)
					VPADDQ(t, s.sum(0, j, half), s.sum(0, j, half))
					halfToFloat(b, t, magic)
					VFMADD231PD(t, float, s.sum(0, j, 2+half))
				}
			}
		},
		prepare: prepareWide,
		reduce: func(c, sums, _ reg.GPVirtual) {
			for j := range 2 {
				sum, upper, t, old := wideSum{ymm(0), ymm(1), ymm(2)}, ymm(6), ymm(3), ymm(4)
				load := func(half int) {
					VMOVUPS(at(sums, 160*j+32*half), sum.low)
					VMOVUPS(at(sums, 160*j+32*(2+half)), sum.estimate)
					VMOVUPS(at(sums, 160*j+32*4), sum.high)
					VPAND(words256((1<<32-1)<<(32*half)), sum.high, sum.high)
				}
				load(1)
				sum.reduce(upper)
				load(0)
				VPSLLQ(U8(32), upper, t)
				VPADDQ(t, sum.low, sum.low)
				halfToFloat(upper, t, rounder)
				VFMADD231PD(floats256(0x1p32), t, sum.estimate)
				VPSRLQ(U8(32), upper, upper)
				halfToFloat(upper, t, rounder)
				VFMADD231PD(floats256(0x1p64), t, sum.estimate)
				VMOVUPS(at(c, 32*j), old)
				sum.addTo(old)
				VMOVUPS(old, at(c, 32*j))
			}
		},
	}
}

// halfToFloat converts the low half of each word, given 2^52 as a double.
func halfToFloat(src, dst, magic reg.VecPhysical) {
	VPBLENDD(U8(lowHalves), src, magic, dst)
	VSUBPD(magic, dst, dst)
}

// A wideSum is an integer that is low + 2^32·(both halves of high) modulo 2^64, and is near the estimate.
type wideSum struct{ low, high, estimate reg.VecPhysical }

// addTo sets old to the residue of the sum, plus old under keepMask.
func (s wideSum) addTo(old reg.VecPhysical) {
	VPAND(keepMask, old, old)
	VPADDQ(old, s.low, s.low)
	VPSRLQ(U8(12), old, old)
	VPOR(rounder, old, old)
	VSUBPD(rounder, old, old)
	VFMADD231PD(floats256(0x1p12), old, s.estimate)
	s.reduce(old)
}

// reduce sets dst to the residue. It overwrites the sum, and uses Y3 and Y5.
func (s wideSum) reduce(dst reg.VecPhysical) {
	const greater = 0x1e
	q, t, fraction := ymm(3), ymm(5), s.estimate
	VMOVAPD(rounder, q)
	VFMADD231PD(wideInverse, s.estimate, q)
	VSUBPD(rounder, q, t)
	VFMSUB132PD(wideInverse, t, fraction)
	VPXOR(rounder, q, q)

	VPMULUDQ(wideP, q, t)
	VPSUBQ(t, s.low, s.low)
	VPMULLD(swappedP, q, t)
	VPSUBD(t, s.high, s.high)
	VPSLLQ(U8(32), s.high, t)
	VPAND(words256(1<<64-1<<32), s.high, s.high)
	VPADDQ(t, s.low, s.low)
	VPADDQ(s.high, s.low, s.low)

	VMULPD(fraction, fraction, t)
	VCMPPD(U8(greater), floats256(1.0/16), t, t)
	VBLENDVPD(t, fraction, s.low, t) // has the sign of the remainder
	VPADDQ(wideP, s.low, q)
	VBLENDVPD(t, q, s.low, dst)
}
