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

// An Operator follows rows under a black box.
type Operator struct {
	f *arith.Field
	BlackBox
}

// OfBlackBox returns the operator of a matrix that is known only by its products.
func OfBlackBox(f *arith.Field, box BlackBox) *Operator { return &Operator{f, box} }

func (o *Operator) width() int    { return widthFor(o.f, o.Size()) }
func (o *Operator) isHeavy() bool { return isHeavy(o.f, o.Size(), o.DenseRows()) }

// widthFor is the number of sequences that are worth following together.
func widthFor(f *arith.Field, size int) int {
	return max(2, int(float64(f.Limits.KrylovWidth)*math.Sqrt(float64(size))))
}

// isHeavy reports whether, with so many dense rows, a long sequence is better followed in a basis of its own.
func isHeavy(f *arith.Field, size, dense int) bool {
	return !f.Grows && size > f.Limits.KrylovDegree && dense > 2*widthFor(f, size)
}

// follow fills each sequence, whose first row is set, with its iterates. It takes all that are still going in one product.
func (o *Operator) follow(sequences []view.Block) {
	f, live := o.f, slices.Clone(sequences)
	slices.SortStableFunc(live, func(a, b view.Block) int { return b.Rows - a.Rows })
	rows, next := f.BorrowBlock(len(live), o.Size()), f.BorrowBlock(len(live), o.Size())
	defer f.ReturnBlocks(rows, next)
	for e := 1; ; e++ {
		for len(live) > 0 && live[len(live)-1].Rows <= e {
			live = live[:len(live)-1]
		}
		switch len(live) {
		case 0:
			return
		case 1:
			o.Apply(live[0].RowRange(e, e+1), live[0].RowRange(e-1, e))
			continue
		}
		for i, sequence := range live {
			f.Copy(rows.Row(i), sequence.Row(e-1))
		}
		o.Apply(next.RowRange(0, len(live)), rows.RowRange(0, len(live)))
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
	part := o.generate(f.Select(vectors, long, ints.Range(0, o.Size())), rand.New(rand.NewPCG(0, 0)))
	defer part.release()
	lengths = strided.Pick(lengths, long)
	states := f.BorrowBlock(ints.Sum(lengths), part.Size())
	defer f.ReturnBlocks(states)
	inner := cut(f, states, part.starts, lengths)
	part.follow(inner)
	for k, i := range long {
		f.Multiply(strided.Set, sequences[i], inner[k], part.basis)
	}
}
