// Package shifts checks and tames the shifts that users give.
package shifts

import (
	"fmt"
	"slices"

	"github.com/popov/popov/internal/ints"
)

// Of returns a copy of a shift that must have n entries, or zeros for nil. Its error wraps cause.
func Of(shift []int, n int, cause error) ([]int, error) {
	if shift == nil {
		return make([]int, n), nil
	}
	if len(shift) != n {
		return nil, fmt.Errorf("%w: its length is %d, and must be %d", cause, len(shift), n)
	}
	return slices.Clone(shift), nil
}

// Close returns the shift moved to start at 0, with every gap between neighbouring
// values cut to at most degree+1. Rows of at most that degree keep their pivots.
func Close(shift []int, degree int) []int {
	closed, order := make([]int, len(shift)), ints.Order(shift)
	for k := 1; k < len(order); k++ {
		gap := uint(shift[order[k]]) - uint(shift[order[k-1]])
		closed[order[k]] = closed[order[k-1]] + int(min(gap, uint(max(degree, 0))+1))
	}
	return closed
}
