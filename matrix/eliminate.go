package matrix

import (
	"github.com/popov/popov/internal/block"
	"github.com/popov/popov/internal/block/contents"
	"github.com/popov/popov/internal/block/ints"
	"github.com/popov/popov/internal/block/view"
	"github.com/popov/popov/internal/run/job"
)

// An elimination is the echelon of all the rows of a matrix.
type elimination struct {
	*block.Echelon
	f                      *block.Field
	independent, dependent []int
	rows                   view.Block
}

type factorShape bool

const (
	blockFactors      factorShape = false // the faster
	triangularFactors factorShape = true
)

// eliminate expects that so many more rows will then be solved for. Call release when done.
func eliminate(f *block.Field, a view.Block, shape factorShape, solutions int) elimination {
	f.Expect(f.EliminationCost(a.Rows, a.Cols) + f.ProductCost(solutions, min(a.Rows, a.Cols), a.Cols))
	e := elimination{Echelon: f.NewEchelon(a.Rows, a.Cols), f: f, rows: f.BorrowBlock(a.Rows, a.Cols)}
	if f.CopyBlock(e.rows, a); shape == triangularFactors {
		e.LeafRows = 1
	}
	isPivot := e.Absorb(e.rows)
	e.independent, e.dependent = ints.Split(a.Rows, func(i int) bool { return isPivot[i] })
	return e
}

func (e elimination) release() {
	e.Release()
	e.f.ReturnBlocks(e.rows)
}

func (e elimination) requireIndependent() {
	contents.Shape{Rows: e.rows.Rows, Cols: e.rows.Cols}.RequireIndependent("matrix", e.Rank)
}

// dependentRows returns the coordinates of those rows on the rows of U.
func (e elimination) dependentRows() view.Block {
	return e.f.Select(e.rows, e.dependent, ints.Range(0, e.Rank))
}

// solve returns the x with x·a = b that is zero outside the independent rows. It destroys b.
func (e elimination) solve(b view.Block) view.Block {
	e.Reduce(b)
	for i := range b.Rows {
		if !e.f.IsZero(b.Row(i).From(e.Rank)) {
			job.Failf("%w: right-hand side %d is outside the span of the matrix", ErrNoSolution, i)
		}
	}
	return e.combinations(b)
}

// combinations turns coordinates on the rows of U into combinations of the rows of the matrix.
func (e elimination) combinations(coordinates view.Block) view.Block {
	e.Coordinates(coordinates)
	if len(e.dependent) == 0 && coordinates.Cols == e.Rank {
		return coordinates
	}
	x := e.f.ZeroBlock(coordinates.Rows, e.rows.Rows)
	for i := range x.Rows {
		e.f.Scatter(x.Row(i), coordinates.Row(i), e.independent)
	}
	return x
}
