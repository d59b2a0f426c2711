package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// The transforms work modulo p < 2^50 with Harvey's lazy butterflies: values
// stay below 4p going forward and below 2p going back. A factor is two words,
// w and ⌊w·2^64/p⌋.

var twiceP, minusP, low52 = zmm(9), zmm(10), zmm(11)

type factor struct{ value, quotient reg.VecPhysical }

func newFactor(i int) factor { return factor{zmm(16 + 2*i), zmm(17 + 2*i)} }

func (w factor) broadcast(src reg.GPVirtual) {
	VPBROADCASTQ(at(src, 0), w.value)
	VPBROADCASTQ(at(src, 8), w.quotient)
	VPSRLQ(U8(12), w.quotient, w.quotient)
}

// times sets dst to w·x, below 2p, for x < 2^52.
func (w factor) times(x, dst reg.VecPhysical) {
	q := zmm(7)
	VPXORQ(q, q, q)
	VPXORQ(dst, dst, dst)
	VPMADD52HUQ(w.quotient, x, q)
	VPMADD52LUQ(w.value, x, dst)
	VPMADD52LUQ(minusP, q, dst)
	VPANDQ(low52, dst, dst)
}

// lower subtracts bound from x where it can.
func lower(x, bound reg.VecPhysical) {
	VPSUBQ(bound, x, zmm(6))
	VPMINUQ(zmm(6), x, x)
}

func loadTransformConstants() {
	p := arg("p")
	VPBROADCASTQ(p, modulus)
	VPADDQ(modulus, modulus, twiceP)
	NEGQ(p)
	VPBROADCASTQ(p, minusP)
	VPBROADCASTQ(copyOf(U64(1<<52-1)), low52)
}

// forwardButterfly sets (Z0, Z1) to (Z0 + w·Z1, Z0 - w·Z1).
func forwardButterfly(w factor) {
	u, v, t := zmm(0), zmm(1), zmm(2)
	w.times(v, t)
	lower(u, twiceP)
	VPADDQ(twiceP, u, v)
	VPADDQ(t, u, u)
	VPSUBQ(t, v, v)
}

// inverseButterfly sets (Z0, Z1) to (Z0 + Z1, w·(Z0 - Z1)).
func inverseButterfly(w factor) {
	u, v, t := zmm(0), zmm(1), zmm(2)
	VPADDQ(twiceP, u, t)
	VPADDQ(v, u, u)
	VPSUBQ(v, t, t)
	lower(u, twiceP)
	w.times(t, v)
}

func transforms512() {
	stage("forwardStage512", forwardButterfly)
	stage("inverseStage512", inverseButterfly)
	tail("forwardTail512", forwardButterfly, []int{0, 1, 2})
	tail("inverseTail512", inverseButterfly, []int{2, 1, 0})

	kernel("combine512", "func(x, y *uint64, n int, a, b *uint64, p uint64)",
		"sets x to a·x + b·y, fully reduced, for factors a and b. n is a multiple of 8.")
	loadTransformConstants()
	x, y, a, b := arg("x"), arg("y"), newFactor(0), newFactor(1)
	a.broadcast(arg("a"))
	b.broadcast(arg("b"))
	repeat(arg("n"), 8, func() {
		VMOVUPS(at(x, 0), zmm(0))
		VMOVUPS(at(y, 0), zmm(1))
		a.times(zmm(0), zmm(2))
		b.times(zmm(1), zmm(3))
		VPADDQ(zmm(2), zmm(3), zmm(0))
		lower(zmm(0), twiceP)
		lower(zmm(0), modulus)
		VMOVUPS(zmm(0), at(x, 0))
		advance(64, x, y)
	})
	done()
}

