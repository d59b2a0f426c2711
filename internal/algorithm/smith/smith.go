// Package smith finds the Smith form of a nonsingular triangular matrix, with the column operations that lead to it.
//
// It is the textbook elimination, from the last row up. The rows above stay triangular and reduced, so a row
// whose diagonal entry divides it costs one division for each entry. For a generic matrix, nearly every row is so.
package smith

import (
	"maps"
	"slices"

	"github.com/popov/popov/internal/algorithm/euclid"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// A Triangle is a lower triangular matrix with a monic Diagonal. Each row Below it may leave out zeros at its end.
// Its rows are relations among generators, one for each column. Entries are trimmed, and never modified.
type Triangle struct {
	Diagonal []view.Vec
	Below    [][]view.Vec
}

// Columns is told of each column operation. All have determinant 1.
type Columns interface {
	// Subtract takes q times column from out of column to.
	Subtract(to, from int, q view.Vec)
	// Combine multiplies the columns (a, b) on the right by a 2×2 matrix, given row by row.
	Combine(a, b int, by [4]view.Vec)
}

type ignored struct{}

func (ignored) Subtract(_, _ int, _ view.Vec)   {}
func (ignored) Combine(_, _ int, _ [4]view.Vec) {}

// Form returns the invariant factors, each dividing the next, and the column that holds each. columns may be nil.
func Form(f *arith.Field, t Triangle, columns Columns) (factors []view.Vec, places []int) {
	if columns == nil {
		columns = ignored{}
	}
	e := elimination{f, Triangle{Diagonal: slices.Clone(t.Diagonal)}, columns}
	for _, row := range t.Below {
		e.Below = append(e.Below, slices.Clone(row))
	}
	for i := range slices.Backward(t.Diagonal) {
		e.isolate(i)
	}
	places = ints.Reversed(ints.Range(0, len(t.Diagonal)))
	slices.SortStableFunc(places, func(i, j int) int { return e.Diagonal[i].Len() - e.Diagonal[j].Len() })
	for k := range places {
		e.insert(places[:k+1])
	}
	return strided.Pick(e.Diagonal, places), places
}

type elimination struct {
	f *arith.Field
	Triangle
	columns Columns
}

var (
	rowNotDivided    = trace.Declare("Smith form: the diagonal entry does not divide its row")
	columnNotDivided = trace.Declare("Smith form: nor its column")
	notAChain        = trace.Declare("Smith form: two orders that do not divide")
)

// isolate clears row i and column i. Those after it are clear. Each further round lowers the degree of the diagonal entry.
func (e *elimination) isolate(i int) {
	f, row, above := e.f, e.Below[i], map[int]view.Vec{} // the entries of column i that have become nonzero
	for {
		e.clearRow(i, row, above)
		first := i
		for _, k := range slices.Sorted(maps.Keys(above)) {
			e.reduce(f, e.Below[k], func(j int, q view.Vec) { above[k] = f.SubPolys(above[k], f.MulPolys(q, above[j])) })
			if above[k] = f.Rem(above[k], e.Diagonal[i]); above[k].Len() == 0 {
				delete(above, k)
			} else {
				first = min(first, k)
			}
		}
		if !columnNotDivided.If(first < i) {
			return
		}
		// Combine the two rows. The other entries of the column are lower down, so clearing the row again keeps the triangle.
		g, u, _ := euclid.ExtendedGCD(f, above[first], e.Diagonal[i])
		cofactor := f.Quo(e.Diagonal[i], g)
		row = put(scaled(f, u, e.Below[first]), first, f.MulPolys(u, e.Diagonal[first]))
		e.Below[first], e.Diagonal[first], e.Diagonal[i] = scaled(f, cofactor, e.Below[first]), f.MulPolys(cofactor, e.Diagonal[first]), g
		above[first] = view.Vec{}
	}
}

// clearRow goes from right to left, so that column i is zero in the rows up to j.
func (e *elimination) clearRow(i int, row []view.Vec, above map[int]view.Vec) {
	f := e.f
	for j, entry := range slices.Backward(row) {
		if entry.Len() == 0 {
			continue
		}
		q, r := f.DivMod(entry, e.Diagonal[i])
		if q.Len() > 0 {
			e.columns.Subtract(j, i, q)
			for k, x := range above {
				if x.Len() > 0 {
					e.Below[k] = put(e.Below[k], j, f.SubPolys(at(e.Below[k], j), f.MulPolys(q, x)))
				}
			}
		}
		if !rowNotDivided.If(r.Len() > 0) {
			continue
		}
		g, u, v := euclid.ExtendedGCD(f, r, e.Diagonal[i])
		by := [4]view.Vec{f.Quo(e.Diagonal[i], g), u, f.Negated(f.Quo(r, g)), v}
		e.columns.Combine(j, i, by)
		for k := j + 1; k < i; k++ {
			if x := at(e.Below[k], j); x.Len() > 0 || above[k].Len() > 0 {
				x, above[k] = combined(f, x, above[k], by)
				e.Below[k] = put(e.Below[k], j, x)
			}
		}
		e.Diagonal[j], above[j] = combined(f, e.Diagonal[j], view.Vec{}, by)
		e.Diagonal[i] = g
	}
}

// insert moves the last order down a chain. Two that do not divide give way to their gcd and lcm.
func (e *elimination) insert(places []int) {
	for f, k := e.f, len(places)-1; k > 0; k-- {
		low, high := places[k-1], places[k]
		a, b := e.Diagonal[low], e.Diagonal[high]
		switch f.Check(); {
		case a.Len() == 1 || f.Equal(a, b) || f.Rem(b, a).Len() == 0:
			return
		case !notAChain.If(f.Rem(a, b).Len() > 0):
			places[k-1], places[k] = high, low
		default:
			g, u, v := euclid.ExtendedGCD(f, a, b)
			a, b = f.Quo(a, g), f.Quo(b, g)
			e.columns.Combine(low, high, [4]view.Vec{f.One(), f.Negated(f.MulPolys(v, b)), f.One(), f.MulPolys(u, a)})
			e.Diagonal[low], e.Diagonal[high] = g, f.MulAll([]view.Vec{g, a, b})
		}
	}
}

// combined returns (a, b) times a 2×2 matrix.
func combined(f *arith.Field, a, b view.Vec, by [4]view.Vec) (view.Vec, view.Vec) {
	return f.AddPolys(f.MulPolys(a, by[0]), f.MulPolys(b, by[2])), f.AddPolys(f.MulPolys(a, by[1]), f.MulPolys(b, by[3]))
}

// reduce subtracts rows of t from a row, in place, until each entry is shorter than the diagonal in its column.
// It reports each, with its weight.
func (t Triangle) reduce(f *arith.Field, row []view.Vec, subtracted func(j int, q view.Vec)) []view.Vec {
	for j := len(row) - 1; j >= 0; j-- {
		if row[j].Len() >= t.Diagonal[j].Len() {
			var q view.Vec
			q, row[j] = f.DivMod(row[j], t.Diagonal[j])
			addMultiple(f, row, f.Negated(q), t.Below[j])
			subtracted(j, q)
		}
	}
	return row
}

// addMultiple adds q·v to a row, which it lengthens if it must.
func addMultiple(f *arith.Field, row []view.Vec, q view.Vec, v []view.Vec) []view.Vec {
	for j, x := range slices.Backward(v) {
		if x.Len() > 0 {
			row = put(row, j, f.AddPolys(at(row, j), f.MulPolys(q, x)))
		}
	}
	return row
}

func scaled(f *arith.Field, q view.Vec, row []view.Vec) []view.Vec {
	return addMultiple(f, nil, q, row)
}

func at(row []view.Vec, j int) view.Vec {
	if j < len(row) {
		return row[j]
	}
	return view.Vec{}
}

func put(row []view.Vec, j int, x view.Vec) []view.Vec {
	if j >= len(row) {
		row = append(row, make([]view.Vec, j+1-len(row))...)
	}
	row[j] = x
	return row
}
