package det

import (
	"math/bits"

	"github.com/popov/popov/det/internal/plan"
	"github.com/popov/popov/ring"
)

// byMinors expands the determinant of a very small matrix along its rows, sharing the minors.
func byMinors(a *polyMatrix) poly {
	defer fieldOf(a).Begin(plan.Minors, a.Rows()).End()
	// minors[set] is the minor in the first rows and the columns in the set.
	minors := make([]poly, 1<<a.Rows())
	minors[0] = ring.Monomial(a.Field(), 0)
	for set := uint(1); set < uint(len(minors)); set++ {
		row, sum := bits.OnesCount(set)-1, poly{}
		for rest := set; rest != 0; rest &= rest - 1 {
			j := bits.TrailingZeros(rest)
			sum = a.At(row, j).Mul(minors[set&^(1<<j)]).Sub(sum)
		}
		minors[set] = sum
	}
	return minors[len(minors)-1]
}
