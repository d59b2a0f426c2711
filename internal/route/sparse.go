package route

import (
	"slices"

	"github.com/popov/popov/internal/algorithm/echelon"
	"github.com/popov/popov/internal/algorithm/schur"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/route/modular"
	"github.com/popov/popov/internal/route/symbolic"
	"github.com/popov/popov/internal/run/memory"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/view"
)

// A SparseRoute is a Route for sparse matrices. Its linear systems are about their columns: it gives what a Route does for the transpose.
type SparseRoute interface {
	Rank(a arith.Sparse) int
	Determinant(a arith.Sparse) view.Vec
	Dependencies(a arith.Sparse) echelon.Combinations
	Solve(a arith.Sparse, b view.Block) (c echelon.Combinations, outside int)

	CharPoly(a arith.Sparse, generic SparseSimilarity) view.Vec
	MinPoly(a arith.Sparse, generic SparseSimilarity) view.Vec
	InvariantFactors(a arith.Sparse, generic SparseSimilarity) []view.Vec
}

// SparseSimilarity is the generic algorithms for those.
type SparseSimilarity = modular.SparseSimilarity

// ForSparse returns the route of a problem of this dimension over f.
func ForSparse(f *arith.Field, size int) SparseRoute {
	if r, isModular := For(f, size).(modular.Rationals); isModular {
		return r.Sparse()
	}
	return directSparse{f}
}

// StaysSparse reports whether an elimination in a is faster than in its dense twin, or else whether that would not fit.
// With parameters or in a number field, only the dense one is spared a gcd for each operation.
func StaysSparse(f *arith.Field, a arith.Sparse) bool {
	return !FitsDensely(f, a.Rows, a.Cols) || schur.IsSparse(f, a.Rows, a.Cols, a.Len()) && (f.Limits.SparseCells == 0 || symbolic.Over(f) == nil)
}

// FitsDensely reports whether there is room for the work on a dense matrix of this shape.
func FitsDensely(f *arith.Field, rows, cols int) bool {
	const copies = 5
	return memory.Fits(copies * float64(rows) * float64(cols) * f.ElementBytes())
}

// directSparse runs every algorithm in the field itself.
type directSparse struct{ f *arith.Field }

// Rank takes the shape with the fewer columns, since each that is free costs a pass over the matrix.
func (r directSparse) Rank(a arith.Sparse) int {
	if a.Cols > a.Rows {
		a = r.f.SparseTransposed(a)
	}
	x := schur.Of(r.f, a)
	defer x.Release()
	return x.Rank()
}

func (r directSparse) Determinant(a arith.Sparse) view.Vec { return schur.Determinant(r.f, a) }

func (r directSparse) Dependencies(a arith.Sparse) echelon.Combinations {
	x := schur.Canonical(r.f, a)
	defer x.Release()
	return r.onPivots(x, x.Solve(schur.Columns(r.f, a, ints.Others(a.Cols, x.Cols))))
}

func (r directSparse) Solve(a arith.Sparse, b view.Block) (c echelon.Combinations, outside int) {
	x := schur.Canonical(r.f, a)
	defer x.Release()
	z := x.Solve(b)
	return r.onPivots(x, z), schur.Outside(r.f, a, z, b)
}

func (r directSparse) onPivots(x *schur.Factors, z view.Block) echelon.Combinations {
	independent := slices.Sorted(slices.Values(x.Cols))
	return echelon.Combinations{Independent: independent, X: r.f.Select(z, ints.Range(0, z.Rows), independent)}
}

func (r directSparse) CharPoly(a arith.Sparse, generic SparseSimilarity) view.Vec {
	return generic.CharPoly(r.f, a)
}

func (r directSparse) MinPoly(a arith.Sparse, generic SparseSimilarity) view.Vec {
	return direct{r.f}.lastOf(r.InvariantFactors(a, generic))
}

func (r directSparse) InvariantFactors(a arith.Sparse, generic SparseSimilarity) []view.Vec {
	return generic.InvariantFactors(r.f, a)
}
