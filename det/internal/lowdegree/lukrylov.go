package lowdegree

import (
	"slices"

	"github.com/popov/popov/det/internal/plan"
	"github.com/popov/popov/internal/algorithm/echelon"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/view"
	"github.com/popov/popov/ring"
)

var severalSequences = trace.Declare("LU-Krylov: several Krylov sequences")

// LUKrylov returns det A in cubic time, by the method of Dumas, Pernet and Wan. It follows the states v, xv, x²v, ... of one unit row
// at a time, until one of them depends on the states before it.
// Those relations are a triangular matrix that presents the same module, so the determinant is the product of their diagonal.
func (a *Matrix) LUKrylov() ring.Poly[arith.Element] {
	f, degree := a.f, a.degree()
	defer f.Begin(plan.LUKrylov, a.Size()).End()
	iterate, basis := a.recurrence().iterator(), echelon.New(f, degree, degree)
	defer basis.Release()
	most := min(degree+1, f.Limits.KrylovBatch)
	buffer, ends := f.BorrowBlock(most+1, degree), f.BorrowBlock(degree, degree)
	defer f.ReturnBlocks(buffer, ends)
	bounds := make([]int, 1, 4) // sequence i is the basis from bounds[i] up to bounds[i+1]
	for count := most; basis.Rank < degree; count = 2 {
		f.Clear(buffer.Row(0))
		f.Copy(buffer.At(0, basis.Columns[basis.Rank]), f.One())
		end := -1
		for ; end < 0; count *= 2 { // the batches double, so that a short sequence wastes little
			count = min(count, most, degree+1-basis.Rank)
			iterate(buffer, min(count, degree-basis.Rank))
			if end = slices.Index(basis.Absorb(buffer.RowRange(0, count)), false); end < 0 {
				f.Copy(buffer.Row(0), buffer.Row(count))
			}
		}
		f.Copy(ends.Row(len(bounds)-1), buffer.Row(end))
		bounds = append(bounds, basis.Rank)
	}
	diagonal := make([]view.Vec, len(bounds)-1)
	severalSequences.If(len(diagonal) > 1)
	basis.Coordinates(ends.RowRange(0, len(diagonal)))
	for i := range diagonal {
		diagonal[i] = f.Shifted(f.One(), bounds[i+1]-bounds[i])
		f.SubFrom(diagonal[i], ends.Row(i).Slice(bounds[i], bounds[i+1]))
	}
	return contents.NewPoly[ring.Poly[arith.Element]](f, f.MulAll(diagonal))
}
