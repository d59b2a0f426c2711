package det

import (
	"context"
	"slices"

	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/ints"
	"github.com/popov/popov/internal/job"
	"github.com/popov/popov/internal/scratch"
	"github.com/popov/popov/internal/strided"
	"github.com/popov/popov/internal/trace"
)

var (
	rankDefect    = trace.Declare("low-degree step: a rank defect")
	unevenDegrees = trace.Declare("low-degree step: uneven degrees")
)

// step is one level of Algorithm 2 by linear algebra, with det a = det b · det quotient.
//
// A1 is the half of lower degree, which here comes last. The rows of K2 are the relations among
// the rows of A3 modulo A1, and show up as dependencies among their multiples by powers of x.
// Those multiples span a module whose determinant is det K2, so that the
// elimination which finds them also gives det A1 / det K2 as that of a quotient.
func (a *layered[E]) step(ctx context.Context) (b, quotient *layered[E]) {
	kept := (a.size() + 1) / 2
	a1 := a.corner(kept)
	times, span := a1.recurrence(), a.NewEchelon(a1.degree(), a1.degree())

	k2 := a.relations(ctx, times, span)
	job.Report(ctx, 0.5)
	span.Coordinates(k2.coefficients)
	quotient = times.modulo(span)
	span.Release()
	a1.release()

	job.Report(ctx, 0.6)
	return a.multiplyByKernel(k2), quotient
}

// A term stands for x^(degree - s[row]) times a row of the layered matrix, which has that degree.
type term struct{ row, degree int }

// relations is K2 in Popov form: each leading term, less a combination of the independent terms.
type relations[E any] struct {
	leading      []term // by falling degree, then row
	independent  []term // by rising degree, then row
	coefficients strided.Block[E]
	rowOf        []int // in coefficients, of each leading term
}

// relations eliminates the terms of the kept rows modulo A1, by rising degree, until each row has a dependent one.
func (a *layered[E]) relations(ctx context.Context, times recurrence[E], span *arith.Echelon[E]) relations[E] {
	kept, width := a.size()-times.size(), times.degree()
	states, next := scratch.Block[E](kept, width), scratch.Block[E](kept, width)
	batch := scratch.Block[E](kept+a.Limits.KrylovBatch, width)
	k2 := relations[E]{coefficients: scratch.Block[E](kept, width)}
	live, finished := ints.Range(0, kept), make([]bool, kept)
	var pending []term

	a.ClearBlock(states)
	for degree := 1; len(live) > 0; degree++ {
		// The state of a row takes in its layers one at a time. After the last, it is the class of a term.
		times.advance(next.RowRange(0, len(live)), states.RowRange(0, len(live)), degree-1)
		states, next = next, states
		early, _ := slices.BinarySearch(live, a.height(degree+1))
		a.EachRow(len(live), width, func(k int) {
			if row := live[k]; row < a.height(degree) {
				a.AddTo(states.Row(k), a.layer(degree).Row(row)[kept:])
			}
			if k >= early {
				copy(batch.Row(len(pending)+k-early), states.Row(k))
			}
		})
		for _, row := range live[early:] {
			pending = append(pending, term{row, degree})
		}
		if len(pending) < min(a.Limits.KrylovBatch, max(1, span.Rank), width+1-span.Rank) {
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
		a.EachRow(len(ended), width, func(k int) { copy(k2.coefficients.Row(len(k2.leading)+k), batch.Row(ended[k])) })
		k2.leading, pending = append(k2.leading, strided.Pick(pending, ended)...), pending[:0]
		live = dropFinished(live, finished, states)
		job.Report(ctx, 0.5*float64(span.Rank)/float64(width))
	}
	for _, buffer := range []strided.Block[E]{states, next, batch} {
		scratch.Put(buffer.Data)
	}
	k2.rowOf = ints.Order(ints.Map(kept, func(k int) int { return -k2.leading[k].degree }))
	k2.leading = strided.Pick(k2.leading, k2.rowOf)
	return k2
}

func dropFinished[E any](live []int, finished []bool, states strided.Block[E]) []int {
	still := live[:0]
	for k, row := range live {
		if !finished[row] {
			if len(still) < k {
				copy(states.Row(len(still)), states.Row(k))
			}
			still = append(still, row)
		}
	}
	return still
}

// modulo returns xI - M, where M multiplies by x the states modulo a span that is closed under it.
func (r recurrence[E]) modulo(span *arith.Echelon[E]) *layered[E] {
	free := span.Columns[span.Rank:]
	quotient := newLayered(r.Ops, ints.Repeat(len(free), 1))
	if !rankDefect.If(len(free) > 0) {
		return quotient
	}
	images := scratch.Block[E](len(free), r.degree())
	defer scratch.Put(images.Data)
	r.EachRow(len(free), r.degree(), func(k int) {
		image, from := images.Row(k), free[k]
		r.Clear(image[copy(image, r.stack.Row(from)):])
		for _, m := range r.moves {
			if m.from <= from && from < m.from+m.length {
				image[m.to+from-m.from] = r.One()
			}
		}
	})
	span.Reduce(images)
	r.Copy(quotient.stack, images.ColRange(span.Rank, r.degree()))
	return quotient
}
