package main

import (
	"math"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// This is the arithmetic of simd/floats.go, which has the bounds.

// The registers of p, 1/p, and 1.5·2^52. Adding the last rounds a number below 2^51 to an integer.
var floatP, floatInverse, rounder = ymm(9), ymm(10), ymm(11)

// quotient is overwritten by every function here.
var quotient = ymm(7)

func floats256(x float64) Mem { return words256(math.Float64bits(x)) }

func loadFloatConstants(constants reg.GPVirtual) {
	loadConstants(constants, floatP, floatInverse)
	VMOVUPS(floats256(0x1.8p52), rounder)
}

// subtractMultiple takes from dst the multiple of p by the integer nearest to x·scale.
func subtractMultiple(dst, x reg.VecPhysical, scale Op) {
	VMOVAPD(rounder, quotient)
	VFMADD231PD(scale, x, quotient)
	VSUBPD(rounder, quotient, quotient)
	VFNMADD231PD(floatP, quotient, dst)
}

// centre brings x to at most about p/2 in size.
func centre(x reg.VecPhysical) { subtractMultiple(x, x, floatInverse) }

// raise adds p to x where it is negative.
func raise(x reg.VecPhysical) {
	const less = 1
	VCMPPD(U8(less), floats256(0), x, quotient)
	VANDPD(floatP, quotient, quotient)
	VADDPD(quotient, x, x)
}

// A floatFactor is a centred w, and w/p.
type floatFactor struct{ value, overP reg.VecPhysical }

func (w floatFactor) broadcast(src reg.GPVirtual) { loadConstants(src, w.value, w.overP) }

// times multiplies x by w modulo p. It uses Y5 and Y6.
func (w floatFactor) times(x reg.VecPhysical) {
	high, low := ymm(5), ymm(6)
	VMULPD(w.value, x, high)
	VMOVAPD(high, low)
	VFMSUB231PD(w.value, x, low)
	subtractMultiple(high, x, w.overP)
	VADDPD(low, high, x)
}

// toFloat converts a word below 2^52.
func toFloat(x reg.VecPhysical) {
	VPOR(floats256(0x1p52), x, x)
	VSUBPD(floats256(0x1p52), x, x)
}

func toWord(x reg.VecPhysical) {
	VADDPD(floats256(0x1p52), x, x)
	VPXOR(floats256(0x1p52), x, x)
}

// halvesToFloats sets high + x to the word x, less a bias of 0 or 2^63.
func halvesToFloats(x, high reg.VecPhysical, bias float64) {
	VPSRLQ(U8(32), x, high)
	VPOR(floats256(0x1p84), high, high)
	VSUBPD(floats256(0x1p84+bias), high, high)
	VPBLENDD(U8(0xaa), floats256(0x1p52), x, x)
	VSUBPD(floats256(0x1p52), x, x)
}
