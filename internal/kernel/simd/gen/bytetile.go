package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

func byteTiles() {
	for _, t := range []tile{affineTile(), shuffleTile()} {
		t.generate()
	}
}

func affineTile() tile {
	return tile{
		name: "mulAffine512", doc: "multiplies 8×8 bit matrices by bytes with GFNI.",
		rows: 6, vectors: 4, sums: 1, width: 64, lanes: 64, aBytes: 8, cBytes: 1, mask: maskLast, unrolled: true,
		step: func(s body) {
			s.loadB(VMOVDQU8_Z)
			for i := range s.rows {
				a, product := s.spare(4+i%2), s.spare(6)
				VPBROADCASTQ(s.a(i), a)
				for j := range s.vectors {
					VGF2P8AFFINEQB(U8(0), a, s.spare(j), product)
					VPXORQ(product, s.sum(i, j, 0), s.sum(i, j, 0))
				}
			}
		},
		twoSteps: twoAffineSteps,
		prepare:  func(reg.GPVirtual) { KMOVQ(argMem("keep"), reg.K3) },
		reduce: func(c, sums, count reg.GPVirtual) {
			repeat(count, 64, func() {
				KMOVQ(lowBits(count), reg.K2)
				KANDQ(reg.K2, reg.K3, reg.K6)
				VMOVDQU8_Z(at(c, 0), reg.K6, zmm(0))
				VPXORQ(at(sums, 0), zmm(0), zmm(0))
				VMOVDQU8(zmm(0), reg.K2, at(c, 0))
				advance(64, c, sums)
			})
		},
	}
}

// twoAffineSteps adds two products at once. The spare registers hold half of each row of b at a time.
func twoAffineSteps(s body) {
	const sumOfThree = 0x96
	b := func(term, j int) reg.VecPhysical { return s.spare(2*term + j%2) }
	for first := 0; first < s.vectors; first += 2 {
		for term, row := range []Mem{at(s.b, 0), indexed(s.b, s.bStride)} {
			VMOVUPS(row.Offset(64*first), b(term, first))
			if src := row.Offset(64 * (first + 1)); first+2 == s.vectors {
				VMOVDQU8_Z(src, reg.K1, b(term, first+1))
			} else {
				VMOVUPS(src, b(term, first+1))
			}
		}
		for i := range s.rows {
			for term := range 2 {
				VPBROADCASTQ(s.a(i).Offset(8*term), s.spare(4+term))
			}
			for j := first; j < first+2; j++ {
				for term := range 2 {
					VGF2P8AFFINEQB(U8(0), s.spare(4+term), b(term, j), s.spare(6+term))
				}
				VPTERNLOGQ(U8(sumOfThree), s.spare(6), s.spare(7), s.sum(i, j, 0))
			}
		}
	}
}

func shuffleTile() tile {
	nibble := GLOBL("nibble", RODATA|NOPTR)
	for i := range 4 {
		DATA(8*i, U64(0x0f0f0f0f0f0f0f0f))
	}
	return tile{
		name: "mulShuffle", doc: "multiplies bytes by linear maps, each given as its values on the low and the high nibbles.",
		rows: 4, vectors: 2, sums: 1, width: 32, lanes: 32, aBytes: 32, cBytes: 1, unrolled: true,
		step: func(s body) {
			s.loadB(nil)
			for j := range s.vectors {
				VPSRLW(U8(4), s.spare(j), s.spare(2+j))
				VPAND(nibble, s.spare(j), s.spare(j))
				VPAND(nibble, s.spare(2+j), s.spare(2+j))
			}
			for i := range s.rows {
				for half := range 2 {
					table, product := s.spare(4+half), s.spare(6)
					VBROADCASTI128(s.a(i).Offset(16*half), table)
					for j := range s.vectors {
						VPSHUFB(s.spare(2*half+j), table, product)
						VPXOR(product, s.sum(i, j, 0), s.sum(i, j, 0))
					}
				}
			}
		},
		prepare: func(reg.GPVirtual) { VPBROADCASTQ(argMem("keep"), keepMask) },
		reduce: func(c, sums, count reg.GPVirtual) {
			repeat(count, 32, func() {
				VPAND(at(c, 0), keepMask, ymm(0))
				VPXOR(at(sums, 0), ymm(0), ymm(0))
				VMOVUPS(ymm(0), at(c, 0))
				advance(32, c, sums)
			})
		},
	}
}
