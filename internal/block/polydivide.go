package block

import (
	"github.com/popov/popov/internal/block/strided"
	"github.com/popov/popov/internal/block/view"
)

// DivMod returns the quotient and the trimmed remainder of a by b, which is trimmed and not zero.
func (f *Field) DivMod(a, b view.Vec) (q, r view.Vec) {
	length, degree := a.Len()-b.Len()+1, b.Len()-1
	if length <= 0 {
		return view.Vec{}, a
	}
	if max(length, degree) > f.Limits.NewtonLength && length > 2 && degree > 0 {
		inverse := f.invertSeries(f.Reversed(b, b.Len()), length)
		q = f.Reversed(f.MulPolys(f.Reversed(a.From(degree), length), inverse), length)
		return q, f.SubPolys(a.To(degree), f.MulPolys(q.Truncate(degree), b.To(degree)).To(degree))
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
	f.Did(f.convolutionCost(length, degree))
	return q, f.Trim(r.To(degree))
}

// invertSeries returns the n coefficients of 1/a modulo x^n, by Newton's iteration.
func (f *Field) invertSeries(a view.Vec, n int) view.Vec {
	if n == 1 {
		return f.Inverse(a.At(0))
	}
	half := (n + 1) / 2
	known, inverse := f.invertSeries(a, half), f.Zeros(n)
	f.Copy(inverse, known)
	excess := f.MulPolys(a.Truncate(n), known).Truncate(n).From(half)
	f.SubFrom(inverse.From(half), f.MulPolys(known, excess).Truncate(n-half))
	return inverse
}
