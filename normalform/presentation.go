package normalform

import (
	"context"
	"slices"

	"github.com/popov/popov/internal/block/contents"
	"github.com/popov/popov/internal/block/ints"
	"github.com/popov/popov/internal/block/linearize"
	"github.com/popov/popov/internal/check/trace"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/polymatrix"
)

// A presentation stands for the module of the rows p such that p·generators is in the row space of the divisor.
// The generators are remainders, and no column of the divisor is far longer than the average.
type presentation struct {
	*divisor
	generators *polyMatrix
}

var cutModulus = trace.Declare("presentation: long rows or columns cut")

// present takes any nonsingular modulus. The rows and columns that it adds change neither the module nor the invariant factors.
func present(ctx context.Context, generators, modulus *polyMatrix) presentation {
	f, size := contents.Open(modulus).Field(), modulus.Rows()
	if !isReduced(ctx, modulus.Transpose(), nil) {
		pieces, even := linearize.Evened(f, entriesOf(generators), entriesOf(modulus))
		generators, modulus = over(f, pieces), routed(ctx, over(f, even), make([]int, even.Cols), func(ctx context.Context, a *polyMatrix, shift []int) *polyMatrix {
			return algorithm5(ctx, reduce(ctx, a, shift), shift)
		})
	}
	cut := linearize.LongColumns(entriesOf(modulus))
	generators, modulus = over(f, cut.Pieces(f, entriesOf(generators))), over(f, cut.Apply(f, entriesOf(modulus)))
	cutModulus.If(modulus.Rows() > size)
	d := newDivisor(modulus)
	return presentation{d, d.remainder(ctx, generators)}
}

// presentRows stands for the row space of a nonsingular matrix. Its generators stand for the first columns of its divisor.
func presentRows(ctx context.Context, a *polyMatrix) presentation {
	return present(ctx, identityLike(a), a)
}

func identityLike(a *polyMatrix) *polyMatrix {
	return job.Must(polymatrix.Identity(a.Field(), a.Rows()))
}

// after stands for the rows p such that p·a is in the module.
func (p presentation) after(ctx context.Context, a *polyMatrix) presentation {
	return presentation{p.divisor, p.remainder(ctx, a.Mul(p.generators))}
}

// degree is that of the determinant of the divisor.
func (p presentation) degree() int { return ints.Sum(p.degrees) }

// isLow reports whether byElimination is the best way to a form for a spread shift.
func (p presentation) isLow() bool {
	return isLeaf(p.generators, p.degree()) || p.degree() <= contents.Open(p.matrix).Field().Limits.RestDegree*p.generators.Rows()
}

// byElimination returns the Popov basis, in time that is cubic in the degree.
func (p presentation) byElimination(ctx context.Context, shift []int) *polyMatrix {
	kept := ints.Where(len(p.degrees), func(j int) bool { return p.degrees[j] > 0 })
	return relationsByElimination(p.generators.SelectColumns(kept), normalised(ctx, p.matrix, ints.Range(0, len(p.degrees)), p.degrees).Submatrix(kept, kept), shift)
}

// basis returns a weak Popov basis of the module. It is for a narrow shift, or for a small divisor.
func (p presentation) basis(ctx context.Context, shift []int) *polyMatrix {
	if lifterOf(p.matrix) != nil {
		return relationsOfProper(ctx, p.generators, p.matrix, shift)
	} else if isLeaf(p.generators, p.degree()) {
		return p.byElimination(ctx, shift)
	} else if form := p.byOneGenerator(ctx, shift); oneGenerator.If(form != nil) {
		return form
	}
	return relationsOfProper(ctx, p.generators, p.matrix, shift)
}

// popovAmong returns the Popov basis of a module of full rank, given a way to its weak Popov bases.
// One for the opposite of the pivot degrees is a constant factor away from it.
func popovAmong(ctx context.Context, shift []int, basisFor func(ctx context.Context, shift []int) *polyMatrix) *polyMatrix {
	basis := basisFor(ctx, shift)
	degrees := diagonalDegrees(basis)
	if !slices.Equal(basis.ColumnDegrees(nil), degrees) {
		basis = basisFor(ctx, ints.Negated(degrees))
	}
	return normalised(ctx, basis, ints.Range(0, len(degrees)), degrees)
}

// normalised returns the Popov form that has these pivots, from a basis that is reduced there for the opposite of their degrees.
func normalised(ctx context.Context, basis *polyMatrix, columns, degrees []int) *polyMatrix {
	if lead := basis.SelectColumns(columns).LeadingMatrix(ints.Negated(degrees)); !lead.Equal(job.Must(matrix.Identity(lead.Field(), lead.Rows()))) {
		return inverseOf(ctx, lead).Mul(basis)
	}
	return basis
}

// relationsOfProper returns a weak Popov basis of the relations, where a·modulus⁻¹ is strictly proper.
// Then in q·modulus + p·a = 0, the degree of q is below that of p, and so p has the pivot.
func relationsOfProper(ctx context.Context, a, modulus *polyMatrix, shift []int) *polyMatrix {
	n, least := modulus.Rows(), 0
	if len(shift) > 0 {
		least = slices.Min(shift)
	}
	kernel := job.Must(polymatrix.KernelBasis(ctx, modulus.Stack(a), slices.Concat(ints.Repeat(n, least), shift)))
	return kernel.SelectColumns(ints.Range(n, n+a.Rows()))
}
