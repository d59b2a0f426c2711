package lowdegree

import (
	"math/rand/v2"

	"github.com/popov/popov/det/internal/plan"
	"github.com/popov/popov/internal/algorithm/echelon"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

var (
	longStaircase   = trace.Declare("staircase: given up")
	scatteredStarts = trace.Optional("a staircase from drawn rows")
	hasQuotient     = trace.Declare("staircase: a quotient")
	onTranspose     = trace.Declare("staircase: on the transpose")
)

// Staircase reduces M to block Hessenberg form, which control theory calls a staircase, with stairs of this width. A must be xI - M.
// It returns det A as det B · det quotient, where B has width rows. That takes n³ multiplications, and the calls of Step down to the same size over 1.2·n³.
//
// It gives up if a few Krylov sequences are far longer than the others: each of their rows would cost a pass over M.
func (a *Matrix) Staircase(width int) (b, quotient *Matrix, isDone bool) {
	f, n := a.f, a.Size()
	defer f.Begin(plan.Staircase, n).End()
	work := oriented{f, f.BorrowBlock(n, n), onTranspose.If(f.StreamsLeft && width >= f.Limits.PackRows)}
	s := staircase{f: f, work: work, size: n, starts: []int{0, width}, transforms: work.borrowLike(n, width)}
	defer s.work.release()
	defer s.transforms.release()
	f.CopyBlock(work.stored, a.stack) // in either case: a matrix is similar to its transpose
	if scatteredStarts.If(hasThinCorner(f, a.stack)) {
		s.scatterStarts()
	}
	if longStaircase.If(!s.climb(f.Limits.MostStairs * ints.CeilDiv(n, width))) {
		return nil, nil, false
	}
	rest := interval{s.starts[s.stairs()], n}
	quotient = newMatrix(f, ints.Repeat(rest.len(), 1))
	if hasQuotient.If(rest.len() > 0) {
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

// hasThinCorner reports whether m looks banded, triangular or sparse. The Krylov sequences of its first unit rows may then be few, and so long.
func hasThinCorner(f *arith.Field, m view.Block) bool {
	const sample = 16
	n, size := m.Rows, min(sample, m.Rows/2)
	return 2*min(echelon.Rank(f, m.View(0, n-size, size, size)), echelon.Rank(f, m.View(n-size, 0, size, size))) < size
}
