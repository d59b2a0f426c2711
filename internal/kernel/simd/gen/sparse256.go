package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// sparseRows256 follows simd/sparse.go, which has the bounds.
func sparseRows256() {
	kernel("combineRows", "func(dst, src *uint64, dstStride, srcStride int, starts *int, index *int32, values *uint64, rows *int32, count int, keep uint64, constants *uint64)",
		"sets 16 lanes of each of the rows of dst to a sparse row times src, plus the old ones under keep.")
	loadFloatConstants(arg("constants"))
	src, stride, starts, index, values, rows := arg("src"), arg("srcStride"), arg("starts"), arg("index"), arg("values"), arg("rows")
	sums, highs := []reg.VecPhysical{ymm(0), ymm(1), ymm(2), ymm(3)}, []reg.VecPhysical{ymm(12), ymm(13), ymm(14), ymm(15)}
	factor, product, keep := ymm(4), ymm(5), ymm(8)
	VPBROADCASTQ(argMem("keep"), keep)
	repeat(arg("count"), 1, func() {
		target, next, end, source := GP64(), GP64(), GP64(), GP64()
		MOVLQSX(at(rows, 0), target)
		MOVQ(Mem{Base: starts, Index: target, Scale: 8}, next)
		MOVQ(Mem{Base: starts, Index: target, Scale: 8, Disp: 8}, end)
		IMULQ(argMem("dstStride"), target)
		ADDQ(argMem("dst"), target)
		for v := range sums {
			VPAND(at(target, 32*v), keep, sums[v])
			VPXOR(highs[v], highs[v], highs[v])
		}
		term, reduce := newLabel("term"), newLabel("reduce")
		CMPQ(next, end)
		JGE(LabelRef(reduce))
		Label(term)
		MOVLQSX(Mem{Base: index, Index: next, Scale: 4}, source)
		IMULQ(stride, source)
		VPBROADCASTQ(Mem{Base: values, Index: next, Scale: 8}, factor)
		for v := range sums {
			VPMULUDQ(Mem{Base: src, Index: source, Scale: 1, Disp: 32 * v}, factor, product)
			VPADDQ(product, sums[v], sums[v])
			VPSRLQ(U8(32), product, product)
			VPADDQ(product, highs[v], highs[v])
		}
		INCQ(next)
		CMPQ(next, end)
		JL(LabelRef(term))
		Label(reduce)
		for v, low := range sums {
			high := highs[v]
			VPSLLQ(U8(32), high, product)
			VPSUBQ(product, low, low)
			toFloat(low)
			VPOR(floats256(0x1p84), high, high)
			VSUBPD(floats256(0x1p84), high, high)
			centre(high)
			VADDPD(high, low, low)
			centre(low)
			raise(low)
			toWord(low)
			VMOVUPS(low, at(target, 32*v))
		}
		advance(4, rows)
	})
	done()
}
