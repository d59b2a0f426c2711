package krylov

import (
	"math/rand/v2"

	"github.com/popov/popov/internal/algorithm/echelon"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/storage/view"
)

// A Span is the independent rows among those that it was given, in order.
type Span struct {
	*echelon.Echelon
	f    *arith.Field
	rows view.Block
}

// NewSpan takes the length of the rows. Call Release when done.
func NewSpan(f *arith.Field, n int) *Span { return &Span{echelon.New(f, n, n), f, f.BorrowBlock(n, n)} }

// spanOf takes over a borrowed square block of independent rows.
func spanOf(f *arith.Field, rows view.Block) *Span {
	s, work := &Span{echelon.New(f, rows.Rows, rows.Cols), f, rows}, f.BorrowBlock(rows.Rows, rows.Cols)
	defer f.ReturnBlocks(work)
	f.CopyBlock(work, rows)
	s.Absorb(work)
	return s
}

// Release gives back the memory.
func (s *Span) Release() {
	s.Echelon.Release()
	s.f.ReturnBlocks(s.rows)
}

// Add reports which of the rows it kept.
func (s *Span) Add(rows view.Block) (isKept []bool) {
	work, next := s.f.BorrowBlock(rows.Rows, rows.Cols), s.Rank
	defer s.f.ReturnBlocks(work)
	s.f.CopyBlock(work, rows)
	isKept = s.Absorb(work)
	for i, kept := range isKept {
		if kept {
			s.f.Copy(s.rows.Row(next), rows.Row(i))
			next++
		}
	}
	return isKept
}

// Extend adds the first iterates of one vector, if they are all independent. It reports whether they were.
func (s *Span) Extend(o *Operator, vector view.Block, length int) bool {
	rank, sequence := s.Rank, s.f.NewBlock(length, vector.Cols)
	o.Iterates(sequence, vector, []int{length})
	if s.Add(sequence); s.Rank < rank+length {
		s.Truncate(rank)
	}
	return s.Rank > rank
}

// Truncate keeps only the first so many rows.
func (s *Span) Truncate(rank int) {
	if s.Forget(rank); s.Rank < rank {
		s.Add(s.f.CloneBlock(s.rows.RowRange(s.Rank, rank)))
	}
}

// coordinates returns those of rows that lie in the span.
func (s *Span) coordinates(rows []view.Vec) view.Block {
	x := s.f.NewBlock(len(rows), s.rows.Cols)
	for i, row := range rows {
		s.f.Copy(x.Row(i), row)
	}
	s.Reduce(x)
	s.Coordinates(x)
	return x.ColRange(0, s.Rank)
}

// A subspace is one that A maps into itself, with A in the coordinates of its basis.
type subspace struct {
	*Operator
	basis, starts view.Block // starts has the coordinates of the vectors that generate it
	next          []int      // as Shifting takes it
	memory        view.Block
}

func (s *subspace) release() { s.f.ReturnBlocks(s.memory) }

// generate returns the subspace of the given vectors and of drawn ones, width in all.
// Its basis is their iterates, power by power. A sequence ends at its first dependent row, since its later ones are so too.
func (o *Operator) generate(given view.Block, source *rand.Rand) *subspace {
	s := NewSpan(o.f, o.Size())
	defer s.Echelon.Release()
	return o.generateIn(s, given, source)
}

// generateIn is generate, and leaves the basis in an empty span.
func (o *Operator) generateIn(s *Span, given view.Block, source *rand.Rand) *subspace {
	f := o.f
	rows := f.NewBlock(max(o.width(), given.Rows), o.Size())
	for i := range rows.Rows {
		if i < given.Rows {
			f.Copy(rows.Row(i), given.Row(i))
		} else {
			f.Draw(rows.Row(i), source)
		}
	}
	var next []int
	var ends, starts []view.Vec
	for i := range given.Rows {
		starts = append(starts, given.Row(i))
	}
	for s.Add(rows); len(next) < s.Rank; {
		images, place := rows.RowRange(0, s.Rank-len(next)), s.Rank
		o.Apply(images, s.rows.RowRange(len(next), s.Rank))
		for i, kept := range s.Add(images) {
			if kept {
				next, place = append(next, place), place+1
			} else {
				next, ends = append(next, ^len(ends)), append(ends, f.Clone(images.Row(i)))
			}
		}
	}
	return &subspace{Shifting(f, next, s.coordinates(ends)), s.rows.RowRange(0, s.Rank), s.coordinates(starts), next, s.rows}
}
