package block

import (
	"github.com/popov/popov/internal/block/ints"
	"github.com/popov/popov/internal/block/view"
)

// An Elimination is the echelon of all the rows of a matrix.
type Elimination struct {
	*Echelon
	// Independent is the row rank profile, and Dependent the other rows.
	Independent, Dependent []int
	rows                   view.Block
}

// FactorShape is that of L and U.
type FactorShape bool

// The shapes.
const (
	BlockFactors      FactorShape = false // the faster
	TriangularFactors FactorShape = true
)

// Eliminate expects that so many more rows will then be solved for. Call Release when done.
func (f *Field) Eliminate(a view.Block, shape FactorShape, solutions int) Elimination {
	f.Expect(f.EliminationCost(a.Rows, a.Cols) + f.ProductCost(solutions, min(a.Rows, a.Cols), a.Cols))
	rows := f.BorrowBlock(a.Rows, a.Cols)
	f.CopyBlock(rows, a)
	return f.eliminateInPlace(rows, shape)
}

// eliminateInPlace takes over rows from BorrowBlock.
func (f *Field) eliminateInPlace(rows view.Block, shape FactorShape) Elimination {
	e := Elimination{Echelon: f.NewEchelon(rows.Rows, rows.Cols), rows: rows}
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
func (f *Field) Rank(a view.Block) int {
	e := f.Eliminate(a, BlockFactors, 0)
	defer e.Release()
	return e.Rank
}

// Determinant returns that of a square matrix, as a scalar.
func (f *Field) Determinant(a view.Block) view.Vec {
	e := f.Eliminate(a, BlockFactors, 0)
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
func (f *Field) Dependencies(a view.Block) Combinations {
	e := f.Eliminate(a, BlockFactors, max(0, a.Rows-a.Cols)/2)
	defer e.Release()
	x := e.DependentRows()
	e.Coordinates(x)
	return Combinations{e.Independent, x}
}

// Solve writes the rows of b on those of a. If one is outside their span, it returns the
// index of the first, and only the rank profile of a. Else it returns -1.
func (f *Field) Solve(a, b view.Block) (c Combinations, outside int) {
	x := f.CloneBlock(b)
	e := f.Eliminate(a, BlockFactors, x.Rows)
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
func (f *Field) Spread(c Combinations, rows int) view.Block {
	if len(c.Independent) == rows && (c.X.Stride == rows || f.Align > 0) {
		return c.X
	}
	x, columns := f.ZeroBlock(c.X.Rows, rows), f.Columns(c.Independent)
	f.EachRow(x.Rows, rows, func(i int) { columns.Scatter(x.Row(i), c.X.Row(i)) })
	return x
}

// Kernel returns a basis of the left kernel of a matrix of so many rows, from its Dependencies. Each row ends in -1.
func (f *Field) Kernel(dependencies Combinations, rows int) view.Block {
	basis := f.Spread(dependencies, rows)
	for i, j := range ints.Others(rows, dependencies.Independent) {
		f.SubFrom(basis.At(i, j), f.One())
	}
	return basis
}
