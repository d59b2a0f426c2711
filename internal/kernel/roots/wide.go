package roots

import "math"

// A wide is the complex number (re + im·i)·2^exponent, with the precision of a double and no limit on its range.
//
// The exponent is a multiple of stride, and changes only when a double would soon run out. So most sums need no shift.
// Every product is converted, which forbids a fused one, so that the digits are the same on every machine.
type wide struct {
	re, im   float64
	exponent int
}

const (
	stride  = 256
	stepUp  = 0x1p256
	largest = 0x1p160
)

var one = wide{re: 1}

// scaled returns (re + im·i)·2^exponent, for any exponent.
func scaled(re, im float64, exponent int) wide {
	rest := exponent & (stride - 1)
	return wide{math.Ldexp(re, rest), math.Ldexp(im, rest), exponent - rest}.normal()
}

func (a wide) isZero() bool { return a.re == 0 && a.im == 0 }

// mantissa is from 1 to √2 times the magnitude, without the exponent.
func (a wide) mantissa() float64 { return math.Abs(a.re) + math.Abs(a.im) }

func (a wide) normal() wide {
	if m := a.mantissa(); m < largest && m > 1/largest {
		return a
	}
	return a.rescaled()
}

func (a wide) rescaled() wide {
	if m := a.mantissa(); m == 0 || !(m <= math.MaxFloat64) {
		return wide{}
	}
	for a.mantissa() >= largest {
		a = wide{a.re / stepUp, a.im / stepUp, a.exponent + stride}
	}
	for a.mantissa() <= 1/largest {
		a = wide{a.re * stepUp, a.im * stepUp, a.exponent - stride}
	}
	return a
}

func (a wide) add(b wide) wide {
	if a.exponent == b.exponent {
		return wide{a.re + b.re, a.im + b.im, a.exponent}.normal()
	}
	return a.addShifted(b)
}

func (a wide) addShifted(b wide) wide {
	if a.isZero() || b.exponent > a.exponent && !b.isZero() {
		a, b = b, a
	}
	shift := max(b.exponent-a.exponent, -8*stride)
	return wide{a.re + math.Ldexp(b.re, shift), a.im + math.Ldexp(b.im, shift), a.exponent}.normal()
}

func (a wide) sub(b wide) wide { return a.add(wide{-b.re, -b.im, b.exponent}) }

func (a wide) mul(b wide) wide {
	return wide{float64(a.re*b.re) - float64(a.im*b.im), float64(a.re*b.im) + float64(a.im*b.re), a.exponent + b.exponent}.normal()
}

// inverse gives zero for zero.
func (a wide) inverse() wide {
	scale := 1 / (float64(a.re*a.re) + float64(a.im*a.im))
	return wide{float64(a.re * scale), float64(-a.im * scale), -a.exponent}.normal()
}

// size is the mantissa, as a number.
func (a wide) size() wide { return wide{re: a.mantissa(), exponent: a.exponent} }

// bits is such that the magnitude is from 2^(bits-2) up to 2^bits. For zero it is very low.
func (a wide) bits() int {
	if a.isZero() {
		return -1 << 29
	}
	return int(math.Float64bits(a.mantissa())>>52) - 1022 + a.exponent
}
