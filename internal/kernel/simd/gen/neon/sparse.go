package main

import (
	"fmt"
	"math"
)

func sparseRows() {
	kernel("combineRows", "func(dst, src *uint64, dstStride, srcStride int, starts *int, index *int32, values *uint64, rows *int32, count int, keep uint64, constants *uint64)")
	loadFloatConstants()
	radix, keep := v(28), v(12)
	constant(radix, math.Float64bits(0x1p32))
	sums, highs := span(0, 8), append(span(8, 4), span(24, 4)...)
	repeat(arg("count"), 1, func() {
		target, next, end, source := temp(), temp(), temp(), temp()
		do("ldrsw", target, post(arg("rows"), 4))
		do("add", source, arg("starts"), target, "lsl #3")
		do("ldp", next, end, at(source, 0))
		do("madd", target, target, arg("dstStride"), arg("dst"))
		load(sums, target, 0)
		spread(keep, arg("keep"))
		each("and 16b", sums, sums, keep)
		zero(highs)
		term, reduce := newLabel("term"), newLabel("reduce")
		do("cmp", next, end)
		do("b.ge", reduce)
		label(term)
		factor, products := v(12), span(22, 2)
		do("ldr", factor.low(8), fmt.Sprintf("[%s, %s, lsl #3]", arg("values"), next))
		do("ldrsw", source, fmt.Sprintf("[%s, %s, lsl #2]", arg("index"), next))
		do("madd", source, source, arg("srcStride"), arg("src"))
		for k := 0; k < len(sums); k += 2 {
			halves := span(14+k, 2) // of four residues: the low ones, and zeros
			do("ld2", halves.list("4s"), post(source, 32))
			each("umull 2d 2s s[0]", products[:1], halves, factor)
			each("umull2 2d 4s s[0]", products[1:], halves, factor)
			each("add 2d", sums[k:k+2], sums[k:k+2], products)
			each("usra 2d 2d #32", highs[k:k+2], products)
		}
		advance(imm(1), next)
		do("cmp", next, end)
		do("b.lt", term)
		label(reduce)
		for k := 0; k < len(sums); k += 4 {
			low, high := sums[k:k+4], highs[k:k+4]
			each("shl 2d 2d #32", scratchFor(low, 1), high)
			each("sub 2d", low, low, scratchFor(low, 1))
			each("ucvtf 2d", low, low)
			each("ucvtf 2d", high, high)
			each("fmul 2d", high, high, radix)
			centre(high)
			each("fadd 2d", low, low, high)
			centre(low)
			raise(low)
			each("fcvtzu 2d", low, low)
		}
		store(sums, target, 0)
	})
}
