package arith

import (
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// DivMod returns the quotient and the trimmed remainder of a by b, which is trimmed and not zero.
func (f *Field) DivMod(a, b view.Vec) (q, r view.Vec) {
	length, degree := a.Len()-b.Len()+1, b.Len()-1
	if length <= 0 {
		return view.Vec{}, a
	}
	if degree > 0 && f.newtonPays(length, degree) {
		q = f.quoByNewton(a, b)
		return q, f.SubPolys(a.To(degree), f.MulWindow(q, b, 0, degree))
	}
	q, r = f.New(length), f.Clone(a)
	inverse := f.Inverse(Lead(b))
	if degree == 0 {
		f.Scale(strided.Set, q, inverse, a)
		return q, view.Vec{}
	}
	for i := length - 1; i >= 0; i-- {
		f.Scale(strided.Set, q.At(i), inverse, r.At(i+degree))
		f.Scale(strided.Subtract, r.Slice(i, i+degree), q.At(i), b.To(degree))
	}
	f.Did(f.ConvolutionCost(length, degree))
	return q, f.Trim(r.To(degree))
}

// newtonPays weighs a few products against a row operation for each coefficient of the quotient.
func (f *Field) newtonPays(length, degree int) bool {
	const shortQuotient = 16 // a part of the threshold
	least := f.Limits.NewtonLength
	if f.Transforms != nil && f.Bytes > 8 { // a row operation then reduces each of its long products
		least /= 8
	}
	return max(length, degree) > least && length > max(2, f.Limits.NewtonLength/shortQuotient)
}

// Quo returns the quotient of DivMod.
func (f *Field) Quo(a, b view.Vec) view.Vec {
	if length, degree := a.Len()-b.Len()+1, b.Len()-1; degree > 0 && f.newtonPays(length, degree) {
		return f.quoByNewton(a, b)
	}
	q, _ := f.DivMod(a, b)
	return q
}

// quoByNewton divides the reversed polynomials as power series.
func (f *Field) quoByNewton(a, b view.Vec) view.Vec {
	length := a.Len() - b.Len() + 1
	top, inverse := f.Reversed(a.From(b.Len()-1), length), f.invertSeries(f.Reversed(b, b.Len()), length)
	top = top.To(max(1, f.Length(top))) // which is 1 for a power of x
	return f.Reversed(f.MulWindow(top, inverse, 0, length), length)
}

// Rem returns the remainder of DivMod.
func (f *Field) Rem(a, b view.Vec) view.Vec {
	_, r := f.DivMod(a, b)
	return r
}

// invertSeries returns the n coefficients of 1/a modulo x^n, by Newton's iteration.
func (f *Field) invertSeries(a view.Vec, n int) view.Vec {
	if n == 1 {
		return f.Inverse(a.At(0))
	}
	half := (n + 1) / 2
	known, inverse := f.invertSeries(a, half), f.Zeros(n)
	f.Copy(inverse, known)
	excess := f.MulWindow(a, known, half, n)
	f.SubFrom(inverse.From(half), f.MulWindow(known, excess, 0, n-half))
	return inverse
}
