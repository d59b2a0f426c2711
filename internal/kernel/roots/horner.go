package roots

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/popov/popov/internal/kernel/bigint"
)

// A polynomial has integer coefficients, from degree 0 up.
type polynomial []*big.Int

func (f polynomial) derivative() (d polynomial) {
	for k, c := range f[1:] {
		d = append(d, new(big.Int).Mul(c, big.NewInt(int64(k+1))))
	}
	return d
}

// errorBits is such that valueAt errs by less than 2^errorBits of its units. Each step errs by less than 3, and the later steps multiply that by p.
func (f polynomial) errorBits(p Point) int { return p.GrowthBits(len(f)-1) + bits.Len(uint(3*len(f))) }

// valueAt is Horner's rule, at a scale.
func (f polynomial) valueAt(z bigint.Ring, p Point, scale int) Point {
	re, im := new(big.Int), new(big.Int)
	var a, b, c big.Int
	mul := func(dst, x, y *big.Int) *big.Int { return dst.Mul(x, y) }
	if p.Re.BitLen() > z.Limits.LongIntegerBits {
		mul = func(dst, x, y *big.Int) *big.Int { z.Step(0); return dst.Set(z.Mul(x, y)) }
	}
	for _, coeff := range slices.Backward(f) {
		if mul(&a, re, p.Re); p.Im.Sign() != 0 {
			a.Sub(&a, mul(&b, im, p.Im))
			Shifted(im, b.Add(mul(&b, re, p.Im), mul(&c, im, p.Re)), -p.Scale)
		}
		re.Add(Shifted(re, &a, -p.Scale), Shifted(&b, coeff, scale))
	}
	return Point{re, im, scale}
}

// accurateAt returns a value that errs by less than 2^-wanted of itself, or else by less than 2^floor. It starts from a guess at the size.
// Each round lowers the error, so it ends.
func (f polynomial) accurateAt(z bigint.Ring, p Point, wanted, floor, guess int) (value Point, errorBits int) {
	const margin = 34
	own := f.errorBits(p)
	for errorBits, step := max(guess-wanted-margin, floor), 64; ; step *= 2 {
		z.Step(0)
		if value = f.valueAt(z, p, own-errorBits); errorBits == floor || value.Bits()-2-wanted >= errorBits {
			return value, errorBits
		}
		if value.Bits() > errorBits+4 {
			errorBits = max(floor, value.Bits()-wanted-4)
		} else {
			errorBits = max(floor, errorBits-wanted-step)
		}
	}
}
