package vanhoeij

import (
	"iter"
	"math"
	"math/big"
	"math/bits"

	"github.com/popov/popov/internal/kernel/bigint"
	"github.com/popov/popov/internal/kernel/lattice"
	"github.com/popov/popov/internal/storage/view"
)

// constraints yields what Knapsack.Constrain takes. Each is from one coefficient c[i] of a·g'/g for each local factor g. They come
// from both ends inwards, the one with more room first, as Hart, van Hoeij and Novocin have it.
//
// For a true factor g, a·g'/g is the sum of a/(x - z) over its roots z. The coefficient j of that is the sum of a[i]·z^(i-j-1) over i > j, and
// minus that over i ≤ j. Take a line that touches the polygon at j + 1, and the |z| at which its terms are level. For a smaller root, each term
// of the first sum is below 2^polygon[j+1], and for a larger one each of the second. So the coefficient is below n² times that.
//
// So Σ c[i]/modulus is within 2^-room of an integer, for the local factors of g. The values are ⌊2^(room+spare)·c[i]/modulus⌋, where 2^spare is half
// of the weight. Their sum errs by that, and by the rounding, which is less than 1 for each local factor, and so at most the other half.
func (l *lifting) constraints(weight int64) iter.Seq2[[]*big.Int, int] {
	n, polygon, local := len(l.a)-1, bigint.NewtonPolygon(l.a), l.tree.Factors()
	room := func(j int) int { return l.modulus.BitLen() - 2 - int(math.Ceil(polygon[j+1])) - 2*bits.Len(uint(n)) }
	a := l.residues(l.a)
	// ends[0] has the lowest coefficients for each local factor, and ends[1] the highest, backwards.
	var ends [2][]Poly
	extend := func(end, count int) {
		ends[end] = make([]Poly, len(local))
		for i, g := range local {
			whole, slope := a, l.Derivative(g)
			if end == 1 {
				whole, slope, g = l.Reversed(a, n+1), l.Reversed(slope, g.Len()-1), l.Reversed(g, g.Len())
			}
			ends[end][i] = l.integers(l.seriesQuotient(l.MulWindow(whole.To(count), slope.Truncate(count), 0, count), g, count))
		}
	}
	return func(yield func([]*big.Int, int) bool) {
		values, spare := make(Poly, len(local)), bits.Len64(uint64(weight))-2
		for taken := [2]int{0, 1}; taken[0]+taken[1] < n; {
			end, most := 0, room(taken[0])
			if top := room(n - 1 - taken[1]); top > most || top == most && taken[1] <= taken[0] {
				end, most = 1, top
			}
			if most < 2*lattice.LeastBits {
				return
			} else if ends[end] == nil || taken[end] == len(ends[end][0]) {
				extend(end, min(n, 3*taken[end]+4))
			}
			for i := range local {
				values[i], _ = l.Integers().DivMod(new(big.Int).Lsh(ends[end][i][taken[end]], uint(most+spare)), l.modulus)
			}
			if taken[end]++; !yield(values, most+spare) {
				return
			}
		}
	}
}

// seriesQuotient returns so many terms of a/g, where g(0) is a unit. They are the quotient of the reversed polynomials.
func (l *lifting) seriesQuotient(a, g view.Vec, count int) view.Vec {
	g = g.Truncate(count)
	return l.Reversed(l.Quo(l.Shifted(l.Reversed(a, count), g.Len()-1), l.Reversed(g, g.Len())), count)
}
