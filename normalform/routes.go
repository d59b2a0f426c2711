package normalform

import (
	"slices"

	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/fields/rational"
	"github.com/popov/popov/internal/route"
	"github.com/popov/popov/internal/storage/view"
)

func routeOf(a *polyMatrix) route.PolyRoute { return route.ForPolyMatrix(fieldOf(a), entriesOf(a)) }

// hasCheapBases reports whether a basis or a form of a costs less than a few products with a.
func hasCheapBases(a *polyMatrix) bool { return fieldOf(a).HasCheapBases(entriesOf(a)) }

// A shiftedFunc returns a shifted form of the row space of a matrix with no zero row.
type shiftedFunc func(a *polyMatrix, shift []int) *polyMatrix

// routed returns the form that generic would, or else the Popov form, which generic's must allow.
//
// It accepts a P in Popov form with A = Q·P, where A is integral. The rank of A is at least that modulo a
// prime, so P has that many rows. It remains to show that the maximal minors of Q have no common factor g.
// Take g primitive. Modulo each prime where P and Q are the true ones, g is a constant, so if it has any degree,
// all those primes divide its leading coefficient. But that divides a coefficient of a minor of A, and they multiply to more.
func routed(a *polyMatrix, shift []int, generic shiftedFunc) *polyMatrix {
	if hasCheapBases(a) && a.IsPopov(shift) { // there is nothing to lift
		return generic(a, shift)
	}
	return over(fieldOf(a), routeOf(a).Basis(entriesOf(a), route.Canonical{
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
	}, func() []view.Polys { return []view.Polys{entriesOf(generic(a, shift))} })[0])
}

// routedInvariants returns the invariant factors, by invariantsOf in the fields that the route chooses.
func routedInvariants(a *polyMatrix) []view.Vec {
	return routeOf(a).Smith(entriesOf(a), func(f *arith.Field, entries view.Polys) []view.Vec { return invariantsOf(over(f, entries)) })
}
