// Package lowdegree does Algorithm 2 by linear algebra, on polynomial matrices of low degree such as xI - M.
//
// docs/low-degree.md and docs/staircase.md derive each formula here, with the same letters, and work 4×4 cases.
package lowdegree

import (
	"github.com/popov/popov/det/internal/plan"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
	"github.com/popov/popov/polymatrix"
)

// Matrix is a square polynomial matrix whose leading matrix is the identity, held in layers:
//
//	A = X^s·(I - Σ x^-l·N[l]), over l ≥ 1, where X^s = diag(x^s[0], x^s[1], ...).
//
// So row i of N[l] is minus the coefficient of x^(s[i]-l) in row i of A, and is zero if s[i] < l.
// The row degrees s are positive and do not increase, so N[l] needs only its first rows. The layers are
// stacked into one constant matrix with as many rows as the determinant has degree. For xI - M, the stack is M.
type Matrix struct {
	f        *arith.Field
	degrees  []int // s
	starts   []int // layer l is the rows of the stack from starts[l-1] up to starts[l]
	stack    view.Block
	borrowed bool // the stack is not scratch memory of its own
}

// shaped returns a matrix with these row degrees, and no stack yet.
func shaped(f *arith.Field, degrees []int) *Matrix {
	a := &Matrix{f: f, degrees: degrees, starts: make([]int, ints.Max(0, degrees)+1)}
	for l, height := 1, len(degrees); l < len(a.starts); l++ {
		for degrees[height-1] < l {
			height--
		}
		a.starts[l] = a.starts[l-1] + height
	}
	return a
}

// newMatrix returns a matrix with these row degrees, whose layers are arbitrary.
func newMatrix(f *arith.Field, degrees []int) *Matrix {
	a := shaped(f, degrees)
	a.stack = f.BorrowBlock(a.degree(), len(degrees))
	return a
}

// Characteristic views m as xI - m.
func Characteristic(f *arith.Field, m view.Block) *Matrix {
	a := shaped(f, ints.Repeat(m.Rows, 1))
	a.stack, a.borrowed = m, true
	return a
}

// Release gives back the memory.
func (a *Matrix) Release() {
	if !a.borrowed {
		a.f.ReturnBlocks(a.stack)
	}
}

// Size is the number of rows.
func (a *Matrix) Size() int { return len(a.degrees) }

// Field is the field of the entries, in its job.
func (a *Matrix) Field() *arith.Field { return a.f }

// Problem describes the determinant to package plan.
func (a *Matrix) Problem() plan.Problem { return plan.Problem{Size: a.Size(), Degree: a.degree()} }

func (a *Matrix) layers() int { return len(a.starts) - 1 }

// degree is the degree of the determinant.
func (a *Matrix) degree() int { return a.starts[a.layers()] }

// layer returns the rows of N[l] that are stored.
func (a *Matrix) layer(l int) view.Block { return a.stack.RowRange(a.starts[l-1], a.starts[l]) }

// height is the number of rows of degree l or more.
func (a *Matrix) height(l int) int {
	switch {
	case l < 1:
		return a.Size()
	case l > a.layers():
		return 0
	}
	return a.starts[l] - a.starts[l-1]
}

// corner returns the principal submatrix from index first on.
func (a *Matrix) corner(first int) *Matrix {
	size := a.Size() - first
	if a.degrees[first] == 1 {
		return Characteristic(a.f, a.stack.View(first, first, size, size))
	}
	c := newMatrix(a.f, a.degrees[first:])
	for l := 1; l <= c.layers(); l++ {
		a.f.CopyBlock(c.layer(l), a.layer(l).View(first, first, c.height(l), size))
	}
	return c
}

// From converts a matrix with no constant row, whose leading matrix is the identity.
// It sorts the rows by degree, and the columns alike, which keeps the determinant.
func From(p *polymatrix.Matrix[arith.Element]) *Matrix {
	f, entries, degrees := contents.Open(p).Field(), contents.Open(p).Entries(), p.RowDegrees(nil)
	order := ints.Order(ints.Negated(degrees))
	a := newMatrix(f, strided.Pick(degrees, order))
	f.EachRow(a.Size(), 8*a.degree(), func(i int) {
		coeffs := f.BorrowBlock(a.degrees[i], a.Size())
		f.Interleave(coeffs, strided.Pick(entries.Row(order[i]), order))
		for l := 1; l <= a.degrees[i]; l++ {
			f.Clear(a.layer(l).Row(i))
			f.SubFrom(a.layer(l).Row(i), coeffs.Row(a.degrees[i]-l))
		}
		f.ReturnBlocks(coeffs)
	})
	return a
}

// PolyMatrix returns A.
func (a *Matrix) PolyMatrix() *polymatrix.Matrix[arith.Element] {
	f, entries := a.f, strided.Make[view.Vec](a.Size(), a.Size())
	for i, degree := range a.degrees {
		coeffs := f.ZeroBlock(degree+1, a.Size())
		for l := 1; l <= degree; l++ {
			f.SubFrom(coeffs.Row(degree-l), a.layer(l).Row(i))
		}
		f.Copy(coeffs.At(degree, i), f.One())
		polys := f.Transposed(coeffs)
		for j := range polys.Rows {
			entries.Put(i, j, f.Trim(polys.Row(j)))
		}
	}
	return contents.NewPolyMatrix[polymatrix.Matrix[arith.Element]](f, entries)
}
