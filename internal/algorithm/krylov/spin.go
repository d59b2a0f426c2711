package krylov

import (
	"math/rand/v2"
	"slices"
	"sort"

	"github.com/popov/popov/internal/algorithm/smith"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// A spinner builds a basis out of whole Krylov sequences. Each goes on until it depends on itself and those before
// it, so their relations are triangular. Any vectors would do; drawn ones tend to have the invariant factors for their lengths.
type spinner struct {
	*Operator
	span   *Span
	source *rand.Rand
	part   *subspace  // in which the first sequences are followed, or nil
	bounds []int      // sequence i is the rows of the span from bounds[i] up to bounds[i+1]
	ends   []view.Vec // the row after each
}

var (
	longerSequence = trace.Declare("Krylov: a sequence outlasts the guess, and those after it are undone")
	manyGenerators = trace.Declare("Krylov: more generators than one block has")
)

// spin takes ever more sequences at once, on the guess that none is much longer than the last. Release the span when done.
// It ends, whatever is drawn: a round that adds no sequence gives up the part, and without one the first vector is outside the span.
func (o *Operator) spin(part *subspace, source *rand.Rand) *spinner {
	s := &spinner{Operator: o, span: NewSpan(o.f, o.Size()), source: source, part: part, bounds: []int{0}}
	for count, length, slack := 1, o.f.Limits.KrylovBatch, 0; s.span.Rank < o.Size(); count *= 2 {
		before, left := len(s.ends), o.Size()-s.span.Rank
		length = min(length+slack, left) + 1
		count = max(1, min(count, left/max(1, length-1-slack), s.mostRows(2)/length))
		if s.part != nil {
			count = min(count, o.width()/2-before)
		}
		if !s.take(count, length) && before > 0 {
			count, slack = max(1, count/4), min(2*slack+2, o.width())
		}
		if last := len(s.ends); last > before {
			length = s.bounds[last] - s.bounds[last-1]
		}
		if manyGenerators.If(s.part != nil && (len(s.ends) == before || len(s.ends) >= o.width()/2)) {
			s.part = nil
		}
	}
	return s
}

// mostRows bounds a batch to a share of the size, which bounds its memory.
func (s *spinner) mostRows(share int) int { return max(s.f.Limits.KrylovBatch, s.Size()/share) }

// take starts so many sequences with length rows each. It reports whether all ended. If not, it finishes the first that did not, and drops the rest.
func (s *spinner) take(count, length int) (ended bool) {
	f, starts := s.f, s.draw(count)
	for ended = true; ; ended = false {
		rank := s.span.Rank
		rows, after := s.sequences(starts, length)
		isKept := s.span.Add(rows)
		starts = view.Block{}
		for k := 0; k < after.Rows && starts.Rows == 0; k++ {
			end := slices.Index(isKept[k*length:(k+1)*length], false)
			if end < 0 {
				rank, starts = rank+length, after.RowRange(k, k+1)
			} else if rank += end; rank > s.bounds[len(s.ends)] {
				s.bounds, s.ends = append(s.bounds, rank), append(s.ends, f.Clone(rows.Row(k*length+end)))
			}
		}
		if f.ReturnBlocks(rows); starts.Rows == 0 {
			return ended
		}
		longerSequence.If(rank < s.span.Rank)
		s.span.Truncate(rank)
		length = min(2*length, s.mostRows(4), s.Size()-rank+1)
	}
}

// draw returns vectors of the part. Without one, they are zero at the pivots, and the first is not in the span.
func (s *spinner) draw(count int) view.Block {
	f := s.f
	if s.part != nil {
		vectors := f.NewBlock(count, s.part.Size())
		for i := range count {
			f.Draw(vectors.Row(i), s.source)
		}
		return vectors
	}
	vectors, free, drawn := f.ZeroBlock(count, s.Size()), f.Columns(s.span.Columns[s.span.Rank:]), f.New(s.Size()-s.span.Rank)
	for i := range count {
		if f.Draw(drawn, s.source); f.IsZero(drawn) {
			f.Copy(drawn.At(0), f.One())
		}
		free.Scatter(vectors.Row(i), drawn)
	}
	return vectors
}

// sequences returns the iterates, in scratch memory, and the vector that would go on from each.
func (s *spinner) sequences(starts view.Block, length int) (rows, after view.Block) {
	f, o := s.f, s.Operator
	if s.part != nil {
		o = s.part.Operator
	}
	states, after := f.BorrowBlock(starts.Rows*length, o.Size()), f.NewBlock(starts.Rows, o.Size())
	o.Iterates(states, starts, ints.Repeat(starts.Rows, length))
	o.Apply(after, f.Select(states, ints.Map(starts.Rows, func(k int) int { return (k+1)*length - 1 }), ints.Range(0, o.Size())))
	if s.part == nil {
		return states, after
	}
	rows = f.BorrowBlock(states.Rows, s.Size())
	f.Multiply(strided.Set, rows, states, s.part.basis)
	f.ReturnBlocks(states)
	return rows, after
}

// relations returns them as polynomials, and as the coordinates of the ends.
func (s *spinner) relations() (t smith.Triangle, ends view.Block) {
	f := s.f
	ends = s.span.coordinates(s.ends)
	for i := range ends.Rows {
		from, to := s.bounds[i], s.bounds[i+1]
		earlier := f.Negated(f.Trim(ends.Row(i).To(from)))
		row := make([]view.Vec, sort.SearchInts(s.bounds, earlier.Len()))
		for j := range row {
			row[j] = f.Trim(earlier.Truncate(s.bounds[j+1]).From(s.bounds[j]))
		}
		t.Below, t.Diagonal = append(t.Below, row), append(t.Diagonal, f.SubPolys(f.Shifted(f.One(), to-from), ends.Row(i).Slice(from, to)))
	}
	return t, ends
}
