package modular

import (
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/fields/rational"
	"github.com/popov/popov/internal/run/checkpoint"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/view"
)

// smallSize bounds the threshold OneWordSize, so that the work stays on the stack.
const smallSize = 32

var byBerkowitz = trace.Optional("Berkowitz's method, modulo 2^64")

// smallCharPoly returns det(xI - a) for a small integer matrix whose result is sure to fit in words, or fails.
//
// It computes modulo 2^64, with no division. As in minorBits, no coefficient exceeds the product of the lengths of
// the rows, once 1 is added to each magnitude on the diagonal. If that is below 2^62, the residues are the integers.
func smallCharPoly(f *arith.Field, a view.Block) (chi view.Vec, ok bool) {
	n := a.Rows
	if n > min(smallSize, f.Limits.OneWordSize) || f.AsPublished() || checkpoint.Of(f.Ctx) != nil { // a checkpoint keeps images
		return chi, false
	}
	const tiny = 12
	entries := make([]int64, 0, tiny*tiny) // on the stack, for most
	squared := 1.0
	for i := range n {
		var length float64
		for j, x := range view.Slice[rational.Number](a.Row(i)) {
			entry, isSmall := x.Int64()
			magnitude := float64(max(entry, -entry))
			if !isSmall {
				return chi, false
			} else if i == j {
				magnitude++
			}
			entries, length = append(entries, entry), length+magnitude*magnitude
		}
		squared *= length
	}
	if !byBerkowitz.If(squared < 0x1p123) { // a factor of 2 is left for rounding
		return chi, false
	}
	defer f.Begin(byBerkowitz, n).End()
	coeffs := make([]rational.Number, n+1)
	for k, c := range berkowitz(entries, n, new([smallSize + 1]int64)) {
		coeffs[n-k] = rational.FromInt(c)
	}
	return view.Of(coeffs), true
}

// berkowitz returns the characteristic polynomial of an n×n matrix modulo 2^64, highest coefficient first.
//
// Let the leading block M of size k be bordered by the column c, the row r and the corner d. Then the polynomial of
// the whole is that of M times x - d - Σ r·M^t·c/x^(t+1), and only the terms t < k reach its polynomial part.
func berkowitz(a []int64, n int, buffer *[smallSize + 1]int64) []int64 {
	var series, first, second [smallSize + 1]int64
	chi := buffer[:1]
	chi[0] = 1
	for k := range n {
		v, next := first[:k+1], second[:k+1]
		for i := range k {
			v[i] = a[i*n+k]
		}
		series[0] = a[k*n+k]
		for t := range k {
			for i := k; i >= 0 && (i == k || t < k-1); i -= 2 { // in the last round only r·v is needed
				next[i], next[max(i-1, 0)] = twoProducts(a[i*n:], a[max(i-1, 0)*n:], v[:k])
			}
			series[t+1], v, next = next[k], next, v
		}
		chi = append(chi, 0)
		for d := k + 1; d > 0; d-- {
			for t, c := range series[:d] {
				chi[d] -= c * chi[d-1-t]
			}
		}
	}
	return chi
}

func twoProducts(first, second, v []int64) (s, t int64) {
	first, second = first[:len(v)], second[:len(v)]
	for j, x := range v {
		s, t = s+x*first[j], t+x*second[j]
	}
	return s, t
}
