package lowdegree

import (
	"github.com/popov/popov/internal/algorithm/echelon"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// A staircase is a basis of the span of e·M^k, over the first few unit rows e, that is built in place of M.
//
// The basis comes in stairs U[0], U[1], ..., none higher than the one before. U[0] is the unit rows. The rows of stair j
// are zero in the columns of the earlier stairs, and the identity in their own. With T[j] invertible,
//
//	U[j]·M = Σ H[j][i]·U[i] + R[j], over i ≤ j,  and  T[j]·R[j] = [U[j+1]; 0].
//
// The rows of stair j hold H[j], as far as their own columns. Right of its own columns, U[j] is held as many rows higher up
// as stair 0 has. The rows past the last stair are still those of M.
type staircase struct {
	f          *arith.Field
	work       oriented
	size       int
	starts     []int    // stair j has the indices from starts[j] up to starts[j+1]
	transforms oriented // T[j], in the rows of stair j
}

func (s *staircase) width() int  { return s.starts[1] }
func (s *staircase) stairs() int { return len(s.starts) - 1 }

// indices lists the rows of the stairs from first up to but excluding last.
func (s *staircase) indices(first, last int) interval {
	return interval{s.starts[first], s.starts[last]}
}

func (s *staircase) stair(j int) interval { return s.indices(j, j+1) }

// basis returns these rows of U, in columns that are right of their own.
func (s *staircase) basis(rows, cols interval) oriented {
	return s.work.part(interval{rows.from - s.width(), rows.to - s.width()}, cols)
}

func (s *staircase) transform(j int) oriented {
	return s.transforms.part(s.stair(j), interval{0, s.stair(j).len()})
}

// climb adds stairs until one is empty. It reports false if that takes more than so many.
func (s *staircase) climb(mostStairs int) bool {
	spare := s.work.borrowLike(s.width(), s.size)
	defer spare.release()
	for j := 0; j < mostStairs; j++ {
		rows, rest, all := s.stair(j), interval{s.starts[j+1], s.size}, interval{0, s.size}
		if j > 0 {
			s.work.part(rows, all).multiply(strided.Add, s.basis(rows, rest), s.work.part(rest, all))
			s.reduce(rows)
		}
		height := s.findPivots(j)
		if height == 0 {
			return true
		}
		next, beyond := interval{rest.from, rest.from + height}, interval{rest.from + height, s.size}
		remainder := spare.part(interval{0, rows.len()}, beyond)
		remainder.copyFrom(s.work.part(rows, beyond))
		s.basis(next, beyond).multiply(strided.Set, s.transform(j).part(interval{0, height}, interval{0, rows.len()}), remainder)
		s.starts = append(s.starts, next.to)
	}
	return false
}

// reduce overwrites these rows with their coordinates on the stairs, and then what remains.
func (s *staircase) reduce(rows interval) {
	eliminate := func(by, cols interval) {
		s.work.part(rows, cols).multiply(strided.Subtract, s.work.part(rows, by), s.basis(by, cols))
	}
	var solve func(first, last int)
	solve = func(first, last int) {
		if middle := (first + last) / 2; middle > first {
			solve(first, middle)
			eliminate(s.indices(first, middle), s.indices(middle, last))
			solve(middle, last)
		}
	}
	solve(1, s.stairs())
	eliminate(s.indices(1, s.stairs()), interval{s.starts[s.stairs()], s.size})
}

// findPivots sets T[j], and returns the rank of R[j]. It brings the pivots to the front by a similarity.
func (s *staircase) findPivots(j int) (rank int) {
	f, rows, m := s.f, s.stair(j), s.work.stored
	t := f.BorrowBlock(rows.len(), rows.len())
	defer f.ReturnBlocks(t)
	rank, swaps := echelon.Reducer(f, t, s.size-rows.to, func(window view.Block) {
		s.work.part(rows, interval{rows.to, rows.to + window.Cols}).write(window)
	})
	s.transform(j).read(t)
	f.SwapAllColumns(m.ColRange(rows.to, s.size), swaps)
	f.SwapRows(m.RowRange(rows.to, s.size), swaps)
	return rank
}
