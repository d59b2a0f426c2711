package arith

import (
	"math/big"

	"github.com/popov/popov/internal/kernel/intfactor"
	"github.com/popov/popov/internal/storage/ints"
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

// Multiple returns the scalar n·1.
func (f *Field) Multiple(n *big.Int) view.Vec {
	sum, magnitude := f.Zeros(1), new(big.Int).Abs(n)
	for i := magnitude.BitLen() - 1; i >= 0; i-- {
		if f.Add(sum, sum, sum); magnitude.Bit(i) == 1 {
			f.Add(sum, sum, f.One())
		}
	}
	if n.Sign() < 0 {
		return f.Negated(sum)
	}
	return sum
}

// Valuation is the number of zeros at the start of a.
func (f *Field) Valuation(a view.Vec) (zeros int) {
	for zeros < a.Len() && f.IsZero(a.At(zeros)) {
		zeros++
	}
	return zeros
}

// ValueAt returns the scalar a(c), by Horner's rule.
func (f *Field) ValueAt(a, c view.Vec) view.Vec {
	value := f.Zeros(1)
	for i := a.Len() - 1; i >= 0; i-- {
		f.Scale(strided.Set, value, c, value)
		f.AddTo(value, a.At(i))
	}
	return value
}

// Translated returns a(x + c), trimmed.
func (f *Field) Translated(a, c view.Vec) view.Vec {
	if a.Len() <= 1 || f.IsZero(c) {
		return f.Trim(a)
	}
	half := a.Len() / 2
	return f.AddPolys(f.Translated(a.To(half), c), f.MulPolys(f.Translated(a.From(half), c), f.PolyPower(f.AddPolys(f.X(), c), half)))
}

// Concat returns the vectors end to end, in a new one.
func (f *Field) Concat(parts ...view.Vec) view.Vec {
	all := f.New(ints.Sum(ints.Map(len(parts), func(k int) int { return parts[k].Len() })))
	for k, rest := 0, all; k < len(parts); k, rest = k+1, rest.From(parts[k].Len()) {
		f.Copy(rest, parts[k])
	}
	return all
}

// Inflated returns a(x^k), for a positive k and an a that is not zero.
func (f *Field) Inflated(a view.Vec, k int) view.Vec {
	inflated := f.Zeros(k*(a.Len()-1) + 1)
	f.Scatter(inflated, a, ints.Map(a.Len(), func(i int) int { return i * k }))
	return inflated
}

// Cyclotomic builds that polynomial a prime at a time: Φ(np)(x) is Φ(n)(x^p)/Φ(n)(x) if p does not divide n, and else Φ(n)(x^p).
func (f *Field) Cyclotomic(order int) view.Vec {
	phi := f.SubPolys(f.X(), f.One())
	for _, p := range intfactor.Small(int64(order)) {
		phi, order = f.Quo(f.Inflated(phi, int(p)), phi), order/int(p)
	}
	return f.Inflated(phi, order)
}
