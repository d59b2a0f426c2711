package main

import "math"

// This is the arithmetic of simd/floats.go, which has the bounds. It takes groups of up to four registers.

// The registers of p, 1/p, and 1.5·2^52. Adding the last rounds a number below 2^51 to an integer.
var floatP, floatInverse, rounder = v(29), v(30), v(31)

// scratchFor returns one of the three groups, V12 to V23, that the functions here overwrite.
func scratchFor(x group, which int) group { return span(12+4*which, len(x)) }

func loadFloatConstants() {
	loadConstants(floatP, floatInverse)
	constant(rounder, math.Float64bits(0x1.8p52))
}

// subtractMultiple takes from dst the multiple of p by the integer nearest to x·scale.
func subtractMultiple(dst, x, scale group) {
	quotient := scratchFor(x, 0)
	each("mov 16b", quotient, rounder)
	each("fmla 2d", quotient, x, scale)
	each("fsub 2d", quotient, quotient, rounder)
	each("fmls 2d", dst, quotient, floatP)
}

// centre brings x to at most about p/2 in size.
func centre(x group) { subtractMultiple(x, x, floatInverse) }

// raise adds p to x where it is negative.
func raise(x group) {
	t := scratchFor(x, 0)
	each("fcmlt 2d 2d #0.0", t, x)
	each("and 16b", t, t, floatP)
	each("fadd 2d", x, x, t)
}

// product sets dst to x·y modulo p. Given y/p, it has the quotient sooner and more nearly.
func product(dst, x, y, yOverP group) {
	high, excess := scratchFor(x, 1), scratchFor(x, 2)
	each("fmul 2d", high, x, y)
	each("mov 16b", excess, high)
	if each("fmls 2d", excess, x, y); yOverP == nil {
		centre(high)
	} else {
		subtractMultiple(high, x, yOverP)
	}
	each("fsub 2d", dst, high, excess)
}

// wordsToFloats sets x to a double that is congruent to its word, and at most 2^32 + p/2 in size. It takes scvtf or ucvtf.
func wordsToFloats(convert string, x group) {
	high := scratchFor(x, 1)
	each("ushr 2d 2d #32", high, x)
	each("shl 2d 2d #32", high, high)
	each("sub 2d", x, x, high)
	each(convert+" 2d", high, high)
	each("ucvtf 2d", x, x)
	centre(high)
	each("fadd 2d", x, x, high)
}
