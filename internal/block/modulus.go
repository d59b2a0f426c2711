package block

import (
	"math/big"

	"github.com/popov/popov/internal/block/view"
)

// A Modulus is a monic polynomial of positive degree, ready to reduce products of its residues.
type Modulus struct {
	Poly view.Vec
	// reciprocal is the quotient of x^(2·degree-2) by Poly, if division by it pays.
	reciprocal view.Vec
}

// NewModulus prepares Barrett's division.
func (f *Field) NewModulus(monic view.Vec) Modulus {
	m := Modulus{Poly: monic}
	if short := f.Limits.NewtonLength / 16; m.Degree() > max(short, 1) {
		m.reciprocal, _ = f.DivMod(f.Shifted(f.One(), 2*m.Degree()-2), monic)
	}
	return m
}

// Degree is that of the modulus.
func (m Modulus) Degree() int { return m.Poly.Len() - 1 }

// Reduce returns a modulo m, trimmed.
func (f *Field) Reduce(a view.Vec, m Modulus) view.Vec {
	n := m.Degree()
	switch {
	case a.Len() <= n:
		return f.Trim(a)
	case m.reciprocal.Len() == 0 || a.Len() > 2*n-1:
		_, remainder := f.DivMod(a, m.Poly)
		return remainder
	}
	q := f.MulPolys(a.From(n), m.reciprocal).From(n - 2)
	remainder := f.MulPolys(q, m.Poly).To(n)
	f.Sub(remainder, a.To(n), remainder)
	return f.Trim(remainder)
}

// MulMod returns ab modulo m, trimmed.
func (f *Field) MulMod(a, b view.Vec, m Modulus) view.Vec { return f.Reduce(f.MulPolys(a, b), m) }

// PowMod returns a^exponent modulo m, for a reduced a and a positive exponent.
func (f *Field) PowMod(a view.Vec, exponent *big.Int, m Modulus) view.Vec {
	power := a
	for bit := exponent.BitLen() - 2; bit >= 0; bit-- {
		if power = f.MulMod(power, power, m); exponent.Bit(bit) == 1 {
			power = f.MulMod(power, a, m)
		}
	}
	return power
}
