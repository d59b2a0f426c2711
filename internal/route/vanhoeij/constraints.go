package vanhoeij

import (
	"iter"
	"math/big"
	"math/bits"

	"github.com/popov/popov/internal/kernel/bigint"
)

// constraints yields what Knapsack.Constrain takes, for a lattice whose weight is twice the number of local factors.
// Every complex root of a must be below 2^radius.
//
// For a factor g of a, the polynomial a·g'/g is the sum of a/(x - z) over the roots z of g. Its coefficient of x^(n-1-k) is
// c = Σ a[n-j]·z^(k-j), over j ≤ k and those roots. For a true factor, c is an integer, and it has at most n(k+1) terms,
// each below 2^largest. So |c| < modulus/2^room. And c is congruent to the sum of the same coefficients c[i] for the local factors of g.
//
// So Σ c[i]/modulus is within 2^-room of an integer. Take any t ≤ room, and the values ⌊2^(t+spare)·c[i]/modulus⌋. Their sum is within
// 2^spare of a multiple of 2^(t+spare), but for the rounding, which is less than 1 for each local factor. Each of those errors is at most half of the weight.
// The same then holds modulo any lower power of two. So each window of bits is a constraint, where t is the number of bits up to its end.
func (l *lifting) constraints(radius int, weight int64) iter.Seq2[[]uint64, int] {
	const window, leastWindow = 22, 8
	return func(yield func([]uint64, int) bool) {
		n, local := len(l.a)-1, l.tree.Factors()
		spare := bits.Len64(uint64(weight)) - 2 // 2^spare is at most half of the weight
		var available []int                     // bits of coefficient k, from 1 on
		for k, largest := 1, l.a[n].BitLen(); k < n; k++ {
			largest = max(largest+radius, l.a[n-k].BitLen())
			room := l.modulus.BitLen() - 1 - largest - bits.Len(uint(n)) - bits.Len(uint(k+1))
			if room < leastWindow {
				break
			}
			available = append(available, room)
		}
		count := len(available) + 1
		coeffs, top := make([]Poly, len(local)), l.Reversed(l.residues(l.a[n+1-count:]), count)
		for i, g := range local {
			sums := l.Reversed(l.Quo(l.Shifted(l.Derivative(g), count), g), count) // of the powers of the roots
			coeffs[i] = l.integers(l.MulWindow(top, sums, 0, count))
		}
		fractions, values, shifted := make([]*big.Int, len(local)), make([]uint64, len(local)), new(big.Int)
		for k, room := range available {
			for i := range local {
				fractions[i], _ = l.Integers().DivMod(new(big.Int).Lsh(coeffs[i][k+1], uint(room+spare)), l.modulus)
			}
			for ; room >= leastWindow; room -= window {
				width := min(room, window)
				for i, fraction := range fractions {
					values[i] = lowWord(shifted.Rsh(fraction, uint(room-width)))
				}
				if l.Check(); !yield(values, width+spare) {
					return
				}
			}
		}
	}
}

func lowWord(x *big.Int) uint64 {
	if x.Sign() == 0 {
		return 0
	}
	return bigint.Words(x)[0]
}
