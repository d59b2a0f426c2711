package polymatrix

import (
	"context"
	"slices"

	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/matrix"
)

// IsReduced reports whether the leading matrix has independent rows, leaving aside the zero rows of a.
// It is false if deciding that meets a zero divisor.
func (a *Matrix[E]) IsReduced(shift []int) bool {
	if a.IsWeakPopov(shift) {
		return true
	}
	rank, err := matrix.Rank(context.Background(), a.LeadingMatrix(shift))
	return err == nil && rank == len(contents.Open(a).NonzeroRows())
}

// IsWeakPopov reports whether the pivots are in distinct columns, in any order. Zero rows are allowed.
func (a *Matrix[E]) IsWeakPopov(shift []int) bool {
	columns, _ := a.Pivots(shift)
	columns = slices.DeleteFunc(columns, func(j int) bool { return j < 0 })
	slices.Sort(columns)
	return len(slices.Compact(columns)) == len(columns)
}

// IsPopov reports whether the pivots move rightwards, are monic, and have a
// higher degree than the rest of their column. Zero rows are allowed at the bottom.
func (a *Matrix[E]) IsPopov(shift []int) bool {
	columns, _ := a.Pivots(shift)
	return a.isNormalised(columns)
}

// IsHermite is IsPopov with the first nonzero entry of each row as its pivot.
func (a *Matrix[E]) IsHermite() bool {
	return a.isNormalised(ints.Map(a.Rows(), func(i int) int { return contents.FirstNonzero(a.entries().Row(i)) }))
}

func (a *Matrix[E]) isNormalised(pivots []int) bool {
	for i, j := range pivots {
		if j < 0 {
			continue
		}
		pivot := a.entries().At(i, j)
		if i > 0 && (pivots[i-1] < 0 || pivots[i-1] >= j) || !a.field().Equal(arith.Lead(pivot), a.field().One()) {
			return false
		}
		for other := range a.Rows() {
			if other != i && a.entries().At(other, j).Len() >= pivot.Len() {
				return false
			}
		}
	}
	return true
}

// IsSmith reports whether a is diagonal, with entries that are monic or zero and each divide the next.
func (a *Matrix[E]) IsSmith() bool {
	for at, p := range a.entries().Data {
		if p.Len() > 0 && at/a.Cols() != at%a.Cols() {
			return false
		}
	}
	if !a.IsHermite() {
		return false
	}
	for i := range len(contents.Open(a).NonzeroRows()) - 1 {
		if _, remainder, err := a.At(i+1, i+1).DivMod(a.At(i, i)); err != nil || !remainder.IsZero() {
			return false
		}
	}
	return true
}
