package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// narrow256 describes residues of one or two bytes for AVX2. The tiles take two terms at a time, each widened to 16 bits.
type narrow256 struct {
	size                                           int
	widen, add, subtract, larger, equal, broadcast func(...Op)
}

func narrowKernels256() {
	for _, n := range []narrow256{
		{1, VPMOVZXBD, VPADDB, VPSUBB, VPMAXUB, VPCMPEQB, VPBROADCASTB},
		{2, VPMOVZXWD, VPADDW, VPSUBW, VPMAXUW, VPCMPEQW, VPBROADCASTW},
	} {
		t := n.tile(VPMADDWD, VPADDD, func(_, _ reg.VecPhysical) {})
		t.generate()
		n.pack()
		n.vectors()
		if n.size == 1 {
			n.tiny()
			widen256()
		}
	}
}

// tiny has four terms to an element, and sums them two by two in 16 bits.
func (n narrow256) tiny() {
	t := n.tile(VPMADDUBSW, VPADDW, func(x, t reg.VecPhysical) {
		VPSRLD(U8(16), x, t)
		VPAND(words256(0xffff0000ffff), x, x)
		VPADDD(t, x, x)
	})
	t.name, t.doc = "mulTiny", "multiplies residues below 128, while the sums of half the terms stay below 2^16."
	t.generate()

	kernel("packTiny", "func(dst *uint32, rows *[4]*byte, n int)", "joins four rows of bytes, of whole vectors.")
	dst, list, column := arg("dst"), arg("rows"), copyOf(U32(0))
	var rows []reg.GPVirtual
	for i := range 4 {
		rows = append(rows, copyOf(at(list, 8*i)))
	}
	repeat(arg("n"), 8, func() {
		for i, row := range rows {
			if VPMOVZXBD(indexed(row, column), ymm(i)); i > 0 {
				VPSLLD(U8(8*i), ymm(i), ymm(i))
				VPOR(ymm(i), ymm(0), ymm(0))
			}
		}
		VMOVUPS(ymm(0), at(dst, 0))
		advance(8, column)
		advance(32, dst)
	})
	done()
}

func (n narrow256) name(job string) string { return fmt.Sprint(job, 8*n.size) }

// tile takes the two instructions of a step, and a way to finish a sum, given a spare register.
func (n narrow256) tile(multiply, add func(...Op), finish func(x, t reg.VecPhysical)) tile {
	x, q, p, reciprocal, keep, negate := ymm(0), ymm(1), ymm(2), ymm(3), ymm(4), ymm(5)
	// shorten is that of the tile for AVX-512.
	shorten := func() {
		VCVTDQ2PS(x, q)
		VMULPS(reciprocal, q, q)
		VCVTPS2DQ(q, q)
		VPMULLD(p, q, q)
		VPSUBD(q, x, x)
	}
	return tile{
		name: n.name("mul"), doc: "multiplies narrow residues, while the sums stay below 2^31.",
		rows: 6, vectors: 2, sums: 1, width: 32, lanes: 8, aBytes: 4, cBytes: n.size, unrolled: true,
		step: func(s body) {
			s.loadB(nil)
			for i := range s.rows {
				a, product := s.spare(2), s.spare(3)
				VPBROADCASTD(s.a(i), a)
				for j := range s.vectors {
					multiply(s.spare(j), a, product)
					add(product, s.sum(i, j, 0), s.sum(i, j, 0))
				}
			}
		},
		prepare: func(constants reg.GPVirtual) {
			VPBROADCASTD(at(constants, 0), p)
			VPBROADCASTD(at(constants, 8), reciprocal)
			VPBROADCASTQ(argMem("keep"), keep)
			VPBROADCASTQ(argMem("negate"), negate)
		},
		reduce: func(c, sums, count reg.GPVirtual) {
			repeat(count, 8, func() {
				VMOVUPS(at(sums, 0), x)
				finish(x, q)
				shorten()
				VPXOR(negate, x, x)
				VPSUBD(negate, x, x)
				n.widen(at(c, 0), q)
				VPAND(keep, q, q)
				VPSUBD(x, q, x)
				shorten()
				VPADDD(p, x, q)
				VPMINUD(q, x, x)
				VEXTRACTI128(U8(1), x, xmm(1))
				if VPACKUSDW(xmm(1), xmm(0), xmm(0)); n.size == 1 {
					VPACKUSWB(xmm(0), xmm(0), xmm(0))
					VMOVQ(xmm(0), at(c, 0))
				} else {
					VMOVUPS(xmm(0), at(c, 0))
				}
				advance(32, sums)
				advance(8*n.size, c)
			})
		},
	}
}

func widen256() {
	kernel("widen", "func(dst *uint16, src *byte, n int)", "converts a multiple of 16 bytes.")
	dst, src := arg("dst"), arg("src")
	repeat(arg("n"), 16, func() {
		VPMOVZXBW(at(src, 0), ymm(0))
		VMOVUPS(ymm(0), at(dst, 0))
		advance(16, src)
		advance(32, dst)
	})
	done()
}

func (n narrow256) pack() {
	kernel(n.name("pack"), "func(dst *uint32, low, high *byte, n int)", "joins two rows of residues, of whole vectors.")
	dst, low, high := arg("dst"), arg("low"), arg("high")
	repeat(arg("n"), 8, func() {
		n.widen(at(low, 0), ymm(0))
		n.widen(at(high, 0), ymm(1))
		VPSLLD(U8(16), ymm(1), ymm(1))
		VPOR(ymm(1), ymm(0), ymm(0))
		VMOVUPS(ymm(0), at(dst, 0))
		advance(8*n.size, low, high)
		advance(32, dst)
	})
	done()
}

func (n narrow256) vectors() {
	kernel(n.name("subtract"), "func(dst, a, b *byte, n int, p, negate uint64)", "is subtract for a multiple of 16 bytes of narrow residues.")
	dst, a, b, count := arg("dst"), arg("a"), arg("b"), arg("n")
	VMOVQ(arg("p"), xmm(3))
	n.broadcast(xmm(3), ymm(3))
	VPBROADCASTQ(argMem("negate"), ymm(4))
	step := func(register func(int) reg.VecPhysical) {
		x, y, t, p, negate := register(0), register(1), register(2), register(3), register(4)
		VMOVUPS(at(a, 0), x)
		VMOVUPS(at(b, 0), y)
		n.subtract(y, p, t)
		VPBLENDVB(negate, t, y, y)
		n.larger(x, y, t)
		n.equal(x, t, t)
		VPANDN(p, t, t)
		n.subtract(y, x, x)
		n.add(t, x, x)
		VMOVUPS(x, at(dst, 0))
		advance(int(x.Size()), dst, a, b)
	}
	half, end := newLabel("half"), newLabel("end")
	SUBQ(U8(16/n.size), count)
	JZ(LabelRef(half))
	repeat(count, 32/n.size, func() { step(ymm) })
	JNZ(LabelRef(end))
	Label(half)
	step(xmm)
	Label(end)
	done()
}
