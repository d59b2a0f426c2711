package arith

import (
	"math"
	"math/big"

	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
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
		m.reciprocal = f.Quo(f.Shifted(f.One(), 2*m.Degree()-2), monic)
	}
	return m
}

// Degree returns the degree of the modulus.
func (m Modulus) Degree() int { return m.Poly.Len() - 1 }

// Reduce returns a modulo m, trimmed.
func (f *Field) Reduce(a view.Vec, m Modulus) view.Vec {
	n := m.Degree()
	switch {
	case a.Len() <= n:
		return f.Trim(a)
	case m.reciprocal.Len() == 0 || a.Len() > 4*n:
		return f.Rem(a, m.Poly)
	case a.Len() > 2*n-1: // its top is as long as a product
		low := a.Len() - (2*n - 1)
		shorter := f.Zeros(low + n)
		f.Copy(shorter, a.To(low))
		f.Copy(shorter.From(low), f.Reduce(a.From(low), m))
		return f.Reduce(shorter, m)
	}
	length := a.Len() - n // of the quotient, which only so many terms of the reciprocal reach
	q := f.MulWindow(a.From(n), m.reciprocal.From(n-1-length), length-1, 2*length)
	remainder := f.MulWindow(q, m.Poly, 0, n)
	f.Sub(remainder, a.To(n), remainder)
	return f.Trim(remainder)
}

// MulMod returns ab modulo m, trimmed.
func (f *Field) MulMod(a, b view.Vec, m Modulus) view.Vec { return f.Reduce(f.MulPolys(a, b), m) }

// MulModCost is about the nanoseconds of MulMod.
func (f *Field) MulModCost(m Modulus) float64 { return 3 * f.polyCost(m.Degree(), m.Degree()) }

// PowMod returns a^exponent modulo m, for a reduced a and an exponent that is not negative.
func (f *Field) PowMod(a view.Vec, exponent *big.Int, m Modulus) view.Vec {
	const shortFactor = 2 // multiplying by it costs next to nothing, so windows would lose
	width := 1
	for a.Len() > shortFactor && exponent.BitLen() > 6<<(2*width-2) && width < 5 {
		width++
	}
	odd := []view.Vec{a} // the powers 1, 3, 5, ... below 2^width
	if width > 1 {
		for square := f.MulMod(a, a, m); len(odd) < 1<<(width-1); {
			odd = append(odd, f.MulMod(odd[len(odd)-1], square, m))
		}
	}
	power := f.One()
	for top := exponent.BitLen(); top > 0; {
		low := top - 1
		if exponent.Bit(low) == 1 {
			for low = max(0, top-width); exponent.Bit(low) == 0; {
				low++
			}
		}
		window := uint(0)
		for ; top > low; top-- {
			power, window = f.MulMod(power, power, m), 2*window+exponent.Bit(top-1)
		}
		if window > 0 {
			power = f.MulMod(power, odd[window/2], m)
		}
	}
	return power
}

// A Composer substitutes one residue h into polynomials, by the method of Brent and Kung.
// With k small powers, p(h) = Σ p[i](h)·h^(ki) for pieces p[i] of k coefficients, and all the p[i](h) are one product of matrices.
type Composer struct {
	f     *Field
	m     Modulus
	small view.Block // h^0 to h^(k-1)
	large []view.Vec // h^0, h^k, h^2k, ...
}

// NewComposer prepares for about so many polynomials of at most this length.
func (f *Field) NewComposer(h view.Vec, m Modulus, length, uses int) *Composer {
	k := max(1, min(length, int(math.Sqrt(float64(length)*(1+float64(uses)/4)))))
	c := &Composer{f, m, f.ZeroBlock(k, m.Degree()), []view.Vec{f.One()}}
	power := f.One()
	for i := range k {
		f.Copy(c.small.Row(i), power)
		power = f.MulMod(power, h, m)
	}
	for len(c.large)*k < length {
		c.large = append(c.large, f.MulMod(c.large[len(c.large)-1], power, m))
	}
	return c
}

// Compose returns p(h) modulo m, trimmed.
func (c *Composer) Compose(p view.Vec) view.Vec {
	f, k := c.f, c.small.Rows
	pieces := f.NewBlock(ints.CeilDiv(p.Len(), k), k)
	for i := range pieces.Rows {
		f.CopyPadded(pieces.Row(i), p.From(i*k))
	}
	values, terms := f.Product(pieces, c.small), make([]view.Vec, pieces.Rows)
	for i := range terms {
		terms[i] = values.Row(i)
	}
	return f.Reduce(f.PolyProduct(strided.Vector(terms), strided.Over(c.large[:len(terms)], len(terms), 1)).Data[0], c.m)
}
