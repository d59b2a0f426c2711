package normalform

import (
	"context"
	"slices"

	"github.com/popov/popov/internal/algorithm/shifts"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/view"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/polymatrix"
)

// InterpolantBasis returns the shifted Popov basis of the rows p such that column
// j of p·a vanishes at points[j]. A point listed k times is a zero of multiplicity
// k. A single list stands for every column. The shift has one entry for each row of a.
//
// It is the divide and conquer of Jeannerod, Neiger, Schost and Villard. Its cost follows the
// number of points, for any shift, and is the same whether they lie in a few columns or have one each.
func InterpolantBasis[E any](ctx context.Context, a *polymatrix.Matrix[E], points [][]E, shift []int) (*polymatrix.Matrix[E], error) {
	return contents.Compute(ctx, a, func(rows *polyMatrix) *polyMatrix {
		f, lists := fieldOf(rows), make([]view.Vec, len(points))
		for j, list := range points {
			lists[j] = contents.OpenDense(job.Must(matrix.FromSlice(a.Field(), 1, len(list), list))).Entries().Row(0)
		}
		if len(lists) == 1 {
			lists = slices.Repeat(lists, a.Cols())
		}
		if len(lists) != a.Cols() {
			job.Failf("%w: there are %d lists of points for %d columns", matrix.ErrShape, len(points), a.Cols())
		}
		columns := mergedConditions(f, entriesOf(rows), lists)
		shift := shifts.Close(shifts.Of(shift, a.Rows()), columns.count())
		if hasCheapBases(rows) {
			numerators, modulus := columns.fractions(f, a.Rows())
			return popovRelations(numerators, modulus, shift)
		}
		f.Expect(f.ApproximantCost(a.Rows(), len(columns), columns.count()/max(1, len(columns))))
		return popovAmong(shift, func(shift []int) *polyMatrix { return interpolants(f, columns, shift) })
	})
}

var splitPoints = trace.Declare("interpolants: the points split in two")

// interpolants returns a weak Popov basis, with its pivots on the diagonal.
func interpolants(f *arith.Field, columns conditions, shift []int) *polyMatrix {
	if count := columns.count(); !splitPoints.If(len(shift) > 0 && count > max(len(shift), f.Limits.RelationLeaf)) {
		numerators, modulus := columns.fractions(f, len(shift))
		return relationsByElimination(numerators, modulus, shift)
	}
	before, after := columns.halves(f)
	first := interpolants(f, before, shift)
	second := interpolants(f, after.times(first), shifts.Plus(shift, diagonalDegrees(first)))
	return joinBases(second, first, shifts.Plus(diagonalDegrees(first), diagonalDegrees(second)), func() presentation {
		numerators, modulus := columns.fractions(f, len(shift))
		return present(numerators, modulus)
	})
}
