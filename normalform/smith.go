package normalform

import (
	"context"
	"slices"

	"github.com/popov/popov/internal/algorithm/smith"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
	"github.com/popov/popov/polymatrix"
)

// Smith returns the Smith form of any matrix: it is diagonal, with entries that
// are monic or zero, and each divides the next.
func Smith[E any](ctx context.Context, a *polymatrix.Matrix[E]) (*polymatrix.Matrix[E], error) {
	return contents.Compute(ctx, a, func(a *polyMatrix) *polyMatrix {
		expect(a, spreadFormCost, false)
		return diagonalLike(a, routedInvariants(a))
	})
}

// SmithWithMultipliers also returns unimodular matrices such that left·a·right is the form.
func SmithWithMultipliers[E any](ctx context.Context, a *polymatrix.Matrix[E]) (form, left, right *polymatrix.Matrix[E], err error) {
	var u, v *polyMatrix
	form, err = contents.Compute(ctx, a, func(a *polyMatrix) (form *polyMatrix) {
		expect(a, spreadFormCost, true)
		form, u, v = smithWithMultipliers(a)
		return form
	})
	if err != nil {
		return nil, nil, nil, err
	}
	return form, contents.Like(a, u), contents.Like(a, v), nil
}

func diagonalLike(a *polyMatrix, factors []view.Vec) *polyMatrix {
	entries := strided.Make[view.Vec](a.Rows(), a.Cols())
	for i, factor := range factors {
		entries.Put(i, i, factor)
	}
	return over(fieldOf(a), entries)
}

// invariantsOf returns the invariant factors of a that are not zero, each dividing the next.
func invariantsOf(a *polyMatrix) []view.Vec {
	f, common := fieldOf(a), content(a)
	if common.Degree() > 0 {
		a = a.Map(func(_, _ int, p poly) poly { return p.Quo(common) })
	}
	square := asNonsingular(a)
	if square == nil { // row bases of the matrix and of its transpose leave one
		if a = rowBasis(a); a.Rows() < a.Cols() {
			a = rowBasis(a.Transpose())
		}
		square = asNonsingular(a)
	}
	factors := padded(f, square.invariants(), a.Rows())
	for i, factor := range factors {
		factors[i] = f.MulPolys(factor, contents.Coeffs(common))
	}
	return factors
}

// invariants may leave out factors that are 1, or add some.
func (a *nonsingular) invariants() []view.Vec {
	if a.degree == 0 {
		return nil
	} else if c, ok := compressed(a); ok {
		return c.invariants()
	}
	return presentRows(a.polyMatrix).invariants()
}

// invariants returns those of the divisor, each dividing the next.
func (p presentation) invariants() []view.Vec {
	f := fieldOf(p.matrix)
	if p.matrix.Rows() == 1 {
		return []view.Vec{f.Monic(entriesOf(p.matrix).Data[0])}
	}
	factors, _ := smith.Form(f, backwards(presentation{p.divisor, p.remainder(identityLike(p.matrix))}.hermite()), nil)
	return factors
}

// padded adds or drops ones at the start of a chain of factors, so that there are n.
func padded(f *arith.Field, factors []view.Vec, n int) []view.Vec {
	return append(slices.Repeat([]view.Vec{f.One()}, n), factors...)[len(factors):]
}

// backwards takes the rows and the columns of a nonsingular Hermite form from the last.
func backwards(h *polyMatrix) (t smith.Triangle) {
	order := ints.Reversed(ints.Range(0, h.Rows()))
	entries := entriesOf(h.Submatrix(order, order))
	for i := range entries.Rows {
		t.Diagonal, t.Below = append(t.Diagonal, entries.At(i, i)), append(t.Below, entries.Row(i)[:i])
	}
	return t
}

// smithWithMultipliers follows only the column operations. Then the rows of a·right span those of the form, which gives left.
func smithWithMultipliers(a *polyMatrix) (form, left, right *polyMatrix) {
	f, n := fieldOf(a), a.Cols()
	withoutZeros := func(a *polyMatrix) *polyMatrix { return a.SelectRows(contents.Open(a).NonzeroRows()) }
	// First a·right = [b 0], with independent columns in b.
	columns, rank := job.Must(polymatrix.Identity(a.Field(), n)), rankOf(a)
	b := a
	if rank < n {
		basis := routed(withoutZeros(a.Transpose()), make([]int, a.Rows()), popov)
		b, columns = basis.Transpose(), transform(a.Transpose(), basis)
	}
	multiplier := smith.Multiplier{Field: f}
	for j := rank - 1; j >= 0; j-- {
		multiplier.Columns = append(multiplier.Columns, entriesOf(columns).Row(j))
	}
	factors, places := smith.Form(f, backwards(hermite(withoutZeros(b))), multiplier)
	first := over(f, strided.Over(slices.Concat(strided.Pick(multiplier.Columns, places)...), rank, n))
	form, right = diagonalLike(a, factors), first.Stack(columns.SelectRows(ints.Range(rank, n))).Transpose()
	return form, transform(a.Mul(first.Transpose()), form.Submatrix(ints.Range(0, rank), ints.Range(0, rank))), right
}
