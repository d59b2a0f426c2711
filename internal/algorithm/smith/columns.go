package smith

import (
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/storage/view"
)

// Generators follows the column operations on the generators, where they act by their inverses.
type Generators struct {
	f         *arith.Field
	relations Triangle
	rows      [][]view.Vec // on the first generators; nil for one that has not changed
}

// NewGenerators starts from those of the relations.
func NewGenerators(f *arith.Field, relations Triangle) *Generators {
	return &Generators{f, relations, make([][]view.Vec, len(relations.Diagonal))}
}

// HasChanged reports whether generator i is other than it was.
func (g *Generators) HasChanged(i int) bool { return g.rows[i] != nil }

// Row returns generator i on the first ones, reduced by the relations.
func (g *Generators) Row(i int) []view.Vec {
	return g.relations.reduce(g.f, g.row(i), func(int, view.Vec) {})
}

func (g *Generators) row(i int) []view.Vec {
	if g.rows[i] == nil {
		return put(nil, i, g.f.One())
	}
	return g.rows[i]
}

// Subtract follows the operation that takes q times column from out of column to.
func (g *Generators) Subtract(to, from int, q view.Vec) {
	if row := g.row(from); g.HasChanged(to) {
		g.rows[from] = addMultiple(g.f, row, q, g.rows[to])
	} else {
		g.rows[from] = put(row, to, g.f.AddPolys(at(row, to), q))
	}
}

// Combine follows the operation that multiplies the columns (a, b) by a 2×2 matrix.
func (g *Generators) Combine(a, b int, by [4]view.Vec) {
	g.rows[a], g.rows[b] = combineRows(g.f, g.Row(a), g.Row(b), [4]view.Vec{by[3], g.f.Negated(by[2]), g.f.Negated(by[1]), by[0]})
	g.rows[a] = g.Row(a)
}

func combineRows(f *arith.Field, a, b []view.Vec, by [4]view.Vec) (first, second []view.Vec) {
	first, second = make([]view.Vec, max(len(a), len(b))), make([]view.Vec, max(len(a), len(b)))
	for j := range first {
		first[j], second[j] = combined(f, at(a, j), at(b, j), by)
	}
	return first, second
}

// A Multiplier applies the column operations to a matrix, which it holds by columns.
type Multiplier struct {
	Field   *arith.Field
	Columns [][]view.Vec
}

// Subtract follows the operation that takes q times column from out of column to.
func (m Multiplier) Subtract(to, from int, q view.Vec) {
	addMultiple(m.Field, m.Columns[to], m.Field.Negated(q), m.Columns[from])
}

// Combine follows the operation that multiplies the columns (a, b) by a 2×2 matrix.
func (m Multiplier) Combine(a, b int, by [4]view.Vec) {
	m.Columns[a], m.Columns[b] = combineRows(m.Field, m.Columns[a], m.Columns[b], by)
}
