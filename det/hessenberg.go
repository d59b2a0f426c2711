package det

import (
	"github.com/popov/popov/internal/block"
	"github.com/popov/popov/internal/block/strided"
	"github.com/popov/popov/internal/block/view"
	"github.com/popov/popov/internal/check/trace"
)

var hessenbergMatrix = trace.Declare("characteristic polynomial: a Hessenberg matrix")

// asHessenberg returns m or its transpose, if that has nothing above the diagonal next to its own, and no zero on that one.
func asHessenberg(f *block.Field, m view.Block) (h view.Block, ok bool) {
	lower, upper := true, true
	for i := 1; i < m.Rows && (lower || upper); i++ {
		lower = lower && f.Length(m.Row(i-1)) == i+1
		upper = upper && !f.IsZero(m.At(i, i-1)) && f.IsZero(m.Row(i).To(i-1))
	}
	if !lower && upper {
		return f.Transposed(m), true
	}
	return m, lower
}

// byHyman is his method, for such a matrix. It is several times faster than the general one.
//
// The column v of polynomials with v[0] = 1 and h[i][i+1]·v[i+1] = x·v[i] - Σ h[i][j]·v[j], over j ≤ i,
// is killed by all the rows of xI - h but the last. That one gives a multiple of the determinant.
func byHyman(f *block.Field, h view.Block) view.Vec {
	n := h.Rows
	f.Expect(f.ProductCost(n, n/4, n))
	v := f.ZeroBlock(n+1, n+1) // row i+1 holds the sum so far, until it is v[i+1]
	f.Copy(v.At(0, 0), f.One())
	var solve func(from, to int) // takes the terms of these j, in these rows i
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
