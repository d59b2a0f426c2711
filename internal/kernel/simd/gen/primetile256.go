package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// The registers that hold the first words of simd.HalfWordConstants, in order, then the mode.
var (
	halfP, radix, radixQuotient, oneQuotient, keepMask, negateMask = ymm(8), ymm(9), ymm(10), ymm(11), ymm(12), ymm(13)
)

// The places of the later words of simd.HalfWordConstants.
const capAt, scaleAt, shiftAt = 8 * 5, 8 * 6, 8 * 7

func primeTiles256() {
	for _, t := range []tile{halvesTile256(), halvesRow256(), halfPoints256("mulHalfPoints", 6, 2), halfPoints256("mulHalfPointsRow", 1, 8), foldedTile256()} {
		t.generate()
	}
}

// halfWordTile256 sums products of 32 bits by 32.
func halfWordTile256(name, doc string, last *laneMask) tile {
	return tile{
		name: name, doc: doc, rows: 6, vectors: 2, sums: 1, width: 32, lanes: 4, aBytes: 8, cBytes: 8, mask: last.set, apart: true,
		step: func(s body) {
			a, product := ymm(14), ymm(15)
			b := func(j int) Op { return s.spare(j) }
			if s.tile.rows > 1 {
				last.loadB(s, a)
			} else {
				b = last.operands(s, a)
			}
			for i := range s.rows {
				VPBROADCASTQ(s.a(i), a)
				for j := range s.vectors {
					VPMULUDQ(b(j), a, product)
					VPADDQ(product, s.sum(i, j, 0), s.sum(i, j, 0))
				}
			}
		},
	}
}

// halvesTile256 estimates the quotient of a sum within 1, from its top 52 bits. So the low halves are enough for the remainder.
func halvesTile256() tile {
	var last laneMask
	t := halfWordTile256("mulHalves", "multiplies modulo p < 2^31. Before a sum can overflow, it loses a multiple of p.", &last)
	t.unrolled = true
	t.ahead = func() (offset, stride reg.GPVirtual) {
		offset, stride = GP64(), arg("aStride")
		IMUL3Q(U32(t.rows), stride, offset)
		return offset, stride
	}
	t.relieve = func(s body) {
		VPBROADCASTQ(at(arg("constants"), capAt), s.spare(0))
		s.eachSum(func(slot int) {
			VPSUBD(s.spare(0), s.register(slot), s.spare(1))
			VPMINUD(s.spare(1), s.register(slot), s.register(slot))
		})
	}
	var p, scale, shift reg.VecPhysical
	load := func(constants reg.GPVirtual, first int) {
		p, scale, shift = ymm(first), ymm(first+1), ymm(first+2)
		VPBROADCASTQ(at(constants, 0), p)
		VPBROADCASTQ(at(constants, scaleAt), scale)
		VPBROADCASTQ(at(constants, shiftAt), shift)
	}
	multipleNear := func(x, q reg.VecPhysical) {
		magic := floats256(0x1p52)
		VPSRLVQ(shift, x, q)
		VPOR(magic, q, q)
		VSUBPD(magic, q, q)
		VFMADD213PD(magic, scale, q)
		VPMULUDQ(p, q, q)
	}
	t.prepare = func(constants reg.GPVirtual) {
		load(constants, int(halfP.PhysicalIndex()))
		loadShortMode()
	}
	t.reduce = func(c, sums, count reg.GPVirtual) {
		x, q, old := ymm(0), ymm(1), ymm(4)
		last.update(c, count, old, func() {
			VMOVUPS(at(sums, 0), x)
			multipleNear(x, q)
			VPSUBD(q, x, x)
			applyShort(old, x)
			advance(32, sums)
		})
	}
	// The old entry joins the sum before it is reduced, so that one correction is enough.
	t.direct = func(constants reg.GPVirtual) func(mode, reg.VecPhysical, Mem) {
		load(constants, 12)
		return func(mode mode, x reg.VecPhysical, c Mem) {
			q := ymm(15)
			switch mode {
			case addMode:
				VPADDQ(c, x, x)
			case subtractMode:
				VPSUBQ(c, p, q)
				VPADDQ(q, x, x)
			}
			if multipleNear(x, q); mode == subtractMode {
				VPSUBD(x, q, x)
			} else {
				VPSUBD(q, x, x)
			}
			VPADDD(p, x, q)
			VPMINUD(q, x, x)
			VPAND(words256(1<<32-1), x, x)
			VMOVUPS(x, c)
		}
	}
	return t
}

