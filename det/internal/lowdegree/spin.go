package lowdegree

import (
	"slices"

	"github.com/popov/popov/internal/block"
	"github.com/popov/popov/internal/block/contents"
	"github.com/popov/popov/internal/block/strided"
	"github.com/popov/popov/internal/block/view"
	"github.com/popov/popov/internal/check/trace"
	"github.com/popov/popov/polymatrix"
	"github.com/popov/popov/ring"
)

var severalSequences = trace.Declare("cubic base case: several Krylov sequences")

// Sequences are Krylov sequences v, xv, x²v, ... that together form a basis of the states of a Matrix.
// The vector after sequence i is a combination of the sequences up to i. So those relations are
// a triangular matrix, which presents the same module and has the same determinant.
type Sequences struct {
	f      *block.Field
	bounds []int      // sequence i is the basis vectors from bounds[i] up to bounds[i+1]
	ends   view.Block // the coordinates of the vector after each sequence
}

// Spin is the cubic base case. It follows one vector at a time until that depends on
// the vectors before it. They are unit vectors, but for those that propose supplies.
func (a *Matrix) Spin(propose func(v view.Vec)) Sequences {
	f, degree := a.f, a.degree()
	s := Sequences{f: f, bounds: []int{0}}
	iterate, basis := a.recurrence().iterator(), f.NewEchelon(degree, degree)
	defer basis.Release()
	most := min(degree+1, f.Limits.KrylovBatch)
	buffer := f.BorrowBlock(most+1, degree)
	defer f.ReturnBlocks(buffer)

	var ends []view.Vec
	for proposed, count := propose != nil, most; basis.Rank < degree; count = 2 {
		if proposed {
			propose(buffer.Row(0))
		} else {
			f.Clear(buffer.Row(0))
			f.Copy(buffer.At(0, basis.Columns[basis.Rank]), f.One())
		}
		end := -1
		for ; end < 0; count *= 2 { // the batches double, so that a short sequence wastes little
			count = min(count, most, degree+1-basis.Rank)
			iterate(buffer, min(count, degree-basis.Rank))
			if end = slices.Index(basis.Absorb(buffer.RowRange(0, count)), false); end < 0 {
				f.Copy(buffer.Row(0), buffer.Row(count))
			}
		}
		// A proposal that adds nothing is followed by a unit vector, which always does.
		grew := basis.Rank > s.bounds[len(s.bounds)-1]
		if proposed = propose != nil && grew; grew {
			s.bounds, ends = append(s.bounds, basis.Rank), append(ends, f.Clone(buffer.Row(end)))
		}
	}
	s.ends = f.NewBlock(len(ends), degree)
	for i, end := range ends {
		f.Copy(s.ends.Row(i), end)
	}
	basis.Coordinates(s.ends)
	severalSequences.If(len(ends) > 1)
	return s
}

// relation returns the part on sequence j ≤ i of the relation that ends sequence i.
func (s Sequences) relation(i, j int) view.Vec {
	part := s.ends.Row(i).Slice(s.bounds[j], s.bounds[j+1])
	coeffs := s.f.Zeros(part.Len() + 1)
	if s.f.SubFrom(coeffs, part); i == j {
		s.f.Copy(block.Lead(coeffs), s.f.One())
	}
	return s.f.Trim(coeffs)
}

// Determinant is the product of the diagonal of the relations.
func (s Sequences) Determinant() ring.Poly[block.Element] {
	diagonal := make([]view.Vec, s.ends.Rows)
	for i := range diagonal {
		diagonal[i] = s.relation(i, i)
	}
	return ring.Poly[block.Element](contents.NewPoly(s.f, s.f.MulAll(diagonal)))
}

// Hermite returns the relations, last first, which puts them in Hermite form.
func (s Sequences) Hermite() *polymatrix.Matrix[block.Element] {
	n := s.ends.Rows
	entries := strided.Make[view.Vec](n, n)
	for i := range n {
		for j := range i + 1 {
			entries.Put(n-1-i, n-1-j, s.relation(i, j))
		}
	}
	return (*polymatrix.Matrix[block.Element])(contents.NewPolyMatrix(s.f, entries))
}
