package echelon

import (
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/view"
)

// An Elimination is the echelon of all the rows of a matrix.
type Elimination struct {
	*Echelon
	// Independent is the row rank profile, and Dependent the other rows.
	Independent, Dependent []int
	rows                   view.Block
}

// FactorShape says whether L and U are triangular, or only block triangular.
type FactorShape bool

// The shapes.
const (
	BlockFactors      FactorShape = false // the faster
	TriangularFactors FactorShape = true
)

var byPLUQ = trace.Required("PLUQ elimination")

// Of eliminates a copy of a. It expects that so many more rows will then be solved for. Call Release when done.
func Of(f *arith.Field, a view.Block, shape FactorShape, solutions int) Elimination {
	f.Expect(f.EliminationCost(a.Rows, a.Cols) + f.ProductCost(solutions, min(a.Rows, a.Cols), a.Cols))
	defer f.Begin(byPLUQ, a.Rows).End()
	rows := f.BorrowBlock(a.Rows, a.Cols)
	f.CopyBlock(rows, a)
	return eliminateInPlace(f, rows, shape)
}

// eliminateInPlace takes over rows from BorrowBlock.
func eliminateInPlace(f *arith.Field, rows view.Block, shape FactorShape) Elimination {
	e := Elimination{Echelon: New(f, rows.Rows, rows.Cols), rows: rows}
	if shape == TriangularFactors {
		e.LeafRows = 1
	}
	isPivot := e.Absorb(rows)
	e.Independent, e.Dependent = ints.Split(rows.Rows, func(i int) bool { return isPivot[i] })
	return e
}

// Release gives back the memory.
func (e Elimination) Release() {
	e.Echelon.Release()
	e.f.ReturnBlocks(e.rows)
}

// DependentRows returns the coordinates of those rows on the rows of U.
func (e Elimination) DependentRows() view.Block {
	return e.f.Select(e.rows, e.Dependent, ints.Range(0, e.Rank))
}

// Rank returns the rank of a.
func Rank(f *arith.Field, a view.Block) int {
	e := Of(f, a, BlockFactors, 0)
	defer e.Release()
	return e.Rank
}

// Determinant returns that of a square matrix, as a scalar.
func Determinant(f *arith.Field, a view.Block) view.Vec {
	e := Of(f, a, BlockFactors, 0)
	defer e.Release()
	if e.Rank < a.Rows {
		return f.Zeros(1)
	}
	return e.Determinant()
}

// Combinations says that some rows are X times the Independent rows of a matrix, which are its row rank profile.
type Combinations struct {
	Independent []int
	X           view.Block
}

// Dependencies writes the rows of a outside its row rank profile on those in it.
func Dependencies(f *arith.Field, a view.Block) Combinations {
	e := Of(f, a, BlockFactors, max(0, a.Rows-a.Cols)/2)
	defer e.Release()
	x := e.DependentRows()
	e.Coordinates(x)
	return Combinations{e.Independent, x}
}

// Solve writes the rows of b on those of a. If one is outside their span, it returns the
// index of the first, and only the rank profile of a. Else it returns -1.
func Solve(f *arith.Field, a, b view.Block) (c Combinations, outside int) {
	x := f.CloneBlock(b)
	e := Of(f, a, BlockFactors, x.Rows)
	defer e.Release()
	e.Reduce(x)
	for i := range x.Rows {
		if !f.IsZero(x.Row(i).From(e.Rank)) {
			return Combinations{Independent: e.Independent}, i
		}
	}
	e.Coordinates(x)
	return Combinations{e.Independent, x.ColRange(0, e.Rank)}, -1
}

// Spread returns X with a column for each of the rows of the matrix. Those outside Independent are zero.
func Spread(f *arith.Field, c Combinations, rows int) view.Block {
	if len(c.Independent) == rows && (c.X.Stride == rows || f.Align > 0) {
		return c.X
	}
	x, columns := f.ZeroBlock(c.X.Rows, rows), f.Columns(c.Independent)
	f.EachRow(x.Rows, rows, func(i int) { columns.Scatter(x.Row(i), c.X.Row(i)) })
	return x
}

// Kernel returns a basis of the left kernel of a matrix of so many rows, from its Dependencies. Each row ends in -1.
func Kernel(f *arith.Field, dependencies Combinations, rows int) view.Block {
	basis := Spread(f, dependencies, rows)
	for i, j := range ints.Others(rows, dependencies.Independent) {
		f.SubFrom(basis.At(i, j), f.One())
	}
	return basis
}
