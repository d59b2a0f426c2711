package main

import (
	"fmt"
	"math"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

func floatTiles256() {
	for _, t := range []tile{sumFloats256(), mulFloats256(), pointsTile256()} {
		t.generate()
	}
	for limbs := 1; limbs <= 3; limbs++ {
		split256(limbs)
	}
}

func floatTile256(name, doc string) tile {
	return tile{
		name: name, doc: doc, rows: 6, vectors: 2, sums: 1, width: 32, lanes: 4, aBytes: 8, cBytes: 8, unrolled: true,
		step: func(s body) {
			s.loadB(nil)
			for i := range s.rows {
				a := s.spare(2 + i%2)
				VBROADCASTSD(s.a(i), a)
				for j := range s.vectors {
					VFMADD231PD(s.spare(j), a, s.sum(i, j, 0))
				}
			}
		},
	}
}

func sumFloats256() tile {
	t := floatTile256("sumFloats", "sets c to a product of doubles, whatever the mode.")
	t.prepare = func(reg.GPVirtual) {}
	t.reduce = func(c, sums, _ reg.GPVirtual) {
		for j := range t.vectors {
			VMOVUPS(at(sums, 32*j), ymm(j))
			VMOVUPS(ymm(j), at(c, 32*j))
		}
	}
	return t
}

func mulFloats256() tile {
	var last laneMask
	t := floatTile256("mulFloats", "applies a product of doubles to words, modulo p < 2^31, while the sums stay below 2^53.")
	t.mask = last.set
	t.ahead = floatsAhead
	t.prepare = func(constants reg.GPVirtual) {
		loadFloatConstants(constants)
		VPBROADCASTQ(at(constants, 16), halfP)
		loadShortMode()
	}
	t.reduce = func(c, sums, count reg.GPVirtual) {
		x, old := ymm(0), ymm(4)
		last.update(c, count, old, func() {
			VMOVUPS(at(sums, 0), x)
			centre(x)
			VADDPD(rounder, x, x)
			applyShort(old, x)
			advance(32, sums)
		})
	}
	return t
}

// floatsAhead reads what simd.Constants.LookAhead has set.
func floatsAhead() (offset, stride reg.GPVirtual) {
	constants := arg("constants")
	return copyOf(at(constants, 8*3)), copyOf(at(constants, 8*4))
}

func split256(limbs int) {
	kernel(fmt.Sprint("split", limbs), "func(dst *float64, src *uint64, rows, runs, srcStride, rowStride, runStride, planeStride int, bits uint64)",
		fmt.Sprintf("cuts words into %d limbs, as simd.Split says. The strides are in bytes.", limbs))
	shift, mask := xmm(8), ymm(9)
	VMOVQ(argMem("bits"), shift)
	VMOVQ(lowBits(arg("bits")), xmm(9))
	VPBROADCASTQ(xmm(9), mask)
	planeStride, srcStride := arg("planeStride"), arg("srcStride")
	repeat(arg("rows"), 1, func() {
		dst, src := arg("dst"), arg("src")
		repeat(arg("runs"), 1, func() {
			PREFETCHT0(Mem{Base: src, Index: srcStride, Scale: 2}) // the rows are too short for the processor to foresee
			var planes [2][]reg.VecPhysical
			for half := range planes {
				VMOVUPS(at(src, 32*half), ymm(10*half+limbs-1))
				planes[half] = splitVector(10*half, limbs, shift, mask)
			}
			to := copyOf(dst)
			for k := range planes[0] {
				VMOVUPS(planes[0][k], at(to, 0))
				VMOVUPS(planes[1][k], at(to, 32))
				ADDQ(planeStride, to)
			}
			advance(64, src)
			ADDQ(argMem("runStride"), dst)
		})
		ADDQ(srcStride, argMem("src"))
		ADDQ(arg("rowStride"), argMem("dst"))
	})
	done()
}

// splitVector uses five registers from first on. It finds the words in the one for their top limb, and returns the planes.
func splitVector(first, limbs int, shift, mask reg.VecPhysical) []reg.VecPhysical {
	low, middle, top, even, atOne := ymm(first), ymm(first+1), ymm(first+limbs-1), ymm(first+3), ymm(first+4)
	for k := range limbs - 1 {
		VPAND(mask, top, ymm(first+k))
		VPSRLQ(shift, top, top)
		toFloat(ymm(first + k))
	}
	switch toFloat(top); limbs {
	case 1:
		return []reg.VecPhysical{top}
	case 2:
		VSUBPD(top, low, even)
		return []reg.VecPhysical{top, low, even}
	}
	VADDPD(top, low, even)
	VADDPD(middle, even, atOne)
	VSUBPD(middle, even, even)
	VFMSUB231PD(floats256(2), top, middle)
	VFMADD132PD(floats256(2), low, middle)
	return []reg.VecPhysical{top, low, even, atOne, middle}
}

// pointsTile256 takes each product apart at 2^51. Added to these numbers, the two parts are the low bits of doubles, and are summed as integers.
func pointsTile256() tile {
	const highBase, lowBase = 0x1.8p103, 0x1.8p52
	biases := []reg.VecPhysical{ymm(13), ymm(14)}
	return tile{
		name: "mulFloatPoints", doc: "is mulPoints512 on doubles. It cannot subtract.",
		rows: 2, vectors: 2, sums: 2, width: 32, lanes: 4, aBytes: 64, cBytes: 8,
		step: func(s body) {
			s.loadB(nil)
			for i := range s.rows {
				for j := range s.vectors {
					a, t := s.spare(4), s.spare(5)
					VMOVUPS(s.a(i).Offset(32*j), a)
					VMOVAPD(s.spare(2), t)
					VFMADD231PD(s.spare(j), a, t)
					VPADDQ(t, s.sum(i, j, 0), s.sum(i, j, 0))
					VSUBPD(t, s.spare(3), t)
					VFMADD231PD(s.spare(j), a, t)
					VPADDQ(t, s.sum(i, j, 1), s.sum(i, j, 1))
				}
			}
		},
		start: func(s body) {
			VMOVUPS(floats256(highBase), s.spare(2))
			VMOVUPS(floats256(highBase+lowBase), s.spare(3))
		},
		prepare: func(constants reg.GPVirtual) {
			loadFloatConstants(constants)
			VPBROADCASTQ(argMem("keep"), keepMask)
			for i, base := range []float64{highBase, lowBase} {
				bias := copyOf(U64(-math.Float64bits(base)))
				IMULQ(argMem("depth"), bias)
				BTCQ(U8(63), bias)
				VMOVQ(bias, xmm(0))
				VPBROADCASTQ(xmm(0), biases[i])
			}
		},
		reduce: func(c, sums, count reg.GPVirtual) {
			repeat(count, 4, func() {
				for i, bias := range biases {
					x, high := ymm(i), ymm(2)
					VPADDQ(at(sums, 32*i), bias, x)
					halvesToFloats(x, high, 0x1p63)
					centre(high)
					VADDPD(high, x, x)
				}
				x := ymm(0)
				centre(x)
				VMULPD(floats256(0x1p51), x, x)
				centre(x)
				VADDPD(ymm(1), x, x)
				VANDPD(at(c, 0), keepMask, ymm(1))
				VADDPD(ymm(1), x, x)
				centre(x)
				VMOVUPS(x, at(c, 0))
				advance(32, c)
				advance(64, sums)
			})
		},
	}
}
