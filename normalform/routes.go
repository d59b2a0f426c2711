package normalform

import (
	"slices"

	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/fields/rational"
	"github.com/popov/popov/internal/route"
	"github.com/popov/popov/internal/storage/view"
)

func lifterOf(a *polyMatrix) route.Lifter {
	return route.LifterFor(fieldOf(a), entriesOf(a))
}

// A shiftedFunc returns a shifted form of the row space of a matrix with no zero row.
type shiftedFunc func(a *polyMatrix, shift []int) *polyMatrix

// routed returns the form that generic would, or else the Popov form, which generic's must allow.
//
// It accepts a P in Popov form with A = Q·P, where A is integral. The rank of A is at least that modulo a
// prime, so P has that many rows. It remains to show that the maximal minors of Q have no common factor g.
// Take g primitive. Modulo each prime where P and Q are the true ones, g is a constant, so if it has any degree,
// all those primes divide its leading coefficient. But that divides a coefficient of a minor of A, and they multiply to more.
func routed(a *polyMatrix, shift []int, generic shiftedFunc) *polyMatrix {
	lifter := lifterOf(a)
	if lifter == nil || a.IsPopov(shift) {
		return generic(a, shift)
	}
	return over(fieldOf(a), lifter.Lift(entriesOf(a), route.Canonical{
		Side:       rational.ByRows,
		PastMinors: true,
		Image: func(f *arith.Field, entries view.Polys) ([]view.Polys, []int) {
			a := over(f, entries)
			p := popov(a.SelectRows(contents.Open(a).NonzeroRows()), shift)
			columns, degrees := p.Pivots(shift)
			q := newDivisor(p.SelectColumns(columns)).quotient(a.SelectColumns(columns))
			return []view.Polys{entriesOf(p), entriesOf(q)}, slices.Concat(columns, degrees)
		},
		Holds: func(f *arith.Field, a view.Polys, candidate []view.Polys) bool {
			p, q := over(f, candidate[0]), over(f, candidate[1])
			return p.IsPopov(shift) && q.Mul(p).Equal(over(f, a))
		},
	})[0])
}

// routedInvariants is invariantsOf.
func routedInvariants(a *polyMatrix) []view.Vec {
	if lifter := lifterOf(a); lifter != nil {
		return lifter.Smith(entriesOf(a), func(f *arith.Field, entries view.Polys) []view.Vec { return invariantsOf(over(f, entries)) })
	}
	return invariantsOf(a)
}
