package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// The registers that hold the words of simd.PrimeConstants, in order.
var (
	modulus, inverse      = zmm(8), zmm(9)
	radix52, radix52OverP = zmm(10), zmm(11)
	radix96, radix96OverP = zmm(12), zmm(13)
	low44, sixteenth      = zmm(14), zmm(15)
	radix32OverP          = zmm(10) // of simd.FoldedConstants
)

func loadConstants(constants reg.GPVirtual, registers ...reg.VecPhysical) {
	for i, r := range registers {
		VPBROADCASTQ(at(constants, 8*i), r)
	}
}

func primeTiles512() {
	narrow := primeTile512(1)
	narrow.name, narrow.doc = "mulNarrow512", "multiplies modulo p < 2^26, with one IFMA a term."
	narrow.rows, narrow.vectors = 6, 4

	middle := primeTile512(2)
	middle.name, middle.doc = "mulMiddle512", "multiplies modulo p < 2^52, with two IFMA a term."
	middle.rows, middle.vectors = 4, 3

	wide := primeTile512(3)
	wide.name, wide.doc = "mulWide512", "multiplies modulo p < 2^64, with seven IFMA a term."
	wide.rows, wide.vectors = 4, 2
	wide.step = func(s body) { wideStep(s, func(src, dst Op) { VPBROADCASTQ(src, dst) }) }

	points := primeTile512(2)
	points.name, points.doc = "mulPoints512", "multiplies matrices whose entries are 8 residues modulo p < 2^52, lane by lane."
	points.rows, points.vectors, points.aBytes, points.mask = 4, 3, 64, nil
	points.step = func(s body) {
		s.loadB(nil)
		multiplyRows(s, func(src, dst Op) { VMOVUPS(src, dst) })
	}

	widePoints := primeTile512(3)
	widePoints.name, widePoints.doc = "mulWidePoints512", "is mulPoints512 modulo p < 2^64."
	widePoints.rows, widePoints.vectors, widePoints.aBytes, widePoints.mask = 4, 2, 64, nil
	widePoints.step = func(s body) { wideStep(s, func(src, dst Op) { VMOVUPS(src, dst) }) }

	for _, t := range []tile{narrow, foldedTile512(), middle, wide, points, widePoints} {
		t.generate()
	}
}

// primeTile512 sums in the given number of limbs of 52 bits.
func primeTile512(limbs int) tile {
	return tile{
		sums: limbs, width: 64, lanes: 8, aBytes: 8, cBytes: 8, mask: maskLast,
		step: func(s body) {
			s.loadB(VMOVDQU64_Z)
			multiplyRows(s, func(src, dst Op) { VPBROADCASTQ(src, dst) })
		},
		prepare: func(constants reg.GPVirtual) {
			if limbs == 1 {
				loadConstants(constants, modulus, inverse)
			} else {
				loadConstants(constants, modulus, inverse, radix52, radix52OverP, radix96, radix96OverP, low44, sixteenth)
			}
			KMOVQ(argMem("keep"), reg.K3)
			KMOVQ(argMem("negate"), reg.K4)
		},
		reduce: func(c, sums, count reg.GPVirtual) {
			eachMaskedWords(count, func() {
				VMOVUPS(at(sums, 0), zmm(0))
				reduceSum(limbs, at(sums, 0))
				subtractInto(c)
				advance(64*limbs, sums)
			})
		},
	}
}

// foldedTile512 adds whole products, on units that IFMA leaves idle. Before a sum can overflow, its high half moves to a sum of its own.
// The quotient of the two together is below 2^44, and so is estimated closely.
func foldedTile512() tile {
	t, low32 := primeTile512(1), zmm(31)
	t.name, t.doc = "mulFolded512", "multiplies modulo p < 2^32, with one product of half words a term."
	t.rows, t.vectors = 6, 4
	t.start = func(body) { VPBROADCASTQ(at(arg("constants"), 8*(foldTerms+1)), low32) }
	t.step = func(s body) {
		s.loadB(VMOVDQU64_Z)
		for i := range s.rows {
			a := s.spare(4)
			VPBROADCASTQ(s.a(i), a)
			for j := range s.vectors {
				VPMULUDQ(s.spare(j), a, s.spare(5+j%2))
				VPADDQ(s.spare(5+j%2), s.sum(i, j, 0), s.sum(i, j, 0))
			}
		}
	}
	t.fold = func(s body, sum reg.VecPhysical, slot Mem) {
		VPSRLQ(U8(32), sum, s.spare(0))
		VPANDQ(low32, sum, sum)
		VPADDQ(slot, s.spare(0), s.spare(0))
		VMOVUPS(s.spare(0), slot)
	}
	t.prepare = func(constants reg.GPVirtual) {
		loadConstants(constants, modulus, inverse, radix32OverP)
		KMOVQ(argMem("keep"), reg.K3)
		KMOVQ(argMem("negate"), reg.K4)
	}
	t.reduce = func(c, sums, count reg.GPVirtual) {
		x, q := zmm(0), zmm(1)
		eachMaskedWords(count, func() {
			VPSLLQ(U8(32), at(sums, 64), x)
			VPORQ(at(sums, 0), x, x)
			VCVTUQQ2PD(at(sums, 64), q)
			VCVTUQQ2PD(at(sums, 0), zmm(2))
			VMULPD(radix32OverP, q, q)
			VFMADD231PD(inverse, zmm(2), q)
			subtractQuotient()
			subtractInto(c)
			advance(128, sums)
		})
	}
	return t
}

func multiplyRows(s body, loadA func(src, dst Op)) {
	for i := range s.rows {
		a := s.spare(s.vectors + i%2)
		loadA(s.a(i), a)
		for j := range s.vectors {
			s.addProduct(i, j, a, s.spare(j))
		}
	}
}

