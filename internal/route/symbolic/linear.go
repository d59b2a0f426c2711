package symbolic

import (
	"iter"
	"slices"

	"github.com/popov/popov/internal/algorithm/echelon"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/route/profile"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// Guesses are the pivots at one point after another.
func (r *Route) Guesses(a view.Block) iter.Seq[profile.Guess] {
	m := tighter(r.byRows(a), func() *cleared { return r.byColumns(a) }, false)
	express := func(g profile.Guess, rows []int, isWanted bool) (view.Block, bool) {
		return r.express(m, g, rows, isWanted)
	}
	return func(yield func(profile.Guess) bool) {
		for range r.attempts(m) {
			pivots, ok := r.probe(m, func(f *arith.Field, values view.Block) []int {
				e := echelon.Of(f, values.ColRange(0, m.cols), echelon.BlockFactors, 0)
				defer e.Release()
				return append(slices.Concat(e.Independent, e.Columns[:e.Rank]), e.Rank)
			})
			if rank := len(pivots) / 2; ok && !yield(profile.Guess{Rows: pivots[:rank], Cols: pivots[rank : 2*rank], Express: express}) {
				return
			}
		}
	}
}

// express is Cramer's rule in the pivot columns: Y·P = det P·B, where the entries of Y are minors. In the other
// columns, the entries of Y·P - det P·B are minors of one size more. They are zero if they are so on the whole grid.
func (r *Route) express(m *cleared, g profile.Guess, rows []int, isWanted bool) (x view.Block, ok bool) {
	rank, others := len(g.Rows), ints.Others(m.cols, g.Cols)
	if len(rows) == 0 {
		return r.f.NewBlock(0, rank), true
	}
	p := problem{cleared: m, bound: m.minors(rank+min(1, len(others)), false), groups: 1, width: len(rows) * rank}
	if !isWanted || rank == 0 {
		p.groups = 0
	} else if m.hasScales { // then each row has a denominator of its own
		p.bound, p.groups, p.width = p.bound.times(m.largest(m.cols)), len(rows), rank
	}
	p.at = func(f *arith.Field, dst view.Vec, values view.Block) bool {
		y := f.Select(values, rows, g.Cols)
		determinant := cramer(f, y, f.Select(values, g.Rows, g.Cols))
		if len(others) > 0 {
			rest := f.Select(values, rows, others)
			scaleBlock(f, rest, determinant)
			if !f.EqualBlocks(f.Product(y, f.Select(values, g.Rows, others)), rest) {
				return false
			}
		}
		switch {
		case p.groups == 0:
		case m.hasScales:
			columns, groups := f.Transposed(y), dst.Block(len(rows), rank+1)
			for k, i := range g.Rows {
				f.Scale(strided.Set, columns.Row(k), values.At(i, m.cols), columns.Row(k))
			}
			f.Transpose(groups.ColRange(0, rank), columns)
			for k, i := range rows {
				f.Scale(strided.Set, groups.At(k, rank), determinant, values.At(i, m.cols))
			}
		default:
			f.CopyBlock(dst.Block(len(rows), rank), y)
			f.Copy(arith.Lead(dst), determinant)
		}
		return true
	}
	if x, ok = r.quotients(p); !ok || !isWanted {
		return x, ok
	}
	return x.Span().Block(len(rows), rank), true
}

func scaleBlock(f *arith.Field, b view.Block, c view.Vec) {
	if flat := b.Span(); flat.Len() == b.Rows*b.Cols {
		f.Scale(strided.Set, flat, c, flat)
		return
	}
	for i := range b.Rows {
		f.Scale(strided.Set, b.Row(i), c, b.Row(i))
	}
}

var singularAt = trace.Declare("parameters: singular at a point")

// cramer multiplies b on the right by the adjugate of p, and returns the determinant. It may overwrite p.
//
// Entry (i, j) of the product is the determinant of p with its row j replaced by row i of b. So it is zero if the rank is
// short by two. If it is short by one, let k·p = 0, with k[d] = -1. Then that entry is -k[j] times entry (i, d), which does not depend on row d of p.
func cramer(f *arith.Field, b, p view.Block) (determinant view.Vec) {
	e := echelon.Of(f, p, echelon.BlockFactors, 0)
	defer e.Release()
	switch n := p.Rows; {
	case e.Rank == n:
		e.Reduce(b)
		e.Coordinates(b)
		determinant = e.Determinant()
		scaleBlock(f, b, determinant)
		return determinant
	case singularAt.If(e.Rank == n-1):
		k, d := echelon.Kernel(f, echelon.Dependencies(f, p), n), e.Dependent[0]
		f.Clear(p.Row(d))
		f.Copy(p.At(d, e.Columns[n-1]), f.One())
		cramer(f, b, p)
		f.Multiply(strided.Set, b, f.CloneBlock(b.ColRange(d, d+1)), f.Negated(k.Row(0)).Row())
	default:
		f.ClearBlock(b)
	}
	return f.Zeros(1)
}
