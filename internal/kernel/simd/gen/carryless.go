package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

func carrylessKernels() {
	for _, t := range []tile{carrylessTile(64), carrylessTile(32), carrylessTile(16)} {
		t.generate()
	}

	kernel("carryless", "func(a, b uint64) (high, low uint64)", "multiplies two polynomials over GF(2).")
	MOVQ(arg("a"), xmm(0))
	MOVQ(arg("b"), xmm(1))
	PCLMULQDQ(U8(0), xmm(1), xmm(0))
	high, low := GP64(), GP64()
	MOVQ(xmm(0), low)
	PEXTRQ(U8(1), xmm(0), high)
	Store(high, Return("high"))
	Store(low, Return("low"))
	RET()

	kernel("extendedFeatures", "func() (ecx uint32)", "returns that register of CPUID's leaf 7, which the processor must have.")
	MOVL(U32(7), reg.EAX)
	XORL(reg.ECX, reg.ECX)
	CPUID()
	Store(reg.ECX, Return("ecx"))
	RET()

	kernel("addCarrylessProduct", "func(dst, a *uint64, aLen int, b *uint64, bLen int)", "adds the product of two polynomials over GF(2) to dst.")
	dst, b := arg("dst"), arg("b")
	repeat(arg("bLen"), 1, func() {
		to, a := copyOf(dst), arg("a")
		x, product, carry, old := xmm(0), xmm(1), xmm(2), xmm(3)
		VMOVQ(at(b, 0), x)
		VPXOR(carry, carry, carry)
		addWord := func(word reg.VecPhysical) {
			VMOVQ(at(to, 0), old)
			VPXOR(word, old, old)
			VMOVQ(old, at(to, 0))
		}
		repeat(arg("aLen"), 1, func() {
			VMOVQ(at(a, 0), product)
			VPCLMULQDQ(U8(0), x, product, product)
			VPXOR(product, carry, carry)
			addWord(carry)
			VPSRLDQ(U8(8), product, carry)
			advance(8, to, a)
		})
		addWord(carry)
		advance(8, dst, b)
	})
	RET()
}

// carrylessTile sums 128-bit products, of even and of odd columns apart. It
// scales them by x^(64-k), so that one Barrett reduction of degree 64 serves every k.
func carrylessTile(width int) tile {
	t := tile{
		name: "mulCarryless512", doc: "multiplies over GF(2^k) with carry-less products.",
		rows: 4, vectors: 3, sums: 2, width: width, lanes: width / 8, aBytes: 8, cBytes: 8, mask: maskLast,
	}
	xor, or, masked := VPXORQ, VPORQ, VMOVDQU64_Z
	if width < 64 {
		t.name, t.rows, t.vectors, t.mask, masked = map[int]string{16: "mulCarryless", 32: "mulCarryless256"}[width], 3, 2, nil, nil
		xor = func(ops ...Op) { VPXOR(ops[0], ops[1], ops[2]) }
		or = func(ops ...Op) { VPOR(ops[0], ops[1], ops[2]) }
	}
	t.step = func(s body) {
		s.loadB(masked)
		a, product := s.spare(s.vectors), s.spare(s.vectors+1)
		for i := range s.rows {
			VPBROADCASTQ(s.a(i), a)
			for j := range s.vectors {
				for odd := range 2 {
					VPCLMULQDQ(U8(odd<<4), s.spare(j), a, product)
					xor(product, s.sum(i, j, odd), s.sum(i, j, odd))
				}
			}
		}
	}
	tail, quotient, up, down, keep := t.register(8), t.register(9), t.register(10), t.register(11), t.register(12)
	t.prepare = func(constants reg.GPVirtual) {
		loadConstants(constants, tail, quotient, up, down)
		VPBROADCASTQ(argMem("keep"), keep)
	}
	residues := func(sums reg.GPVirtual) reg.VecPhysical {
		q := t.register(2)
		for odd := range 2 {
			x := t.register(odd)
			VMOVUPS(at(sums, odd*width), x)
			VPSLLDQ(U8(8), x, q)
			VPSRLVQ(down, q, q)
			VPSLLVQ(up, x, x)
			or(q, x, x)
			VPCLMULQDQ(U8(0x01), quotient, x, q)
			xor(x, q, q)
			VPCLMULQDQ(U8(0x01), tail, q, q)
			xor(q, x, x)
		}
		VPUNPCKLQDQ(t.register(1), t.register(0), q)
		VPSRLVQ(up, q, q)
		advance(2*width, sums)
		return q
	}
	t.reduce = func(c, sums, count reg.GPVirtual) {
		old := t.register(3)
		if width < 64 {
			repeat(count, t.lanes, func() {
				VPAND(at(c, 0), keep, old)
				xor(residues(sums), old, old)
				VMOVUPS(old, at(c, 0))
				advance(width, c)
			})
			return
		}
		eachMaskedWords(count, func() {
			VPANDQ_Z(at(c, 0), keep, reg.K2, old)
			xor(residues(sums), old, old)
			VMOVDQU64(old, reg.K2, at(c, 0))
			advance(width, c)
		})
	}
	return t
}