func stage(name string, butterfly func(factor)) {
	kernel(name, "func(x *uint64, blocks, half int, factors *uint64, p uint64)",
		"joins the halves of each block of 2·half words, with one factor a block. half is a multiple of 8.")
	loadTransformConstants()
	x, factors, half, w := arg("x"), arg("factors"), arg("half"), newFactor(0)
	SHLQ(U8(3), half)
	repeat(arg("blocks"), 1, func() {
		w.broadcast(factors)
		repeat(copyOf(half), 64, func() {
			VMOVUPS(at(x, 0), zmm(0))
			VMOVUPS(indexed(x, half), zmm(1))
			butterfly(w)
			VMOVUPS(zmm(0), at(x, 0))
			VMOVUPS(zmm(1), indexed(x, half))
			advance(64, x)
		})
		ADDQ(half, x)
		advance(16, factors)
	})
	done()
}

// laneTable loads a constant vector.
func laneTable(dst reg.VecPhysical, lane func(i int) int) {
	table := GLOBL(newLabel("lanes"), RODATA|NOPTR)
	for i := range 8 {
		DATA(8*i, U64(lane(i)))
	}
	VMOVUPS(table, dst)
}

// tail runs the three levels that stay within a vector. It takes two vectors
// at a time, and deals their lanes so that partners face each other.
func tail(name string, butterfly func(factor), levels []int) {
	kernel(name, "func(x *uint64, groups, vectors, first int, factors *uint64, p uint64)",
		"runs the levels within each vector, for groups of so many vectors, numbered from first.")
	loadTransformConstants()
	valueLanes := func(level int) reg.VecPhysical { return zmm(12 + level) }
	for level := range 3 {
		laneTable(valueLanes(level), func(i int) int { return 2 * (i % 4 >> (2 - level)) })
	}
	// Of the 16 words, place gives the position of word i while its level runs.
	place := func(level, i int) int {
		if level < 0 {
			return i
		}
		half, within := 4>>level, i%8
		return within/half%2*8 + i/8*4 + within/(2*half)*half + within%half
	}
	order := append(append([]int{-1}, levels...), -1)
	dealLanes := func(step, side int) reg.VecPhysical { return zmm(24 + 2*step + side) }
	for step := range 4 {
		var source [16]int
		for i := range 16 {
			source[place(order[step+1], i)] = place(order[step], i)
		}
		for side := range 2 {
			laneTable(dealLanes(step, side), func(i int) int { return source[8*side+i] })
		}
	}
	deal := func(step int) {
		VMOVAPS(zmm(0), zmm(2))
		VPERMT2Q(zmm(1), dealLanes(step, 0), zmm(0))
		VPERMT2Q(zmm(1), dealLanes(step, 1), zmm(2))
		VMOVAPS(zmm(2), zmm(1))
	}

	x, group, factors := arg("x"), arg("first"), arg("factors")
	repeat(arg("groups"), 1, func() {
		for level := range 3 {
			offset, w := copyOf(group), newFactor(level)
			SHLQ(U8(4+level), offset)
			VMOVUPS(indexed(factors, offset), zmm(0))
			VALIGNQ(U8(1), zmm(0), zmm(0), zmm(1))
			VPERMQ(zmm(0), valueLanes(level), w.value)
			VPERMQ(zmm(1), valueLanes(level), w.quotient)
			VPSRLQ(U8(12), w.quotient, w.quotient)
		}
		left := arg("vectors")
		repeat(left, 2, func() {
			// A lone last vector is paired with itself.
			second := GP64()
			LEAQ(at(x, 64), second)
			CMPQ(left, U8(1))
			CMOVQEQ(x, second)
			VMOVUPS(at(x, 0), zmm(0))
			VMOVUPS(at(second, 0), zmm(1))
			for step, level := range levels {
				deal(step)
				butterfly(newFactor(level))
			}
			deal(3)
			VMOVUPS(zmm(0), at(x, 0))
			VMOVUPS(zmm(1), at(second, 0))
			LEAQ(at(second, 64), x)
		})
		INCQ(group)
	})
	done()
}
