// Package normalise takes a weak Popov basis of a module to its Popov basis, given a way to bases for other shifts.
//
// Both have the same pivots. A basis that is reduced for the opposite of the pivot degrees is a constant matrix times the Popov basis.
package normalise

import (
	"slices"

	"github.com/popov/popov/internal/algorithm/shifts"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
	"github.com/popov/popov/matrix"
)

type (
	dense  = matrix.Dense[arith.Element]
	tagged = contents.TaggedPolyMatrix[arith.Element]
)

// Basis is *polymatrix.Matrix, which cannot be named here: its package imports this one.
type Basis[M ~tagged] interface {
	*M
	Pivots(shift []int) (columns, degrees []int)
	ColumnDegrees(shift []int) []int
	SelectColumns(columns []int) *M
	LeadingMatrix(shift []int) *dense
	Mul(b *M) *M
}

// WeakPopov returns the Popov basis, from a weak Popov one whose rows are sorted by pivot.
// basisFor returns a reduced basis for another shift. No degree of the Popov basis is above bound, which a square one need not state.
func WeakPopov[B Basis[M], M ~tagged](basis B, shift []int, bound int, basisFor func(shift []int) B) B {
	columns, degrees := basis.Pivots(shift)
	switch shape := contents.Open((*M)(basis)).Shape(); {
	case slices.Equal(B(basis.SelectColumns(columns)).ColumnDegrees(nil), degrees):
	case shape.Rows == shape.Cols:
		basis = basisFor(ints.Negated(degrees))
	default:
		basis = basisFor(shifts.OfPopov(shift, columns, degrees, bound))
	}
	return ByConstant(basis, columns, degrees)
}

// ByConstant returns the Popov basis that has these pivots, from a basis that is reduced in their columns for the opposite of their degrees.
func ByConstant[B Basis[M], M ~tagged](basis B, columns, degrees []int) B {
	lead := B(basis.SelectColumns(columns)).LeadingMatrix(ints.Negated(degrees))
	if len(columns) == 0 || lead.Equal(job.Must(matrix.Identity(lead.Field(), lead.Rows()))) {
		return basis
	}
	f := contents.Open((*M)(basis)).Field()
	inverse, factor := contents.OpenDense(job.Must(matrix.Inverse(f.Ctx, lead))).Entries(), strided.Make[view.Vec](lead.Rows(), lead.Rows())
	for at := range factor.Data {
		factor.Data[at] = f.Trim(inverse.At(at/factor.Cols, at%factor.Cols))
	}
	return B(contents.NewPolyMatrix[M](f, factor)).Mul(basis)
}
