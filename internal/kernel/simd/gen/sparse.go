package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// A sparseRows kernel sets 16 lanes of each of some rows of dst to a sparse row times src, plus the old ones under keep.
// simd/sparse.go has the bounds.
type sparseRows struct {
	name, doc string
	prepare   func(constants reg.GPVirtual)
	// start loads the sums from a row, add takes a term, and finish reduces and stores them.
	start, finish func(row reg.GPVirtual)
	add           func(factor, row Mem)
}

func (s sparseRows) generate() {
	kernel(s.name, "func(dst, src *uint64, dstStride, srcStride int, starts *int, index *int32, values *uint64, rows *int32, count int, keep uint64, constants *uint64)", s.doc)
	s.prepare(arg("constants"))
	src, stride, starts, index, values, rows := arg("src"), arg("srcStride"), arg("starts"), arg("index"), arg("values"), arg("rows")
	repeat(arg("count"), 1, func() {
		target, next, end, source := GP64(), GP64(), GP64(), GP64()
		MOVLQSX(at(rows, 0), target)
		MOVQ(Mem{Base: starts, Index: target, Scale: 8}, next)
		MOVQ(Mem{Base: starts, Index: target, Scale: 8, Disp: 8}, end)
		IMULQ(argMem("dstStride"), target)
		ADDQ(argMem("dst"), target)
		s.start(target)
		term, reduce := newLabel("term"), newLabel("reduce")
		CMPQ(next, end)
		JGE(LabelRef(reduce))
		Label(term)
		MOVLQSX(Mem{Base: index, Index: next, Scale: 4}, source)
		IMULQ(stride, source)
		s.add(Mem{Base: values, Index: next, Scale: 8}, indexed(src, source))
		INCQ(next)
		CMPQ(next, end)
		JL(LabelRef(term))
		Label(reduce)
		s.finish(target)
		advance(4, rows)
	})
	done()
}

func sparseRows256() {
	sums, highs := []reg.VecPhysical{ymm(0), ymm(1), ymm(2), ymm(3)}, []reg.VecPhysical{ymm(12), ymm(13), ymm(14), ymm(15)}
	factor, product, keep := ymm(4), ymm(5), ymm(8)
	sparseRows{
		name: "combineRows", doc: "takes 16 lanes of sparse rows times src, modulo p < 2^32.",
		prepare: func(constants reg.GPVirtual) {
			loadFloatConstants(constants)
			VPBROADCASTQ(argMem("keep"), keep)
		},
		start: func(row reg.GPVirtual) {
			for v := range sums {
				VPAND(at(row, 32*v), keep, sums[v])
				VPXOR(highs[v], highs[v], highs[v])
			}
		},
		add: func(value, row Mem) {
			VPBROADCASTQ(value, factor)
			for v := range sums {
				VPMULUDQ(row.Offset(32*v), factor, product)
				VPADDQ(product, sums[v], sums[v])
				VPSRLQ(U8(32), product, product)
				VPADDQ(product, highs[v], highs[v])
			}
		},
		finish: func(row reg.GPVirtual) {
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
				VMOVUPS(low, at(row, 32*v))
			}
		},
	}.generate()
}

func sparseRows512() {
	sparseLimbs512("combineNarrow512", "is combineRows modulo p < 2^26, with one IFMA a term.", 1).generate()
	sparseLimbs512("combineMiddle512", "is combineRows modulo p < 2^52, with two IFMA a term.", 2).generate()
}

func sparseLimbs512(name, doc string, limbs int) sparseRows {
	lows, highs, factor := []reg.VecPhysical{zmm(16), zmm(17)}, []reg.VecPhysical{zmm(18), zmm(19)}, zmm(20)
	return sparseRows{
		name: name, doc: doc,
		prepare: func(constants reg.GPVirtual) {
			loadConstants(constants, modulus, inverse, radix52, radix52OverP, radix96, radix96OverP, low44)
			KMOVQ(argMem("keep"), reg.K3)
		},
		start: func(row reg.GPVirtual) {
			for v := range lows {
				VMOVDQU64_Z(at(row, 64*v), reg.K3, lows[v])
				VPXORQ(highs[v], highs[v], highs[v])
			}
		},
		add: func(value, row Mem) {
			VPBROADCASTQ(value, factor)
			for v := range lows {
				if VPMADD52LUQ(row.Offset(64*v), factor, lows[v]); limbs == 2 {
					VPMADD52HUQ(row.Offset(64*v), factor, highs[v])
				}
			}
		},
		finish: func(row reg.GPVirtual) {
			for v := range lows {
				if VMOVAPS(lows[v], zmm(0)); limbs == 1 {
					reduceWord()
				} else {
					reduceLimbs(highs[v])
				}
				VMOVUPS(zmm(0), at(row, 64*v))
			}
		},
	}
}
