package lowdegree

import (
	"github.com/popov/popov/internal/algorithm/echelon"
	"github.com/popov/popov/internal/algorithm/krylov"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// A recurrence multiplies by x modulo the rows of a Matrix A.
//
// Expand v·A⁻¹·X^s = Σ y[e]·x^e at infinity. The state of the row v is the constant row
//
//	σ(v) = (y[0], y[1], ...), where y[l-1] is cut to the columns j with s[j] ≥ l.
//
// It is laid out like a column of the stack, and is zero exactly when v is in the row space of A.
// Since y[-1] = Σ y[l-1]·N[l], a constant row c gives
//
//	σ(x·v + c) = (σ(v)·stack + c, y[0], y[1], ...).
type recurrence struct {
	*Matrix
	moves []move // that take each y[l-1] to the next layer
}

type move struct{ to, from, length int }

func (a *Matrix) recurrence() recurrence {
	var moves []move
	for l := 1; l < a.layers(); l++ {
		next := move{a.starts[l], a.starts[l-1], a.height(l + 1)}
		if last := len(moves) - 1; last >= 0 && moves[last].from+moves[last].length == next.from {
			moves[last].length += next.length
		} else {
			moves = append(moves, next)
		}
	}
	return recurrence{a, moves}
}

// advance sets each row of next to σ(x·v), from σ(v) in states. Only the first so many layers of the states may be nonzero.
func (r recurrence) advance(next, states view.Block, layers int) {
	depth := r.starts[min(layers, r.layers())]
	r.f.Multiply(strided.Set, next.ColRange(0, r.Size()), states.ColRange(0, depth), r.stack.RowRange(0, depth))
	if len(r.moves) > 0 {
		r.f.EachRow(next.Rows, next.Cols, func(i int) { r.moveDown(next.Row(i), states.Row(i)) })
	}
}

// iterator returns a function that sets each of the rows 1 to count of states to x times the one before.
func (r recurrence) iterator() func(states view.Block, count int) {
	f, work := r.f, r.f.ClassicalCost(1, r.degree(), r.Size())
	var prepared func(dst, v view.Vec)
	if f.Prepare != nil && r.Size() > 0 {
		prepared = f.Prepare(r.stack)
	}
	return func(states view.Block, count int) {
		for i, alone := 0, f.IsOnePiece(work); i < count; i++ {
			switch state, next := states.Row(i), states.Row(i+1).To(r.Size()); {
			case prepared != nil:
				prepared(next, state)
				f.Did(work)
			case alone:
				f.MulRow(next, state, r.stack)
				f.Did(work)
			default:
				f.Multiply(strided.Set, next.Row(), state.Row(), r.stack)
			}
			r.moveDown(states.Row(i+1), states.Row(i))
		}
	}
}

func (r recurrence) moveDown(next, state view.Vec) {
	for _, m := range r.moves {
		r.f.Copy(next.From(m.to), state.Slice(m.from, m.from+m.length))
	}
}

var rankDefect = trace.Declare("low-degree step: a rank defect")

// modulo returns xI - Q, where Q multiplies the states by x modulo a span that is closed under that.
// The unit states in the columns without a pivot are a basis of the quotient.
func (r recurrence) modulo(span *echelon.Echelon) *Matrix {
	f, free := r.f, span.Columns[span.Rank:]
	quotient := newMatrix(f, ints.Repeat(len(free), 1))
	if !rankDefect.If(len(free) > 0) {
		return quotient
	}
	images := f.BorrowBlock(len(free), r.degree())
	defer f.ReturnBlocks(images)
	f.EachRow(len(free), r.degree(), func(k int) { // advance, on a unit state
		image, from := images.Row(k), free[k]
		f.CopyPadded(image, r.stack.Row(from))
		for _, m := range r.moves {
			if m.from <= from && from < m.from+m.length {
				f.Copy(image.At(m.to+from-m.from), f.One())
			}
		}
	})
	span.Reduce(images)
	f.CopyBlock(quotient.stack, images.ColRange(span.Rank, r.degree()))
	return quotient
}

// Operator returns the transpose of the matrix that multiplies states by x. It has the invariant factors of A.
func (a *Matrix) Operator() *krylov.Operator {
	next := ints.Map(a.degree(), func(i int) int { return ^i })
	for _, m := range a.recurrence().moves {
		copy(next[m.to:], ints.Range(m.from, m.from+m.length))
	}
	return krylov.Shifting(a.f, next, a.f.Transposed(a.stack))
}