func (s body) addProduct(i, j int, a, b reg.VecPhysical) {
	VPMADD52LUQ(b, a, s.sum(i, j, 0))
	if s.sums > 1 {
		VPMADD52HUQ(b, a, s.sum(i, j, 1))
	}
}

// wideStep splits each word at bit 52. IFMA ignores the top bits, so the word itself serves as its low limb.
func wideStep(s body, loadA func(src, dst Op)) {
	s.loadB(VMOVDQU64_Z)
	for j := range s.vectors {
		VPSRLQ(U8(52), s.spare(j), s.spare(2+j))
	}
	for i := range s.rows {
		aLow, aHigh := s.spare(4+i%2), s.spare(6+i%2)
		loadA(s.a(i), aLow)
		VPSRLQ(U8(52), aLow, aHigh)
		for j := range s.vectors {
			s.addWideProduct(i, j, aLow, aHigh, s.spare(j), s.spare(2+j))
		}
	}
}

func (s body) addWideProduct(i, j int, aLow, aHigh, bLow, bHigh reg.VecPhysical) {
	VPMADD52HUQ(bLow, aLow, s.sum(i, j, 1))
	VPMADD52HUQ(bHigh, aLow, s.sum(i, j, 2))
	VPMADD52LUQ(bLow, aLow, s.sum(i, j, 0))
	VPMADD52LUQ(bHigh, aLow, s.sum(i, j, 1))
	VPMADD52HUQ(bLow, aHigh, s.sum(i, j, 2))
	VPMADD52LUQ(bLow, aHigh, s.sum(i, j, 1))
	VPMADD52LUQ(bHigh, aHigh, s.sum(i, j, 2))
}

// reduceSum reduces a sum into Z0, which holds its first limb. The others follow that at spilled.
func reduceSum(limbs int, spilled Mem) {
	if limbs == 1 {
		reduceWord()
	} else {
		reduceLimbs([]Op{spilled.Offset(64), spilled.Offset(128)}[:limbs-1]...)
	}
}

// reduceWord reduces Z0. Its quotient is below 2^50, so the estimate is off by less than one.
func reduceWord() {
	x, q := zmm(0), zmm(1)
	VCVTUQQ2PD(x, q)
	VMULPD(inverse, q, q)
	subtractQuotient()
}

// subtractQuotient reduces Z0 modulo 2^64, given in Z1 its quotient within a half.
func subtractQuotient() {
	x, q := zmm(0), zmm(1)
	VCVTPD2QQ(q, q)
	VPMULLQ(modulus, q, q)
	VPSUBQ(q, x, x)
	VPADDQ(modulus, x, q)
	VPMINUQ(q, x, x)
}

// reduceLimbs reduces Z0 + t1·2^52 + t2·2^104 into Z0. It is given t1, and t2 if there is one.
//
// The sum is congruent to Z0 + u1·(2^52 mod p) + u2·(2^96 mod p) with u1, u2 < 2^44, whose
// quotient by p is below 2^46 and is estimated within 2^-4. The remainder for
// the nearest integer can need 65 bits. Where it is large, the rounding error
// of the quotient gives its sign; where it is small, its own top bit does.
func reduceLimbs(upper ...Op) {
	x, u1, u2, q, t, limbs := zmm(0), zmm(1), zmm(2), zmm(3), zmm(4), 1+len(upper)
	VMOVUPS(upper[0], u1)
	VPSRLQ(U8(44), u1, u2)
	VPANDQ(low44, u1, u1)
	if limbs == 3 {
		VPSLLQ(U8(8), upper[1], t)
		VPADDQ(t, u2, u2)
	}
	VCVTUQQ2PD(x, q)
	VMULPD(inverse, q, q)
	VCVTUQQ2PD(u1, t)
	VFMADD231PD(radix52OverP, t, q)
	VCVTUQQ2PD(u2, t)
	VFMADD231PD(radix96OverP, t, q)
	VPMULLQ(radix52, u1, u1)
	VPMULLQ(radix96, u2, u2)
	VPADDQ(u1, x, x)
	VPADDQ(u2, x, x)
	VCVTPD2QQ(q, t)
	VPMULLQ(modulus, t, t)
	VPSUBQ(t, x, x)
	if limbs < 3 {
		VPADDQ(modulus, x, t)
		VPMINUQ(t, x, x)
		return
	}
	const greater = 0x1e
	VREDUCEPD(U8(8), q, q) // q less its nearest integer
	VMULPD(q, q, t)
	VCMPPD(U8(greater), sixteenth, t, reg.K5)
	VPBLENDMQ(q, x, reg.K5, t)
	VPMOVQ2M(t, reg.K5)
	VPADDQ(modulus, x, reg.K5, x)
}

// subtractInto stores c - Z0 under K2 and moves on. K3 keeps c, else it counts as zero; K4 negates Z0 first.
func subtractInto(c reg.GPVirtual) {
	x, old := zmm(0), zmm(1)
	VPSUBQ(x, modulus, reg.K4, x)
	KANDB(reg.K2, reg.K3, reg.K6)
	VMOVDQU64_Z(at(c, 0), reg.K6, old)
	subtractModulo(old, x)
	VMOVDQU64(old, reg.K2, at(c, 0))
	advance(64, c)
}

// subtractModulo sets x to x - y, for x < p and y ≤ p.
func subtractModulo(x, y reg.VecPhysical) {
	const less = 1
	VPCMPUQ(U8(less), y, x, reg.K5)
	VPSUBQ(y, x, x)
	VPADDQ(modulus, x, reg.K5, x)
}
