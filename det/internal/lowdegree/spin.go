package lowdegree

import (
	"slices"

	"github.com/popov/popov/internal/block"
	"github.com/popov/popov/internal/block/contents"
	"github.com/popov/popov/internal/block/view"
	"github.com/popov/popov/internal/check/trace"
	"github.com/popov/popov/ring"
)

var severalSequences = trace.Declare("cubic base case: several Krylov sequences")

// Spin is the cubic base case. It follows one unit state v, xv, x²v, ... at a time, until that depends on the states before it.
// Those relations are a triangular matrix that presents the same module, so the determinant is the product of their diagonal.
func (a *Matrix) Spin() ring.Poly[block.Element] {
	f, degree := a.f, a.degree()
	iterate, basis := a.recurrence().iterator(), f.NewEchelon(degree, degree)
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
	return ring.Poly[block.Element](contents.NewPoly(f, f.MulAll(diagonal)))
}
