package route

import (
	"math/big"

	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/builtin"
	"github.com/popov/popov/internal/fields/extension"
	"github.com/popov/popov/internal/fields/fraction"
	"github.com/popov/popov/internal/route/modular"
	"github.com/popov/popov/internal/storage/view"
)

// PowerBits estimates from below the length of the longest number in a positive power of a, as far as most.
// It is 0 unless f is made from the rationals. It may ask for the minimal polynomial.
func PowerBits(f *arith.Field, a view.Block, exponent *big.Int, most float64, minimal func() view.Vec) float64 {
	if f.Family == builtin.Rationals {
		return modular.Over(f).PowerBits(a, exponent, most, minimal)
	} else if !f.Grows || exponent.BitLen() <= shortExponent || a.Rows == 0 {
		return 0
	}
	bits, _ := powerOfRoots(f, minimal(), exponent, most)
	return bits
}

// shortExponent is the most bits of one that is not worth an estimate, outside the rationals.
const shortExponent = 10

// PowerDegree is the same for the highest degree in a parameter.
func PowerDegree(f *arith.Field, exponent *big.Int, minimal func() view.Vec) float64 {
	if len(f.Names) == 0 || exponent.BitLen() <= shortExponent {
		return 0
	}
	_, degree := powerOfRoots(f, minimal(), exponent, 0)
	return degree
}

// powerOfRoots estimates both for the powers of the roots of a monic polynomial of degree n.
//
// If a coefficient has a pole of order h, a root has one of at least h/n, and its power has one as many times higher.
// A polynomial with no pole is over the field below. One over an extension divides its norm.
func powerOfRoots(f *arith.Field, a view.Vec, exponent *big.Int, most float64) (bits, degree float64) {
	switch s := f.Store.(type) {
	case *fraction.Store:
		base, highest := fraction.Of(f).Base, 0
		constants := base.New(a.Len())
		for i, x := range view.Slice[fraction.Fraction](a) {
			highest = max(highest, x.Degree())
			base.CopyPadded(constants.At(i), x.Num)
		}
		if highest == 0 {
			return powerOfRoots(base, constants, exponent, most)
		}
		times, _ := new(big.Float).SetInt(exponent).Float64()
		return 0, times * float64(highest) / float64(a.Len()-1)
	case *extension.Store:
		if f.Grows {
			return powerOfRoots(s.Base.In(f.Ctx), norm(f, a), exponent, most)
		}
	}
	if f.Family != builtin.Rationals || most == 0 || a.Len() == 1 {
		return 0, 0
	}
	return modular.Over(f).PowerBits(f.Companions([]view.Vec{a}), exponent, most, func() view.Vec { return a }), 0
}

// PowerOfX returns x^exponent modulo the minimal polynomial of a matrix of this size, where a closed form is faster than squaring. Else it fails.
func PowerOfX(f *arith.Field, size int, exponent *big.Int, minimal func() view.Vec) (view.Vec, bool) {
	if f.Family != builtin.Rationals || !modular.IsLongExponent(exponent, size) {
		return view.Vec{}, false
	}
	return modular.Over(f).PowerOfX(minimal(), exponent)
}
