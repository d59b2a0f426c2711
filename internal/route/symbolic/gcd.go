package symbolic

import (
	"github.com/popov/popov/internal/algorithm/euclid"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/storage/view"
)

// Cofactors returns the monic gcd g of two polynomials of positive degree, and what is left of each. It is Brown's method.
//
// Take A and B cleared. The true gcd keeps its degree at a point where they keep theirs, and divides the gcd there. So it is
// no longer than g, and is g if g divides both, which a product checks. The bound only makes that succeed: lead(A)·g and A/g are products
// of divisors of A, so their degrees are at most its own. By Mahler's measure, their height passes its own by no more than the sum of its degrees.
func (r *Route) Cofactors(a, b view.Vec) (g, aOverG, bOverG view.Vec, ok bool) {
	f, width := r.f, max(a.Len(), b.Len())
	pair := f.NewBlock(2, width)
	f.CopyPadded(pair.Row(0), a)
	f.CopyPadded(pair.Row(1), b)
	m := r.byRows(pair)
	limit := m.largest(0)
	for _, degree := range append(limit.degrees()[:r.variables], 2*width) {
		limit[len(limit)-1] += float64(degree)
	}
	at := func(f *arith.Field, values view.Block) (x, y view.Vec, ok bool) {
		x, y = values.Row(0).To(a.Len()), values.Row(1).To(b.Len())
		return x, y, !f.IsZero(arith.Lead(x)) && !f.IsZero(arith.Lead(y))
	}
	for range r.attempts(m) {
		length, ok := r.probe(m, func(f *arith.Field, values view.Block) []int {
			if x, y, ok := at(f, values); ok {
				return []int{euclid.GCD(f, x, y).Len()}
			}
			return nil
		})
		if !ok {
			continue
		} else if length[0] == 1 {
			return f.One(), a, b, true
		}
		three, ok := r.quotients(problem{cleared: m, bound: limit, groups: 3, width: width, isChoosy: true, at: func(f *arith.Field, dst view.Vec, values view.Block) bool {
			x, y, ok := at(f, values)
			if !ok {
				return false
			}
			g, xOverG, yOverG := euclid.Cofactors(f, x, y)
			groups := dst.Block(3, width+1)
			for i, group := range [][2]view.Vec{{f.Scaled(arith.Lead(x), g), arith.Lead(x)}, {xOverG, values.At(0, width)}, {yOverG, values.At(1, width)}} {
				f.Copy(groups.Row(i), group[0])
				f.Copy(groups.At(i, width), group[1])
			}
			return g.Len() == length[0]
		}})
		if !ok {
			continue
		}
		g, aOverG, bOverG = f.Trim(three.Row(0)), f.Trim(three.Row(1)), f.Trim(three.Row(2))
		if g.Len() == length[0] && f.Equal(arith.Lead(g), f.One()) && f.Equal(f.MulPolys(g, aOverG), a) && f.Equal(f.MulPolys(g, bOverG), b) {
			return g, aOverG, bOverG, true
		}
	}
	return g, a, b, false
}
