package normalform

import (
	"slices"

	"github.com/popov/popov/internal/algorithm/euclid"
	"github.com/popov/popov/internal/algorithm/subproduct"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// A condition asks that p·N/V be a polynomial, where V vanishes on its points and N is a column of lower degree.
//
// It keeps the first terms of N/V at infinity, as the quotients of x^length·N by V. A product
// with a polynomial of degree d is then one middle product, which has d fewer terms that are right.
type condition struct {
	points *subproduct.Tree
	series []view.Vec
	// left is the part of the points that are still to be met, once a basis has met the others.
	left *subproduct.Tree
}

type conditions []condition

func newCondition(f *arith.Field, numerators []view.Vec, points *subproduct.Tree) condition {
	return condition{points: points, series: expansions(f, numerators, points.Vanishing, points.Len())}
}

// expansions returns the quotient of x^length times each numerator by a denominator of higher degree.
func expansions(f *arith.Field, numerators []view.Vec, denominator view.Vec, length int) []view.Vec {
	degree := denominator.Len() - 1
	reciprocal := f.Quo(f.Shifted(f.One(), degree+length), denominator)
	return windows(f, numerators, reciprocal, degree, degree+length)
}

// windows returns the coefficients from up to but excluding to of each polynomial times a factor, trimmed.
func windows(f *arith.Field, polys []view.Vec, factor view.Vec, from, to int) []view.Vec {
	return f.PolyWindow(strided.Over(polys, len(polys), 1), strided.Vector([]view.Vec{factor}), from, to).Data
}

func (c condition) numerators(f *arith.Field) []view.Vec {
	return windows(f, c.series, c.points.Vanishing, c.points.Len(), 2*c.points.Len())
}

// count is the number of points in all the columns.
func (all conditions) count() (count int) {
	for _, c := range all {
		count += c.points.Len()
	}
	return count
}

// fractions returns the numerators, and the diagonal matrix of the denominators.
func (all conditions) fractions(f *arith.Field, rows int) (numerators, modulus *polyMatrix) {
	columns, diagonal := strided.Make[view.Vec](len(all), rows), strided.Make[view.Vec](len(all), len(all))
	for j, c := range all {
		copy(columns.Row(j), c.numerators(f))
		diagonal.Put(j, j, c.points.Vanishing)
	}
	return over(f, columns.Transposed()), over(f, diagonal)
}

// halves returns the conditions of half the points of each column, and those that then remain. Lone points take turns.
func (all conditions) halves(f *arith.Field) (before, after conditions) {
	for lone := 0; len(all) > 0; all = all[1:] {
		c := all[0]
		first, second := c.points.Halves()
		switch {
		case first != nil:
			before = append(before, condition{points: first, series: windows(f, c.series, second.Vanishing, second.Len(), c.points.Len())})
			after = append(after, condition{c.points, c.series, second})
		case lone%2 == 0:
			before, lone = append(before, c), lone+1
		default:
			after, lone = append(after, condition{c.points, c.series, c.points}), lone+1
		}
	}
	return before, after
}

var moreTerms = trace.Declare("interpolants: a series is too short")

// times returns the conditions on p for p·basis, where the basis meets all the points but those that are left.
func (all conditions) times(basis *polyMatrix) conditions {
	f, degree := fieldOf(basis), basis.Degree()
	series := strided.Make[view.Vec](len(all), basis.Rows())
	for j, c := range all {
		spare := c.points.Len() - c.left.Len() - degree
		if moreTerms.If(spare < 0) {
			c.series, spare = expansions(f, c.numerators(f), c.points.Vanishing, c.left.Len()+degree), 0
		}
		for i, s := range c.series {
			series.Put(j, i, s.Drop(spare))
		}
	}
	products, next := entriesOf(basis.Mul(over(f, series.Transposed()))), make(conditions, len(all))
	for j, c := range all {
		next[j].points = c.left
		for i := range products.Rows {
			next[j].series = append(next[j].series, f.Window(products.At(i, j), degree, degree+c.left.Len()))
		}
	}
	return next
}

// mergedConditions takes the columns of a with their points. Columns with no point in common become one: the sum of their fractions.
func mergedConditions(f *arith.Field, a view.Polys, lists []view.Vec) (all conditions) {
	var merge func(group []int) ([]view.Vec, *subproduct.Tree)
	merge = func(group []int) ([]view.Vec, *subproduct.Tree) {
		if len(group) == 1 {
			points, column := subproduct.NewTree(f, lists[group[0]]), make([]view.Vec, a.Rows)
			for i := range column {
				column[i] = f.Rem(a.At(i, group[0]), points.Vanishing)
			}
			return column, points
		}
		first, before := merge(group[:len(group)/2])
		second, after := merge(group[len(group)/2:])
		both := strided.Over(slices.Concat(first, second), 2, a.Rows).Transposed()
		return f.PolyProduct(both, strided.Over([]view.Vec{after.Vanishing, before.Vanishing}, 2, 1)).Data, subproduct.Join(f, before, after)
	}
	for _, group := range disjointGroups(f, lists) {
		numerators, points := merge(group)
		all = append(all, newCondition(f, numerators, points))
	}
	return all
}

// disjointGroups sorts the lists that are not empty into groups in which no two share a point. It knows a point by how it prints.
func disjointGroups(f *arith.Field, lists []view.Vec) (groups [][]int) {
	next := map[string]int{} // the first group after those that have the point
	distinct := f.New(ints.Sum(ints.Map(len(lists), func(j int) int { return lists[j].Len() })))
	filled := ints.Where(len(lists), func(j int) bool { return lists[j].Len() > 0 })
	for _, j := range filled {
		names, group := make([]string, lists[j].Len()), 0
		for k := 0; k < len(names) && len(filled) > 1; k++ {
			names[k] = f.Format(lists[j].At(k))
			if _, isKnown := next[names[k]]; !isKnown {
				f.Copy(distinct.At(len(next)), lists[j].At(k))
				next[names[k]] = 0
			}
			group = max(group, next[names[k]])
		}
		for _, name := range names {
			next[name] = group + 1
		}
		if group == len(groups) {
			groups = append(groups, nil)
		}
		groups[group] = append(groups[group], j)
	}
	if f.IsBuiltin || len(groups) == len(filled) {
		return groups
	}
	// A user's field may print one element in two ways. Then a point is a double root here.
	if v := subproduct.NewTree(f, distinct.To(len(next))).Vanishing; euclid.GCD(f, v, f.Derivative(v)).Len() > 1 {
		return slices.Collect(slices.Chunk(filled, 1))
	}
	return groups
}
