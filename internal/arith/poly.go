package arith

import (
	"math/big"

	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// The functions on polynomials take coefficients from degree 0 up. They never modify them, and may return them.

// Trim drops the zeros at the end of v.
func (f *Field) Trim(v view.Vec) view.Vec { return v.To(f.Length(v)) }

// Clone returns a new copy of v.
func (f *Field) Clone(v view.Vec) view.Vec {
	clone := f.New(v.Len())
	f.Copy(clone, v)
	return clone
}

// Lead returns the last coefficient.
func Lead(a view.Vec) view.Vec { return a.At(a.Len() - 1) }

// AddPolys returns a + b, trimmed.
func (f *Field) AddPolys(a, b view.Vec) view.Vec {
	if a.Len() < b.Len() {
		a, b = b, a
	}
	if b.Len() > 0 {
		a = f.Clone(a)
		f.AddTo(a, b)
	}
	return f.Trim(a)
}

// SubPolys returns a - b, trimmed.
func (f *Field) SubPolys(a, b view.Vec) view.Vec {
	if b.Len() == 0 {
		return f.Trim(a)
	}
	difference := f.Zeros(max(a.Len(), b.Len()))
	f.Copy(difference, a)
	f.SubFrom(difference, b)
	return f.Trim(difference)
}

// Negated returns -v.
func (f *Field) Negated(v view.Vec) view.Vec {
	negated := f.Zeros(v.Len())
	f.SubFrom(negated, v)
	return negated
}

// Scaled returns c·v.
func (f *Field) Scaled(c, v view.Vec) view.Vec {
	scaled := f.New(v.Len())
	f.Scale(strided.Set, scaled, c, v)
	return scaled
}

// Monic returns a divided by its leading coefficient. Zero stays zero.
func (f *Field) Monic(a view.Vec) view.Vec {
	if a.Len() == 0 {
		return a
	}
	return f.Scaled(f.Inverse(Lead(a)), a)
}

// Shifted returns x^k·a, without its terms of negative degree.
func (f *Field) Shifted(a view.Vec, k int) view.Vec {
	if k <= -a.Len() || a.Len() == 0 {
		return view.Vec{}
	}
	if k <= 0 {
		return a.From(-k)
	}
	shifted := f.Zeros(k + a.Len())
	f.Copy(shifted.From(k), a)
	return shifted
}

// Window returns the coefficients of the trimmed a from up to but excluding to, trimmed.
func (f *Field) Window(a view.Vec, from, to int) view.Vec {
	if to < a.Len() {
		a = f.Trim(a.Truncate(to))
	}
	return a.Drop(from)
}

// Reversed returns the first n coefficients of a, backwards.
func (f *Field) Reversed(a view.Vec, n int) view.Vec {
	if a = a.Truncate(n); a.Len() == 0 {
		return view.Vec{}
	}
	reversed := f.Zeros(n)
	f.Reverse(reversed.From(n-a.Len()), a)
	return reversed
}

// Derivative returns da/dx, trimmed.
func (f *Field) Derivative(a view.Vec) view.Vec {
	derivative, multiple := f.New(a.Drop(1).Len()), f.Zeros(1)
	for i := range derivative.Len() {
		f.AddTo(multiple, f.One())
		f.Scale(strided.Set, derivative.At(i), multiple, a.At(i+1))
	}
	return f.Trim(derivative)
}

// MulAll multiplies polynomials, in a balanced tree.
func (f *Field) MulAll(factors []view.Vec) view.Vec {
	switch half := len(factors) / 2; len(factors) {
	case 0:
		return f.One()
	case 1:
		return factors[0]
	default:
		return f.Trim(f.MulPolys(f.MulAll(factors[:half]), f.MulAll(factors[half:])))
	}
}

// X returns the polynomial x.
func (f *Field) X() view.Vec { return f.Shifted(f.One(), 1) }

// Power returns the scalar x^n, for n ≥ 0.
func (f *Field) Power(x view.Vec, n *big.Int) view.Vec {
	power := f.Clone(f.One())
	for i := n.BitLen() - 1; i >= 0; i-- {
		if power = f.Scaled(power, power); n.Bit(i) == 1 {
			power = f.Scaled(x, power)
		}
	}
	return power
}

// PolyPower returns a^n, for n ≥ 0.
func (f *Field) PolyPower(a view.Vec, n int) view.Vec {
	if n <= 1 {
		return []view.Vec{f.One(), a}[n]
	}
	root := f.PolyPower(a, n/2)
	return f.MulAll([]view.Vec{root, root, a}[:2+n%2])
}
