package shifts_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/popov/popov/internal/algorithm/shifts"
	"github.com/popov/popov/internal/check/families"
	"github.com/popov/popov/internal/route"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// highestTerm is the degree of the highest term of a determinant, over all permutations. It is negative if there is none.
func highestTerm(degrees [][]int, columns []int) int {
	if len(columns) == 0 {
		return 0
	}
	best := math.MinInt32
	for k, j := range columns {
		if degrees[0][j] >= 0 {
			best = max(best, degrees[0][j]+highestTerm(degrees[1:], slices.Delete(slices.Clone(columns), k, k+1)))
		}
	}
	return best
}

func TestTightShiftsGiveTheHighestTerm(t *testing.T) {
	f, r := route.Of(families.Prime(7).Field), rand.New(rand.NewPCG(1, 1))
	for range 3000 {
		n, most := 1+r.IntN(6), 1+r.IntN(12)
		a, degrees := strided.Make[view.Vec](n, n), make([][]int, n)
		for at := range a.Data {
			a.Data[at] = f.Zeros(r.IntN(most+1) * min(1, r.IntN(4)))
			degrees[at/n] = append(degrees[at/n], a.Data[at].Len()-1)
		}
		shift, want := shifts.Tight(f, a), highestTerm(degrees, ints.Range(0, n))
		bound := -ints.Sum(shift)
		for i := 0; shift != nil && i < n; i++ {
			bound += slices.Max(strided.Pick(shifts.Plus(shift, degrees[i]), ints.Where(n, func(j int) bool { return degrees[i][j] >= 0 })))
		}
		if shift == nil && want >= 0 || shift != nil && bound != want {
			t.Fatalf("the degrees %v have the shift %v, whose bound is %d and not %d", degrees, shift, bound, want)
		}
	}
}
