package roots

import (
	"math"
	"math/big"

	"github.com/popov/popov/internal/kernel/bigint"
)

// A Point is the exact complex number (Re + Im·i)/2^Scale. Its integers are never modified.
type Point struct {
	Re, Im *big.Int
	Scale  int
}

// Shifted returns x·2^n in z, rounded down.
func Shifted(z, x *big.Int, n int) *big.Int {
	if n < 0 {
		return z.Rsh(x, uint(-n))
	}
	return z.Lsh(x, uint(n))
}

// At returns p with another scale, rounded down.
func (p Point) At(scale int) Point {
	return Point{Shifted(new(big.Int), p.Re, scale-p.Scale), Shifted(new(big.Int), p.Im, scale-p.Scale), scale}
}

func (p Point) sub(q Point) Point {
	p, q = p.At(max(p.Scale, q.Scale)), q.At(max(p.Scale, q.Scale))
	return Point{p.Re.Sub(p.Re, q.Re), p.Im.Sub(p.Im, q.Im), p.Scale}
}

// Conjugate returns the complex conjugate.
func (p Point) Conjugate() Point { return Point{p.Re, new(big.Int).Neg(p.Im), p.Scale} }

// Times returns the exact product.
func (p Point) Times(z bigint.Ring, q Point) Point {
	return Point{z.MulAdd(p.Re, q.Re, p.Im, new(big.Int).Neg(q.Im)), z.MulAdd(p.Re, q.Im, p.Im, q.Re), p.Scale + q.Scale}
}

// Over returns p/q at a scale, within 2 of its units. q is not zero.
func (p Point) Over(z bigint.Ring, q Point, scale int) Point {
	above, norm := p.Times(z, q.Conjugate()).At(scale+2*q.Scale), z.MulAdd(q.Re, q.Re, q.Im, q.Im)
	divisor := z.Divisor(norm, max(above.Re.BitLen(), above.Im.BitLen())-norm.BitLen())
	re, _ := divisor.DivMod(above.Re)
	im, _ := divisor.DivMod(above.Im)
	return Point{re, im, scale}
}

// Bits is such that the magnitude is from 2^(Bits-2) up to 2^Bits. For zero it is very low.
func (p Point) Bits() int { return p.wide().bits() }

// log2 bounds that of the magnitude from above, in a way that is the same on every machine. It errs by less than a fiftieth.
func (p Point) log2() float64 {
	const squarings = 7
	w := p.wide()
	for range squarings {
		w = w.mul(w)
	}
	return float64(w.bits())/(1<<squarings) + 0x1p-20
}

// GrowthBits bounds the logarithm of max(1, |p|)^n.
func (p Point) GrowthBits(n int) int { return int(math.Ceil(float64(n) * max(0, p.log2()))) }

// wide errs by less than 2^-51 of the magnitude.
func (p Point) wide() wide {
	var part big.Int
	drop := max(p.Re.BitLen(), p.Im.BitLen()) - 62
	return scaled(float64(Shifted(&part, p.Re, -drop).Int64()), float64(Shifted(&part, p.Im, -drop).Int64()), drop-p.Scale)
}

// exactly rounds w to its precision.
func exactly(w wide) Point {
	const precision = 56
	if w.isZero() {
		return Point{new(big.Int), new(big.Int), 0}
	}
	shift := precision - (w.bits() - w.exponent)
	return Point{big.NewInt(int64(math.Ldexp(w.re, shift))), big.NewInt(int64(math.Ldexp(w.im, shift))), shift - w.exponent}
}
