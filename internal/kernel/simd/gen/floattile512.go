package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

func floatTiles512() {
	for _, t := range []tile{mulFloats512(), sumFloats512()} {
		t.generate()
	}
}

// floatTile512 is for processors that run more FMA than IFMA in a cycle. It takes b as simd.Split leaves it, so each vector is in a run of its own.
func floatTile512(name, doc string) tile {
	var run, threeRuns reg.GPVirtual
	return tile{
		name: name, doc: doc, rows: 6, vectors: 4, sums: 1, width: 64, lanes: 8, aBytes: 8, cBytes: 8, unrolled: true,
		start: func(body) {
			run, threeRuns = arg("bPanel"), GP64()
			SHRQ(U8(2), run)
			LEAQ(Mem{Base: run, Index: run, Scale: 2}, threeRuns)
		},
		step: func(s body) {
			for j, src := range []Mem{at(s.b, 0), indexed(s.b, run), {Base: s.b, Index: run, Scale: 2}, indexed(s.b, threeRuns)}[:s.vectors] {
				VMOVUPS(src, s.spare(j))
			}
			for i := range s.rows {
				a := s.spare(4 + i%2)
				VBROADCASTSD(s.a(i), a)
				for j := range s.vectors {
					VFMADD231PD(s.spare(j), a, s.sum(i, j, 0))
				}
			}
		},
	}
}

func mulFloats512() tile {
	t := floatTile512("mulFloats512", "is mulFloats, with the constants of mulNarrow512.")
	t.ahead, t.prepare = floatsAhead, primeTile512(1).prepare
	t.reduce = func(c, sums, count reg.GPVirtual) {
		eachMaskedWords(count, func() {
			VCVTPD2QQ(at(sums, 0), zmm(0))
			VMULPD(at(sums, 0), inverse, zmm(1))
			subtractQuotient()
			subtractInto(c)
			advance(64, sums)
		})
	}
	return t
}

func sumFloats512() tile {
	t := floatTile512("sumFloats512", "is sumFloats.")
	t.prepare = func(reg.GPVirtual) {}
	t.reduce = func(c, sums, count reg.GPVirtual) {
		repeat(count, 8, func() {
			VMOVUPS(at(sums, 0), zmm(0))
			VMOVUPS(zmm(0), at(c, 0))
			advance(64, c, sums)
		})
	}
	return t
}
