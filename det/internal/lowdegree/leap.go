package lowdegree

import (
	"math/rand/v2"

	"github.com/popov/popov/internal/block/ints"
	"github.com/popov/popov/internal/block/strided"
	"github.com/popov/popov/internal/check/trace"
)

var (
	longStaircase   = trace.Declare("leap: given up")
	scatteredStarts = trace.Declare("leap: from scattered rows")
	leapQuotient    = trace.Declare("leap: a quotient")
	leapTransposed  = trace.Declare("leap: on the transpose")
)

// Leap is Step for xI - M, with only so many kept indices. It takes n³ multiplications, where the steps down to that size take over 1.2·n³.
//
// It gives up if a few Krylov sequences are far longer than the others: each of their rows would cost a pass over M.
func (a *Matrix) Leap(width int) (b, quotient *Matrix, isDone bool) {
	f, n := a.f, a.Size()
	work := sheet{f, f.BorrowBlock(n, n), leapTransposed.If(f.StreamsLeft && width >= f.Limits.PackRows)}
	s := staircase{f: f, work: work, size: n, starts: []int{0, width}, transforms: work.borrowLike(n, width)}
	defer s.work.release()
	defer s.transforms.release()
	f.CopyBlock(work.stored, a.stack) // in either case: a matrix is similar to its transpose
	if scatteredStarts.If(hasThinCorner(f, a.stack)) {
		s.scatterStarts()
	}
	if longStaircase.If(!s.climb(f.Limits.LeapStairs * ints.CeilDiv(n, width))) {
		return nil, nil, false
	}
	rest := interval{s.starts[s.stairs()], n}
	quotient = newMatrix(f, ints.Repeat(rest.len(), 1))
	if leapQuotient.If(rest.len() > 0) {
		s.reduce(rest)
		f.CopyBlock(quotient.stack, work.part(rest, rest).stored)
	}
	return s.presentation(), quotient, true
}

// scatterStarts replaces M by P·M·P⁻¹, where P = [I X; 0 I] and X is a fixed draw. The first unit rows then stand for [I X],
// whose sequences are usually as even as the invariant factors allow. Any X gives the same determinant.
func (s *staircase) scatterStarts() {
	x, source := s.work.borrowLike(s.width(), s.size-s.width()), rand.New(rand.NewPCG(0, 0))
	defer x.release()
	for i := range x.stored.Rows {
		s.f.Draw(x.stored.Row(i), source)
	}
	first, rest, all := s.stair(0), interval{s.width(), s.size}, interval{0, s.size}
	s.work.part(first, all).multiply(strided.Add, x, s.work.part(rest, all))
	s.work.part(all, rest).multiply(strided.Subtract, s.work.part(all, first), x)
}
