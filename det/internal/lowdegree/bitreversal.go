package lowdegree

import (
	"math/bits"

	"github.com/popov/popov/det/internal/plan"
	"github.com/popov/popov/internal/algorithm/echelon"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/view"
)

var bitReversal = trace.Optional("indices in bit-reversed order")

// hasThinCorner reports whether m looks banded, triangular or sparse. The Krylov sequences of its first unit rows may then be few, and so long.
func hasThinCorner(f *arith.Field, m view.Block) bool {
	const sample = 16
	n, size := m.Rows, min(sample, m.Rows/2)
	return 2*min(echelon.Rank(f, m.View(0, n-size, size, size)), echelon.Rank(f, m.View(n-size, 0, size, size))) < size
}

// Interleaved is Characteristic for m, or for a permutation of its indices on which Step is faster, if Step is what choose picks.
//
// A step follows as many Krylov sequences as the rank of a block off the diagonal. With the bits of each index reversed,
// every step takes every other index.
func Interleaved(f *arith.Field, m view.Block, choose func(*arith.Field, plan.Problem) *trace.Method) *Matrix {
	n := m.Rows
	if choose(f, plan.Problem{Size: n, Degree: n}) != plan.LinearStep || !bitReversal.If(hasThinCorner(f, m)) {
		return Characteristic(f, m)
	}
	order := ints.Order(ints.Map(n, func(i int) int { return int(bits.Reverse32(uint32(i)) >> 1) }))
	a, columns := newMatrix(f, ints.Repeat(n, 1)), f.Columns(order)
	f.EachRow(n, 2*n, func(i int) { columns.Gather(a.stack.Row(i), m.Row(order[i])) })
	return a
}
