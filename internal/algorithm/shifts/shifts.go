// Package shifts checks and tames the shifts that users give.
package shifts

import (
	"errors"
	"slices"

	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/strided"
)

// ErrShift is polymatrix.ErrShift.
var ErrShift = errors.New("bad shift")

// Of returns a copy of a user's shift, or zeros for nil. It stops the job unless there are n entries.
func Of(shift []int, n int) []int {
	if shift == nil {
		return make([]int, n)
	}
	if len(shift) != n {
		job.Failf("%w: its length is %d, and must be %d", ErrShift, len(shift), n)
	}
	return slices.Clone(shift)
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

// OfPopov takes the pivots of a Popov form P, whose degree is at most bound. It returns a shift that is minus the pivot degrees in the pivot
// columns, and lower than minus the degrees of P in the others. Every row of P then has degree 0, so any reduced basis is a constant matrix times P.
func OfPopov(shift, columns, degrees []int, bound int) []int {
	shift = Close(shift, bound)
	highest := slices.Max(Plus(strided.Pick(shift, columns), degrees))
	known := ints.Map(len(shift), func(j int) int { return -1 - max(0, min(bound, highest-shift[j])) })
	for k, j := range columns {
		known[j] = -degrees[k]
	}
	return known
}
