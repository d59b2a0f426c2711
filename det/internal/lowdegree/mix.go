package lowdegree

import (
	"math/bits"

	"github.com/popov/popov/internal/block"
	"github.com/popov/popov/internal/block/ints"
	"github.com/popov/popov/internal/block/view"
	"github.com/popov/popov/internal/check/trace"
)

var thinCorner = trace.Declare("low-degree step: the indices are mixed")

// hasThinCorner reports whether m looks banded, triangular or sparse. The Krylov sequences of its first unit rows may then be few, and so long.
func hasThinCorner(f *block.Field, m view.Block) bool {
	const sample = 16
	n, size := m.Rows, min(sample, m.Rows/2)
	return 2*min(f.Rank(m.View(0, n-size, size, size)), f.Rank(m.View(n-size, 0, size, size))) < size
}

// Mixed is Characteristic for m, or for a permutation of its indices on which Step is faster.
//
// A step follows as many Krylov sequences as the rank of a block off the diagonal. With the bits of each index reversed,
// every step takes every other index.
func Mixed(f *block.Field, m view.Block) *Matrix {
	n := m.Rows
	if MethodFor(f, n, n) != ByStep || !thinCorner.If(hasThinCorner(f, m)) {
		return Characteristic(f, m)
	}
	order := ints.Order(ints.Map(n, func(i int) int { return int(bits.Reverse32(uint32(i)) >> 1) }))
	a, columns := newMatrix(f, ints.Repeat(n, 1)), f.Columns(order)
	f.EachRow(n, 2*n, func(i int) { columns.Gather(a.stack.Row(i), m.Row(order[i])) })
	return a
}
