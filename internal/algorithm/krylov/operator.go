// Package krylov follows rows v, vA, vA², ... by products of blocks, and finds the Frobenius form from them.
//
// One long sequence would be n products of a row by A. So about m = 2√n vectors are followed together first. That takes
// one product's work, and gives a basis in which A is a shift and only m dense rows. Long sequences are then cheap there.
package krylov

import (
	"math"
	"math/rand/v2"
	"slices"
	"sort"

	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// An Operator is a square matrix in which many rows may be unit rows.
type Operator struct {
	f           *arith.Field
	dense       view.Block    // the other rows
	denseRows   arith.Columns // their indices
	from, to    arith.Columns // row from[k] is unit row to[k]
	units       int
	isPlain     bool                  // dense is the whole matrix
	multiplyRow func(dst, v view.Vec) // by dense, once it is wanted
}

// Of returns a as it is.
func Of(f *arith.Field, a view.Block) *Operator { return &Operator{f: f, dense: a, isPlain: true} }

// Shifting returns the matrix whose row i is unit row next[i]. If that is negative, it is row ^next[i] of dense.
func Shifting(f *arith.Field, next []int, dense view.Block) *Operator {
	from, others := ints.Split(len(next), func(i int) bool { return next[i] >= 0 })
	slices.SortFunc(others, func(i, j int) int { return next[j] - next[i] })
	return &Operator{f: f, dense: dense, denseRows: f.Columns(others), from: f.Columns(from), to: f.Columns(strided.Pick(next, from)), units: len(from)}
}

func (o *Operator) size() int { return o.dense.Cols }

func (o *Operator) width() int    { return widthFor(o.f, o.size()) }
func (o *Operator) isHeavy() bool { return isHeavy(o.f, o.size(), o.dense.Rows) }

// widthFor is the number of sequences that are worth following together.
func widthFor(f *arith.Field, size int) int {
	return max(2, int(float64(f.Limits.KrylovWidth)*math.Sqrt(float64(size))))
}

// isHeavy reports whether, with so many dense rows, a long sequence is better followed in a basis of its own.
func isHeavy(f *arith.Field, size, dense int) bool {
	return !f.Grows && size > f.Limits.KrylovDegree && dense > 2*widthFor(f, size)
}

// advance sets next to rows·A.
func (o *Operator) advance(next, rows view.Block) {
	f := o.f
	if o.isPlain {
		o.multiply(next, rows)
		return
	}
	picked, moved, depth := f.BorrowBlock(rows.Rows, o.dense.Rows), f.BorrowBlock(2, o.size()), 0
	defer f.ReturnBlocks(picked, moved)
	for i := range rows.Rows {
		o.denseRows.Gather(picked.Row(i), rows.Row(i))
		depth = max(depth, f.Length(picked.Row(i)))
	}
	if 2*depth > picked.Cols {
		o.multiply(next, picked)
	} else {
		f.Multiply(strided.Set, next, picked.ColRange(0, depth), o.dense.RowRange(0, depth))
	}
	f.Clear(moved.Row(1))
	for i := 0; i < rows.Rows && o.units > 0; i++ {
		o.from.Gather(moved.Row(0).To(o.units), rows.Row(i))
		o.to.Scatter(moved.Row(1), moved.Row(0).To(o.units))
		f.AddTo(next.Row(i), moved.Row(1))
	}
}

func (o *Operator) multiply(dst, rows view.Block) {
	if rows.Rows > 1 || o.f.Prepare == nil || o.isHeavy() {
		o.f.Multiply(strided.Set, dst, rows, o.dense)
		return
	}
	if o.multiplyRow == nil {
		o.multiplyRow = o.f.Prepare(o.dense)
	}
	o.multiplyRow(dst.Row(0), rows.Row(0))
	o.f.Did(o.f.ClassicalCost(1, o.dense.Rows, o.size()))
}

// follow fills each sequence, whose first row is set, with its iterates. It takes all that are still going in one product.
func (o *Operator) follow(sequences []view.Block) {
	f, live := o.f, slices.Clone(sequences)
	slices.SortStableFunc(live, func(a, b view.Block) int { return b.Rows - a.Rows })
	rows, next := f.BorrowBlock(len(live), o.size()), f.BorrowBlock(len(live), o.size())
	defer f.ReturnBlocks(rows, next)
	for e := 1; ; e++ {
		for len(live) > 0 && live[len(live)-1].Rows <= e {
			live = live[:len(live)-1]
		}
		switch len(live) {
		case 0:
			return
		case 1:
			o.advance(live[0].RowRange(e, e+1), live[0].RowRange(e-1, e))
			continue
		}
		for i, sequence := range live {
			f.Copy(rows.Row(i), sequence.Row(e-1))
		}
		o.advance(next.RowRange(0, len(live)), rows.RowRange(0, len(live)))
		for i, sequence := range live {
			f.Copy(sequence.Row(e), next.Row(i))
		}
	}
}

// cut divides the rows of a block into sequences of these lengths, and starts each with its vector.
func cut(f *arith.Field, all, vectors view.Block, lengths []int) (sequences []view.Block) {
	for i, length := range lengths {
		sequences, all = append(sequences, all.RowRange(0, length)), all.RowRange(length, all.Rows)
		if length > 0 {
			f.Copy(sequences[i].Row(0), vectors.Row(i))
		}
	}
	return sequences
}

var ownBasis = trace.Declare("Krylov: long sequences in a basis of their own")

// Iterates fills dst with the first lengths[i] iterates of each vector i in turn.
func (o *Operator) Iterates(dst, vectors view.Block, lengths []int) {
	f, order := o.f, ints.Order(ints.Negated(lengths))
	sequences, short := cut(f, dst, vectors, lengths), 2*o.width()
	if len(order) > o.width() {
		short += lengths[order[o.width()]]
	}
	long := order[:sort.Search(len(order), func(k int) bool { return lengths[order[k]] <= short })]
	if !ownBasis.If(len(long) > 0 && o.isHeavy()) {
		o.follow(sequences)
		return
	}
	o.follow(strided.Pick(sequences, order[len(long):]))
	part := o.generate(f.Select(vectors, long, ints.Range(0, o.size())), rand.New(rand.NewPCG(0, 0)))
	defer part.release()
	lengths = strided.Pick(lengths, long)
	states := f.BorrowBlock(ints.Sum(lengths), part.size())
	defer f.ReturnBlocks(states)
	inner := cut(f, states, part.starts, lengths)
	part.follow(inner)
	for k, i := range long {
		f.Multiply(strided.Set, sequences[i], inner[k], part.basis)
	}
}
