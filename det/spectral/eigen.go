package spectral

import (
	"context"

	"github.com/popov/popov/internal/algorithm/factor"
	"github.com/popov/popov/internal/algorithm/krylov"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/route"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/matrix/sparse"
	"github.com/popov/popov/polymatrix"
	"github.com/popov/popov/ring"
)

// An Eigenvalue stands for the roots of one irreducible factor of the characteristic polynomial.
// If the Factor is linear, its root is minus its constant coefficient.
type Eigenvalue[E any] struct {
	Factor ring.Poly[E]
	// Multiplicity is the exponent of the Factor, and the sum of the Blocks.
	Multiplicity int
	// Blocks has the sizes of the Jordan blocks of each root, largest first. There is one for each dimension of its eigenspace.
	// If the field is not perfect, they are the exponents of the elementary divisors.
	Blocks []int
}

// An Eigenspace is the rows v with v·a = r·v, where r is a root of the Factor.
type Eigenspace[E any] struct {
	Eigenvalue[E]
	// Basis has its entries as polynomials in r. They are the elements of ring.NewExtension(Factor), whose generator is r.
	// If the Factor is linear, they are constants, and Basis.Coeff(0) is in reduced echelon form.
	Basis *polymatrix.Matrix[E]
}

// Eigenvalues returns one for each irreducible factor, in the order of [ring.Factor].
func Eigenvalues[E any](ctx context.Context, a *matrix.Dense[E]) ([]Eigenvalue[E], error) {
	return job.Run(ctx, func() []Eigenvalue[E] {
		m := open(ctx, a)
		return eigenvalues[E](m.f, m.invariantFactors())
	})
}

// SparseEigenvalues is Eigenvalues for a sparse matrix or an operator.
func SparseEigenvalues[E any](ctx context.Context, a sparse.Square[E]) ([]Eigenvalue[E], error) {
	return job.Run(ctx, func() []Eigenvalue[E] {
		factors := coeffsOf(job.Must(sparse.InvariantFactors(ctx, a)))
		return eigenvalues[E](route.Of(a.Field()).In(ctx), factors)
	})
}

func eigenvalues[E any](f *arith.Field, factors []view.Vec) (values []Eigenvalue[E]) {
	for _, group := range byBase(divisorsOf(f, factors)) {
		values = append(values, eigenvalue[E](f, group))
	}
	return values
}

// Eigenspaces returns them with their left eigenspaces. For the right ones, transpose a.
func Eigenspaces[E any](ctx context.Context, a *matrix.Dense[E]) ([]Eigenspace[E], error) {
	return job.Run(ctx, func() (spaces []Eigenspace[E]) {
		m := open(ctx, a)
		groups, bases := m.eigenspaces()
		for k, group := range groups {
			spaces = append(spaces, Eigenspace[E]{eigenvalue[E](m.f, group), contents.NewPolyMatrix[polymatrix.Matrix[E]](m.f.Unbound(), bases[k])})
		}
		return spaces
	})
}

func eigenvalue[E any](f *arith.Field, group []factor.Divisor) Eigenvalue[E] {
	blocks := ints.Map(len(group), func(k int) int { return group[k].Exponent })
	return Eigenvalue[E]{contents.NewPoly[ring.Poly[E]](f.Unbound(), group[0].Base), ints.Sum(blocks), blocks}
}

func byBase(divisors []factor.Divisor) (groups [][]factor.Divisor) {
	for k, d := range divisors {
		if k == 0 || d.Base != divisors[k-1].Base {
			groups = append(groups, nil)
		}
		groups[len(groups)-1] = append(groups[len(groups)-1], d)
	}
	return groups
}

// eigenspaces takes one vector from each cyclic part. If v has the order c·g, then v·(c·g/(x - r))(A) is one.
// In g/(x - r), the coefficient of r^t is g/x^(t+1), less its negative powers.
func (a square) eigenspaces() (groups [][]factor.Divisor, bases []view.Polys) {
	f, parts := a.f, a.decompose()
	groups = byBase(divisorsOf(f, parts.Factors()))
	for k, sequences := range parts.EigenSequences(groups) {
		g := groups[k][0].Base
		degree := g.Len() - 1
		rows := f.NewBlock(len(sequences)*degree, a.Cols)
		for i, s := range sequences {
			krylov.Combine(f, rows.RowRange(i*degree, (i+1)*degree), func(t int) view.Vec { return f.MulPolys(s.Cofactor, g.From(t+1)) }, s.Iterates)
		}
		if degree == 1 {
			rows = entriesOf(matrix.ReducedEchelon(job.Quiet(f.Ctx), a.dense(rows)))
		}
		basis := strided.Make[view.Vec](len(sequences), a.Cols)
		for i := range sequences {
			for j, entries := 0, f.Transposed(rows.RowRange(i*degree, (i+1)*degree)); j < a.Cols; j++ {
				basis.Put(i, j, f.Trim(entries.Row(j)))
			}
		}
		bases = append(bases, basis)
	}
	return groups, bases
}
