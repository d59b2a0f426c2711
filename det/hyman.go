package det

import (
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// isHessenberg reports whether m or its transpose is a lower Hessenberg matrix with no zero just above its diagonal.
func isHessenberg(f *arith.Field, m view.Block) bool {
	isUpper := true
	for i := 1; i < m.Rows && isUpper; i++ {
		isUpper = !f.IsZero(m.At(i, i-1)) && f.IsZero(m.Row(i).To(i-1))
	}
	return isUpper || isLowerHessenberg(f, m)
}

func isLowerHessenberg(f *arith.Field, m view.Block) bool {
	for i := 1; i < m.Rows; i++ {
		if f.Length(m.Row(i-1)) != i+1 {
			return false
		}
	}
	return true
}

// byHyman returns det(xI - h), for a matrix that passes isHessenberg, in n³/3 operations.
//
// Take h lower Hessenberg. The column v of polynomials with v[0] = 1 and h[i][i+1]·v[i+1] = x·v[i] - Σ h[i][j]·v[j], over j ≤ i,
// is killed by every row of xI - h but the last. Its product with the last row is a constant times the determinant.
func byHyman(f *arith.Field, h view.Block) view.Vec {
	n := h.Rows
	defer f.Begin(hyman, n).End()
	if !isLowerHessenberg(f, h) {
		h = f.Transposed(h)
	}
	f.Expect(f.ProductCost(n, n/4, n))
	v := f.ZeroBlock(n+1, n+1) // row i+1 holds the sum so far, until it is v[i+1]
	f.Copy(v.At(0, 0), f.One())
	var solve func(from, to int) // takes the terms whose i and j are both in the range
	solve = func(from, to int) {
		if middle := (from + to) / 2; middle > from {
			solve(from, middle)
			f.Multiply(strided.Subtract, v.View(middle+1, 0, to-middle, middle), h.View(middle, from, to-middle, middle-from), v.View(from, 0, middle-from, middle))
			solve(middle, to)
			return
		}
		known, next := v.Row(from).To(to), v.Row(to).To(to+1)
		f.Scale(strided.Subtract, next.To(to), h.At(from, from), known)
		if f.AddTo(next.From(1), known); to < n {
			f.Scale(strided.Set, next, f.Inverse(h.At(from, to)), next)
		}
	}
	solve(0, n)
	return f.Monic(v.Row(n))
}
