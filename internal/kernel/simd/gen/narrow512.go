package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

func narrowing512() {
	for _, size := range []int{1, 2} {
		narrowAlong(size)
		narrowDown(size)
	}
}

func narrowAlong(size int) {
	kernel(fmt.Sprintf("narrowAlong%d", 8*size), "func(dst *uint32, src *uint64, n int)", fmt.Sprintf("keeps the low %d bits of each word.", 8*size))
	dst, src := arg("dst"), arg("src")
	eachWords(func() {
		VMOVDQU64_Z(at(src, 0), reg.K2, zmm(0))
		map[int]func(...Op){1: VPMOVQB, 2: VPMOVQW}[size](zmm(0), xmm(0))
		map[int]func(...Op){1: VMOVDQU8, 2: VMOVDQU16}[size](xmm(0), reg.K2, at(dst, 0))
		advance(64, src)
		advance(8*size, dst)
	})
}

func narrowDown(size int) {
	kernel(fmt.Sprintf("narrowDown%d", 8*size), "func(dst *uint32, rows *[4]*uint64, n int, p uint64)",
		fmt.Sprintf("joins %d rows of residues, the first lowest. In 8 bits, those from 128 up are made negative.", 4/size))
	dst, table, offset := arg("dst"), arg("rows"), copyOf(U32(0))
	VPBROADCASTQ(arg("p"), modulus)
	VPBROADCASTQ(copyOf(U32(128)), zmm(2))
	eachWords(func() {
		VPXORQ(zmm(0), zmm(0), zmm(0))
		for k := range 4 / size {
			VMOVDQU64_Z(indexed(copyOf(at(table, 8*k)), offset), reg.K2, zmm(1))
			if size == 1 {
				VPTESTMQ(zmm(2), zmm(1), reg.K5)
				VPSUBB(modulus, zmm(1), zmm(3))
				VMOVDQA64(zmm(3), reg.K5, zmm(1))
			}
			VPSLLQ(U8(8*size*k), zmm(1), zmm(1))
			VPORQ(zmm(1), zmm(0), zmm(0))
		}
		VPMOVQD(zmm(0), ymm(0))
		VMOVDQU32(ymm(0), reg.K2, at(dst, 0))
		advance(64, offset)
		advance(32, dst)
	})
}
