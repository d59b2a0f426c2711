package det

import (
	"slices"

	"github.com/popov/popov/internal/job"
	"github.com/popov/popov/internal/polyjob"
	"github.com/popov/popov/internal/scratch"
	"github.com/popov/popov/internal/strided"
	"github.com/popov/popov/internal/trace"
	"github.com/popov/popov/polymatrix"
	"github.com/popov/popov/ring"
)

var severalSequences = trace.Declare("cubic base case: several Krylov sequences")

// sequences are Krylov sequences v, xv, x²v, ... that together form a basis of the module of a layered matrix.
type sequences[E any] struct {
	*layered[E]
	bounds []int            // sequence k is the basis vectors from bounds[k] up to bounds[k+1]
	ends   strided.Block[E] // the coordinates of the vector after each sequence
}

// spin is the cubic base case. It follows one vector at a time until that depends on
// the vectors before it. They are unit vectors, but for those that propose supplies.
func (a *layered[E]) spin(propose func(v []E)) sequences[E] {
	degree := a.degree()
	s := sequences[E]{layered: a, bounds: []int{0}}
	times, basis := a.recurrence(), a.NewEchelon(degree, degree)
	defer basis.Release()
	most := min(degree+1, a.Limits.KrylovBatch)
	buffer := scratch.Block[E](most+1, degree)
	defer scratch.Put(buffer.Data)

	var ends []E
	for proposed, count := propose != nil, most; basis.Rank < degree; count = 2 {
		if proposed {
			propose(buffer.Row(0))
		} else {
			a.Clear(buffer.Row(0))
			buffer.Put(0, basis.Columns[basis.Rank], a.One())
		}
		end := -1
		for ; end < 0; count *= 2 {
			count = min(count, most, degree+1-basis.Rank)
			for i := range min(count, degree-basis.Rank) {
				times.advance(buffer.RowRange(i+1, i+2), buffer.RowRange(i, i+1), a.layers())
			}
			if end = slices.Index(basis.Absorb(buffer.RowRange(0, count)), false); end < 0 {
				copy(buffer.Row(0), buffer.Row(count))
			}
			job.Check(a.Ctx)
		}
		// A proposal that adds nothing is followed by a unit vector, which always does.
		grew := basis.Rank > s.bounds[len(s.bounds)-1]
		if proposed = propose != nil && grew; grew {
			s.bounds, ends = append(s.bounds, basis.Rank), append(ends, buffer.Row(end)...)
		}
	}
	coordinates := strided.Over(ends, len(s.bounds)-1, degree)
	basis.Coordinates(coordinates)
	s.ends = coordinates
	severalSequences.If(coordinates.Rows > 1)
	return s
}

// relation returns the part on sequence j of the relation that ends sequence i.
func (s sequences[E]) relation(i, j int) ring.Poly[E] {
	if j > i {
		return polyjob.Zero(s.Field)
	}
	part := s.ends.Row(i)[s.bounds[j]:s.bounds[j+1]]
	coeffs := s.Zeros(len(part) + 1)
	if s.SubFrom(coeffs, part); i == j {
		coeffs[len(part)] = s.One()
	}
	return s.poly(coeffs)
}

func (s sequences[E]) diagonal() []ring.Poly[E] {
	diagonal := make([]ring.Poly[E], s.ends.Rows)
	for i := range diagonal {
		diagonal[i] = s.relation(i, i)
	}
	return diagonal
}

// hermite returns all the relations, which present the same module as the layered matrix.
func (s sequences[E]) hermite() *polymatrix.Matrix[E] {
	n := s.ends.Rows
	return polyjob.Build(s.Field, n, n, func(i, j int) ring.Poly[E] { return s.relation(n-1-i, n-1-j) })
}
