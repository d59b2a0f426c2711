package shifts

import (
	"slices"
	"sort"

	"github.com/popov/popov/internal/storage/ints"
)

// A generic module has pivot degrees that are dealt out one by one, always to the column of least shifted degree.

// Level returns the least shifted degree at which the columns hold the total, with at most so much in each. The shift is not empty.
func Level(shift []int, total, most int) int {
	least := slices.Min(shift)
	return least + sort.Search(slices.Max(shift)-least+most, func(above int) bool {
		sum := 0
		for _, s := range shift {
			sum += min(most, max(0, least+above-s))
		}
		return sum >= total
	})
}

// Deal returns the pivot degrees of a generic nonsingular matrix whose determinant has the total degree.
func Deal(shift []int, total int) []int {
	if len(shift) == 0 {
		return nil
	}
	level := Level(shift, total, total)
	degrees := ints.Map(len(shift), func(j int) int { return max(0, level-shift[j]) })
	for j, excess := len(shift)-1, ints.Sum(degrees)-total; excess > 0; j-- {
		if degrees[j] > 0 {
			degrees[j], excess = degrees[j]-1, excess-1
		}
	}
	return degrees
}

// Spread is the largest entry less the least.
func Spread(shift []int) int {
	if len(shift) == 0 {
		return 0
	}
	return slices.Max(shift) - slices.Min(shift)
}

// Plus returns the sums of two lists.
func Plus(shift, degrees []int) []int {
	return ints.Map(len(shift), func(j int) int { return shift[j] + degrees[j] })
}
