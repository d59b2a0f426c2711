package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// forwardFloats sets (Y0, Y1) to (Y0 + w·Y1, Y0 - w·Y1). Unless it is lazy, it centres Y0 first.
func forwardFloats(w floatFactor, lazy bool) {
	u, v, t := ymm(0), ymm(1), ymm(2)
	VMOVAPD(v, t)
	if w.times(t); !lazy {
		centre(u)
	}
	VSUBPD(t, u, v)
	VADDPD(t, u, u)
}

// inverseFloats sets (Y0, Y1) to (Y0 + Y1, w·(Y0 - Y1)). Unless it is lazy, it centres the sum.
func inverseFloats(w floatFactor, lazy bool) {
	u, v, t := ymm(0), ymm(1), ymm(2)
	VSUBPD(v, u, t)
	VADDPD(v, u, u)
	if w.times(t); !lazy {
		centre(u)
	}
	VMOVAPD(t, v)
}

func transforms256() {
	stage256("forwardStage", forwardFloats)
	stage256("inverseStage", inverseFloats)
	tail256("forwardTail", false)
	tail256("inverseTail", true)
	combine256()
	dotPoints256()
}

func stage256(name string, butterfly func(floatFactor, bool)) {
	kernel(name, "func(x *uint64, blocks, half int, factors, constants *uint64)", "is "+name+"512 on doubles.")
	loadFloatConstants(arg("constants"))
	x, factors, half, w := arg("x"), arg("factors"), arg("half"), floatFactor{ymm(12), ymm(13)}
	SHLQ(U8(3), half)
	repeat(arg("blocks"), 1, func() {
		w.broadcast(factors)
		repeat(copyOf(half), 64, func() {
			for offset := 0; offset < 64; offset += 32 {
				VMOVUPS(at(x, offset), ymm(0))
				VMOVUPS(indexed(x, half).Offset(offset), ymm(1))
				butterfly(w, false)
				VMOVUPS(ymm(0), at(x, offset))
				VMOVUPS(ymm(1), indexed(x, half).Offset(offset))
			}
			advance(64, x)
		})
		ADDQ(half, x)
		advance(16, factors)
	})
	done()
}

// tail256 makes a pass for each level, since one chain of three butterflies is too long for the processor to overlap with the next.
func tail256(name string, inverse bool) {
	kernel(name, "func(x *uint64, groups, runs, first int, factors, constants *uint64)",
		"is "+name+"512 on doubles, but keeps the values of a run in the order 0, 2, 4, 6, 1, 3, 5, 7.")
	loadFloatConstants(arg("constants"))
	w := floatFactor{ymm(12), ymm(13)}
	for pass := range 3 {
		level := pass
		if inverse {
			level = 2 - pass
		}
		x, factors := arg("x"), arg("first")
		SHLQ(U8(4+level), factors)
		ADDQ(argMem("factors"), factors)
		repeat(arg("groups"), 1, func() {
			w.spread(factors, level)
			repeat(arg("runs"), 1, func() {
				VMOVUPS(at(x, 0), ymm(0))
				if VMOVUPS(at(x, 32), ymm(1)); inverse {
					inverseFloats(w, pass == 0)
					deal256(level)
				} else {
					deal256(level)
					forwardFloats(w, pass < 2)
				}
				VMOVUPS(ymm(0), at(x, 0))
				VMOVUPS(ymm(1), at(x, 32))
				advance(64, x)
			})
			advance(16<<level, factors)
		})
	}
	done()
}

// deal256 makes the partners of a level face each other in Y0 and Y1, from the order of the level before. It is its own inverse.
func deal256(level int) {
	switch u, v, t := ymm(0), ymm(1), ymm(2); level {
	case 1:
		VPERM2F128(U8(0x31), v, u, t)
		VINSERTF128(U8(1), xmm(1), u, u)
		VMOVAPD(t, v)
	case 2:
		VUNPCKHPD(v, u, t)
		VUNPCKLPD(v, u, u)
		VMOVAPD(t, v)
	}
}

// spread loads the 2^level factors of a run, each across its lanes.
func (w floatFactor) spread(src reg.GPVirtual, level int) {
	even, odd := ymm(0), ymm(0)
	switch level {
	case 0:
		w.broadcast(src)
		return
	case 1:
		VMOVUPS(at(src, 0), even)
	case 2:
		odd = ymm(1)
		for i, r := range []reg.VecPhysical{even, odd} {
			VMOVUPS(at(src, 16*i), xmm(i))
			VINSERTF128(U8(1), at(src, 32+16*i), r, r)
		}
	}
	VUNPCKLPD(odd, even, w.value)
	VUNPCKHPD(odd, even, w.overP)
}

func combine256() {
	kernel("combine", "func(x, y *uint64, n int, a, b, constants *uint64)", "is combine512 on doubles.")
	loadFloatConstants(arg("constants"))
	x, y, a, b := arg("x"), arg("y"), floatFactor{ymm(12), ymm(13)}, floatFactor{ymm(14), ymm(15)}
	a.broadcast(arg("a"))
	b.broadcast(arg("b"))
	repeat(arg("n"), 4, func() {
		VMOVUPS(at(x, 0), ymm(0))
		VMOVUPS(at(y, 0), ymm(1))
		a.times(ymm(0))
		b.times(ymm(1))
		VADDPD(ymm(1), ymm(0), ymm(0))
		centre(ymm(0))
		raise(ymm(0))
		VMOVUPS(ymm(0), at(x, 0))
		advance(32, x, y)
	})
	done()
}

func dotPoints256() {
	kernel("dotPoints", "func(c, a, b *uint64, groups, terms, aStep, step, bStride int, constants *uint64)",
		"does the work of simd.DotPoints. The steps and the stride are in bytes.")
	loadFloatConstants(arg("constants"))
	c, a, b, bStride := arg("c"), arg("a"), arg("b"), arg("bStride")
	repeat(arg("groups"), 1, func() {
		left, right := copyOf(a), copyOf(b)
		VPXOR(ymm(0), ymm(0), ymm(0))
		VPXOR(ymm(1), ymm(1), ymm(1))
		repeat(arg("terms"), 1, func() {
			for half := range 2 {
				low, high := ymm(2), ymm(3)
				VMOVUPS(at(left, 32*half), low)
				VMULPD(at(right, 32*half), low, high)
				VFMSUB132PD(at(right, 32*half), high, low)
				centre(high)
				VADDPD(low, high, high)
				VADDPD(high, ymm(half), ymm(half))
			}
			advance(64, left)
			ADDQ(bStride, right)
		})
		for half := range 2 {
			centre(ymm(half))
			VMOVUPS(ymm(half), at(c, 32*half))
		}
		ADDQ(argMem("aStep"), a)
		ADDQ(argMem("step"), b)
		ADDQ(argMem("step"), c)
	})
	done()
}
