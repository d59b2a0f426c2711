package normalform

import (
	"slices"

	"github.com/popov/popov/internal/algorithm/linearize"
	"github.com/popov/popov/internal/normalise"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/ints"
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
func present(generators, modulus *polyMatrix) presentation {
	f, size := fieldOf(modulus), modulus.Rows()
	if !isReduced(modulus.Transpose(), nil) {
		pieces, even := linearize.Evened(f, entriesOf(generators), entriesOf(modulus))
		generators, modulus = over(f, pieces), routed(over(f, even), make([]int, even.Cols), func(a *polyMatrix, shift []int) *polyMatrix {
			return algorithm5(reduce(a, shift), shift)
		})
	}
	cut := linearize.LongColumns(entriesOf(modulus))
	generators, modulus = over(f, cut.Pieces(f, entriesOf(generators))), over(f, cut.Apply(f, entriesOf(modulus)))
	cutModulus.If(modulus.Rows() > size)
	d := newDivisor(modulus)
	return presentation{d, d.remainder(generators)}
}

// presentRows stands for the row space of a nonsingular matrix. Its generators stand for the first columns of its divisor.
func presentRows(a *polyMatrix) presentation {
	return present(identityLike(a), a)
}

func identityLike(a *polyMatrix) *polyMatrix {
	return job.Must(polymatrix.Identity(a.Field(), a.Rows()))
}

// after stands for the rows p such that p·a is in the module.
func (p presentation) after(a *polyMatrix) presentation {
	return presentation{p.divisor, p.remainder(a.Mul(p.generators))}
}

// degree returns the degree of the determinant of the divisor.
func (p presentation) degree() int { return ints.Sum(p.degrees) }

// isLow reports whether byElimination is the best way to a form for a spread shift.
func (p presentation) isLow() bool {
	return isLeaf(p.generators, p.degree()) || p.degree() <= fieldOf(p.matrix).Limits.RestDegree*p.generators.Rows()
}

// byElimination returns the Popov basis, in time that is cubic in the degree.
func (p presentation) byElimination(shift []int) *polyMatrix {
	kept := ints.Where(len(p.degrees), func(j int) bool { return p.degrees[j] > 0 })
	return relationsByElimination(p.generators.SelectColumns(kept), normalise.ByConstant(p.matrix, ints.Range(0, len(p.degrees)), p.degrees).Submatrix(kept, kept), shift)
}

// basis returns a weak Popov basis of the module. It is for a narrow shift, or for a small divisor.
func (p presentation) basis(shift []int) *polyMatrix {
	if hasCheapBases(p.matrix) {
		return relationsOfProper(p.generators, p.matrix, shift)
	} else if isLeaf(p.generators, p.degree()) {
		return p.byElimination(shift)
	} else if form := p.byOneGenerator(shift); oneGenerator.If(form != nil) {
		return form
	}
	return relationsOfProper(p.generators, p.matrix, shift)
}

// popovAmong returns the Popov basis of a module of full rank, given a way to its weak Popov bases.
func popovAmong(shift []int, basisFor func(shift []int) *polyMatrix) *polyMatrix {
	return normalise.WeakPopov(basisFor(shift), shift, 0, basisFor)
}

// relationsOfProper returns a weak Popov basis of the relations, where a·modulus⁻¹ is strictly proper.
// Then in q·modulus + p·a = 0, the degree of q is below that of p, and so p has the pivot.
func relationsOfProper(a, modulus *polyMatrix, shift []int) *polyMatrix {
	n, least := modulus.Rows(), 0
	if len(shift) > 0 {
		least = slices.Min(shift)
	}
	kernel := kernelBasis(modulus.Stack(a), slices.Concat(ints.Repeat(n, least), shift))
	return kernel.SelectColumns(ints.Range(n, n+a.Rows()))
}
