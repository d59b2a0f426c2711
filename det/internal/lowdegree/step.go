package lowdegree

import (
	"slices"

	"github.com/popov/popov/det/internal/plan"
	"github.com/popov/popov/internal/algorithm/echelon"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// Step is one level of Algorithm 2 by linear algebra, with det A = det B · det quotient. B has half the size.
//
// The paper's A1 is the half of lower degree, which here comes last. The others are the kept indices:
//
//	[K2 K1]   [A4 A3]   [B   0]
//	[0   I] · [A2 A1] = [A2 A1], so det A = det B · det A1 / det K2.
//
// The rows of K2 are the relations among the rows of A3 modulo A1. Those rows generate a submodule
// on which x has the characteristic polynomial det K2. So on the quotient by it, x has det A1 / det K2.
func (a *Matrix) Step() (b, quotient *Matrix) {
	defer a.f.Begin(plan.LinearStep, a.Size()).End()
	kept := (a.Size() + 1) / 2
	a1 := a.corner(kept)
	times, span := a1.recurrence(), echelon.New(a.f, a1.degree(), a1.degree())

	k2 := a.relations(times, span)
	span.Coordinates(k2.coefficients)
	quotient = times.modulo(span)
	span.Release()
	a1.Release()

	b = a.multiplyByKernel(k2)
	return b, quotient
}

// The term (i, e), for e ≥ s[i], is x^(e-s[i]) times row i of A, which then has degree e.
// Terms are ordered by degree, then row.
type term struct{ row, degree int }

// relations is K2, in Popov form for the shift s. Its row r says that, in the columns of A1 and modulo A1,
//
//	leading[r] = Σ coefficients[rowOf[r]][k] · independent[k], over the earlier terms.
type relations struct {
	leading      []term // the first dependent term of each kept row: by falling degree, then row
	independent  []term // in order
	coefficients view.Block
	rowOf        []int
}

// relations eliminates the states of the terms of the kept rows, in order, until each row has a dependent one.
// Once a term of a row is dependent, so are its later ones. It leaves the coefficients as coordinates on the span's U.
//
// The states come by Horner's rule. After the round of degree e, a live row i has
//
//	states[i] = σ(Σ x^(e-l)·N[l][i], over l from 1 to min(e, s[i])), in the columns of A1.
//
// For e ≥ s[i] this is minus the state of the term (i, e), and a common sign changes no relation.
func (a *Matrix) relations(times recurrence, span *echelon.Echelon) relations {
	f, kept, width := a.f, a.Size()-times.Size(), times.degree()
	states, next := f.BorrowBlock(kept, width), f.BorrowBlock(kept, width)
	batch := f.BorrowBlock(kept+f.Limits.KrylovBatch, width)
	defer f.ReturnBlocks(states, next, batch)
	k2 := relations{coefficients: f.BorrowBlock(kept, width)}
	live, finished := ints.Range(0, kept), make([]bool, kept)
	var pending []term // whose states are in batch

	if times.layers() > 1 { // and else the first round reads nothing of them
		f.ClearBlock(states)
	}
	for e := 1; len(live) > 0; e++ {
		times.advance(next.RowRange(0, len(live)), states.RowRange(0, len(live)), e-1)
		states, next = next, states
		early, _ := slices.BinarySearch(live, a.height(e+1)) // so many live rows have s[i] > e, and no term yet
		f.EachRow(len(live), width, func(k int) {
			if i := live[k]; i < a.height(e) {
				f.AddTo(states.Row(k), a.layer(e).Row(i).From(kept))
			}
			if k >= early {
				f.Copy(batch.Row(len(pending)+k-early), states.Row(k))
			}
		})
		for _, i := range live[early:] {
			pending = append(pending, term{i, e})
		}
		// A few terms are not worth an elimination, unless they may be the last.
		if len(pending) < min(f.Limits.KrylovBatch, max(1, span.Rank), width+1-span.Rank) {
			continue
		}

		var ended []int
		for k, isPivot := range span.Absorb(batch.RowRange(0, len(pending))) {
			if t := pending[k]; isPivot {
				k2.independent = append(k2.independent, t)
			} else if !finished[t.row] {
				finished[t.row], ended = true, append(ended, k)
			}
		}
		f.EachRow(len(ended), width, func(k int) { f.Copy(k2.coefficients.Row(len(k2.leading)+k), batch.Row(ended[k])) })
		k2.leading, pending = append(k2.leading, strided.Pick(pending, ended)...), pending[:0]
		live = dropFinished(f, live, finished, states)
	}
	k2.rowOf = ints.Order(ints.Map(kept, func(k int) int { return -k2.leading[k].degree }))
	k2.leading = strided.Pick(k2.leading, k2.rowOf)
	return k2
}

// dropFinished keeps the states of the live rows together, at the top.
func dropFinished(f *arith.Field, live []int, finished []bool, states view.Block) []int {
	still := live[:0]
	for k, row := range live {
		if !finished[row] {
			if len(still) < k {
				f.Copy(states.Row(len(still)), states.Row(k))
			}
			still = append(still, row)
		}
	}
	return still
}
