package vanhoeij

import (
	"iter"
	"math/big"
	"math/bits"

	"github.com/popov/popov/internal/kernel/bigint"
)

// constraints yields what Knapsack.Constrain takes, for a lattice of this weight.
//
// For a factor g of a, the polynomial a·g'/g is the sum of a/(x - z) over the roots z of g. So it adds up over the local factors,
// and for a true factor it is integral. Its coefficient of x^(n-1-k) is Σ a[n-j]·z^(k-j), over j ≤ k and the roots, and so is small.
// Divided by the modulus, the local coefficients then add up to nearly an integer. Each window of their leading bits is a constraint.
func (l *lifting) constraints(radius int, weight int64) iter.Seq2[[]uint64, int] {
	const window, leastWindow = 22, 8
	return func(yield func([]uint64, int) bool) {
		n, local := len(l.a)-1, l.leaves()
		// Half of the weight covers a truncation in each local factor. The other half is at least 2^spare.
		spare := bits.Len64(uint64(weight)) - 2
		var available []int // bits of coefficient k, from 1 on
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