// halvesRow256 has its registers across one row, so that it reads b in long runs.
func halvesRow256() tile {
	t := halvesTile256()
	t.name, t.doc = "mulHalvesRow", "is mulHalves for one row."
	t.rows, t.vectors, t.unrolled, t.ahead = 1, 8, false, nil
	return t
}

// halfPoints256 reads each entry of a as two vectors, in place of broadcasting it.
func halfPoints256(name string, rows, vectors int) tile {
	t := halvesTile256()
	t.name, t.doc = name, "is mulPoints512 modulo p < 2^31."
	t.rows, t.vectors, t.aBytes = rows, vectors, 64
	t.apart, t.unrolled, t.ahead = false, false, nil
	t.step = func(s body) {
		held, product := ymm(14), ymm(15)
		add := func(i, j int, other Mem) {
			VPMULUDQ(other, held, product)
			VPADDQ(product, s.sum(i, j, 0), s.sum(i, j, 0))
		}
		for half := range min(2, s.vectors) {
			if rows == 1 {
				VMOVUPS(s.a(0).Offset(32*half), held)
				for j := half; j < s.vectors; j += 2 {
					add(0, j, at(s.b, 32*j))
				}
				continue
			}
			VMOVUPS(at(s.b, 32*half), held)
			for i := range s.rows {
				add(i, half, s.a(i).Offset(32*half))
			}
		}
	}
	return t
}

// loadShortMode is loadMode for applyShort. In place of negateMask, it has the sign of the product in each low half, and 0 in each high one.
func loadShortMode() {
	loadMode()
	VPAND(words256(2), negateMask, negateMask)
	VPSUBD(words256(1), negateMask, negateMask)
}

// applyShort applies x to old, modulo p < 2^31. The low halves of x are between -p and p, and the high ones do not count.
func applyShort(old, x reg.VecPhysical) {
	t := ymm(3)
	VPSIGND(negateMask, x, x)
	VPADDD(halfP, x, t)
	VPMINUD(t, x, x)
	VPAND(keepMask, old, old)
	VPADDD(x, old, old)
	VPSUBD(halfP, old, t)
	VPMINUD(t, old, old)
}

func foldedTile256() tile {
	var last laneMask
	t := halfWordTile256("mulFolded", "multiplies modulo p < 2^32. Before a sum can overflow, its high half moves to a sum of its own.", &last)
	t.fold = func(s body, sum reg.VecPhysical, slot Mem) {
		VPSRLQ(U8(32), sum, s.spare(0))
		VPAND(words256(1<<32-1), sum, sum)
		VPADDQ(slot, s.spare(0), s.spare(0))
		VMOVUPS(s.spare(0), slot)
	}
	t.prepare = func(constants reg.GPVirtual) {
		loadConstants(constants, halfP, radix, radixQuotient, oneQuotient)
		loadMode()
	}
	t.reduce = func(c, spilled, count reg.GPVirtual) {
		x, old := ymm(0), ymm(4)
		last.update(c, count, old, func() {
			VMOVUPS(at(spilled, 32), x)
			reduceHalves()
			VPSLLQ(U8(32), x, x)
			VPOR(at(spilled, 0), x, x)
			advance(64, spilled)
			reduceHalves()
			VPAND(keepMask, old, old)
			subtractModulo256(old, x)
		})
	}
	return t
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
