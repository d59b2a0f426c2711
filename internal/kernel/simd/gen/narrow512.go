package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// narrow describes residues of one or two bytes. The tiles sum them with VNNI, four bytes of terms at a time.
type narrow struct {
	size                          int
	widen, shrink, toFloat, dot   func(...Op)
	load                          func(src, mask, dst Op)
	store, add, subtract, compare func(...Op)
	broadcast                     func(...Op)
}

func narrowKernels512() {
	for _, n := range []narrow{
		{1, VPMOVZXBD, VPMOVDB, VCVTDQ2PS, VPDPBUSD, VMOVDQU8_Z, VMOVDQU8, VPADDB, VPSUBB, VPCMPUB, VPBROADCASTB},
		{2, VPMOVZXWD, VPMOVDW, VCVTUDQ2PS, VPDPWSSD, VMOVDQU16_Z, VMOVDQU16, VPADDW, VPSUBW, VPCMPUW, VPBROADCASTW},
	} {
		t := n.tile()
		t.generate()
		n.pack()
		n.vectors()
	}
}

func (n narrow) name(job string) string { return fmt.Sprintf("%s%dx512", job, 8*n.size) }

// sixteen is a register of so many residues.
func (n narrow) sixteen(i int) reg.VecPhysical { return []reg.VecPhysical{xmm(i), ymm(i)}[n.size-1] }

// loadWide loads the residues under a mask into the 32-bit lanes of register i.
func (n narrow) loadWide(src Mem, mask Op, i int) {
	n.load(src, mask, n.sixteen(i))
	n.widen(n.sixteen(i), zmm(i))
}

// eachLanes walks count residues so many at a time, with the live lanes in K2.
func eachLanes(count reg.GPVirtual, lanes int, visit func()) {
	repeat(count, lanes, func() {
		KMOVQ(lowBits(count), reg.K2)
		visit()
	})
}

func (n narrow) tile() tile {
	x, q := zmm(0), zmm(1)
	// shorten subtracts about the nearest multiple of p. From 32 bits that leaves 13, and from those, p/2 at the most.
	shorten := func(toFloat func(...Op)) {
		toFloat(x, q)
		VMULPS(inverse, q, q)
		VCVTPS2DQ(q, q)
		VPMULLD(modulus, q, q)
		VPSUBD(q, x, x)
	}
	return tile{
		name: n.name("mul"), doc: "multiplies narrow residues. It reads whole vectors of b, whose bytes are signed.",
		rows: 6, vectors: 4, sums: 1, width: 64, lanes: 16, aBytes: 4, cBytes: n.size,
		step: func(s body) {
			s.loadB(nil)
			for i := range s.rows {
				a := s.spare(s.vectors + i%2)
				VPBROADCASTD(s.a(i), a)
				for j := range s.vectors {
					n.dot(s.spare(j), a, s.sum(i, j, 0))
				}
			}
		},
		prepare: func(constants reg.GPVirtual) {
			VPBROADCASTD(at(constants, 0), modulus)
			VPBROADCASTD(at(constants, 8), inverse)
			KMOVQ(argMem("keep"), reg.K3)
			KMOVQ(argMem("negate"), reg.K4)
		},
		reduce: func(c, sums, count reg.GPVirtual) {
			eachLanes(count, 16, func() {
				VMOVUPS(at(sums, 0), x)
				shorten(n.toFloat)
				KANDW(reg.K2, reg.K3, reg.K6)
				n.loadWide(at(c, 0), reg.K6, 2)
				VPSUBD(x, zmm(2), zmm(3))
				VPADDD(x, zmm(2), reg.K4, zmm(3))
				VMOVAPS(zmm(3), x)
				shorten(VCVTDQ2PS)
				VPADDD(modulus, x, q)
				VPMINUD(q, x, x)
				n.shrink(x, n.sixteen(0))
				n.store(n.sixteen(0), reg.K2, at(c, 0))
				advance(64, sums)
				advance(16*n.size, c)
			})
		},
	}
}

func (n narrow) pack() {
	kernel(n.name("pack"), "func(dst *uint32, rows *[4]*byte, n int, p uint64)",
		fmt.Sprintf("joins %d rows of residues, the first lowest. Bytes from 128 up are made negative. It writes whole vectors.", 4/n.size))
	dst, table := arg("dst"), arg("rows")
	var rows []Op
	for k := range 4 / n.size {
		rows = append(rows, copyOf(at(table, 8*k)))
	}
	VPBROADCASTB(arg("p").As32(), modulus)
	eachLanes(arg("n"), 16, func() {
		for k, row := range rows {
			if n.loadWide(at(row.(reg.Register), 0), reg.K2, k); k > 0 {
				VPSLLD(U8(8*n.size*k), zmm(k), zmm(k))
				VPORD(zmm(k), zmm(0), zmm(0))
			}
		}
		if n.size == 1 {
			VPMOVB2M(zmm(0), reg.K5)
			VPSUBB(modulus, zmm(0), reg.K5, zmm(0))
		}
		VMOVUPS(zmm(0), at(dst, 0))
		advance(16*n.size, rows...)
		advance(64, dst)
	})
	done()
}

func (n narrow) vectors() {
	const less = 1
	kernel(n.name("subtract"), "func(dst, a, b *byte, n int, p, negate uint64)", "is subtract512 for narrow residues.")
	dst, a, b := arg("dst"), arg("a"), arg("b")
	n.broadcast(arg("p").As32(), modulus)
	KMOVQ(argMem("negate"), reg.K4)
	eachLanes(arg("n"), 64/n.size, func() {
		x, y := zmm(0), zmm(1)
		n.load(at(a, 0), reg.K2, x)
		n.load(at(b, 0), reg.K2, y)
		n.subtract(y, modulus, reg.K4, y)
		n.compare(U8(less), y, x, reg.K5)
		n.subtract(y, x, x)
		n.add(modulus, x, reg.K5, x)
		n.store(x, reg.K2, at(dst, 0))
		advance(64, dst, a, b)
	})
	done()
}
