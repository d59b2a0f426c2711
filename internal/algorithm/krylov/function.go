package krylov

import (
	"math/rand/v2"
	"slices"

	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// A Residue gives a polynomial r modulo the minimal polynomial.
type Residue func(minimal arith.Modulus) view.Vec

// Function returns r(A) = P⁻¹·r(F)·P, where P·A = F·P, and F is the Frobenius form. A may not be empty.
//
// For a heavy A, P is the product of the basis K of a subspace by a Frobenius basis there. It is cheaper never to form it:
// r(A) = K⁻¹·r(S)·K, with S for A in the coordinates of K.
func (o *Operator) Function(residue Residue) view.Block {
	f, n, source := o.f, o.Size(), rand.New(rand.NewPCG(0, 0))
	f.Expect(Cost(f, n, o.DenseRows(), false) + 2*f.ProductCost(n, n, n))
	defer f.Begin(bySequences, n).End()
	var part *subspace
	if o.isHeavy() {
		span := NewSpan(f, n)
		part = o.generateIn(span, view.Block{}, source)
		defer part.release()
		if part.Size() == n {
			defer span.Echelon.Release()
			inner := part.function(residue, source)
			images := f.Product(inner, part.basis)
			f.ReturnBlocks(inner)
			span.SolveColumns(images)
			return images
		}
		span.Echelon.Release()
	}
	factors, basis := o.spin(part, source).formAsSpan()
	defer basis.Release()
	images := f.NewBlock(n, n)
	eachBlockOf(f, factors, residue, func(from, to int, block view.Block) {
		f.Multiply(strided.Set, images.RowRange(from, to), block, basis.rows.RowRange(from, to))
	})
	basis.SolveColumns(images)
	return images
}

// function returns r(S) in scratch memory. Only the rows of the first vectors need the Frobenius form. Each other is an earlier one times S.
func (s *subspace) function(residue Residue, source *rand.Rand) view.Block {
	f, n, width := s.f, s.Size(), s.DenseRows()
	factors, basis := s.spin(nil, source).formAsSpan()
	units, spare := f.ZeroBlock(width, n), f.NewBlock(width, n)
	for i := range width {
		f.Copy(units.At(i, i), f.One())
	}
	basis.Reduce(units)
	basis.Coordinates(units)
	eachBlockOf(f, factors, residue, func(from, to int, block view.Block) {
		f.Multiply(strided.Set, spare.ColRange(from, to), units.ColRange(from, to), block)
	})
	f.Multiply(strided.Set, units, spare, basis.rows)
	basis.Release()

	rows := f.BorrowBlock(n, n)
	f.CopyBlock(rows.RowRange(0, width), units)
	for from, to := 0, width; to < n; {
		images, end := spare.RowRange(0, to-from), to
		s.Apply(images, rows.RowRange(from, to))
		for i, next := range s.next[from:to] {
			if next >= 0 {
				f.Copy(rows.Row(next), images.Row(i))
				end++
			}
		}
		from, to = to, end
	}
	return rows
}

// eachBlockOf visits the diagonal blocks of r(F), with their indices. Row j of one is x^j·r modulo its factor.
func eachBlockOf(f *arith.Field, factors []view.Vec, residue Residue, visit func(from, to int, block view.Block)) {
	r, to := residue(f.NewModulus(factors[len(factors)-1])), 0
	for _, g := range factors {
		to += g.Len() - 1
	}
	for _, g := range slices.Backward(factors) {
		r = f.Rem(r, g)
		degree := g.Len() - 1
		block := f.BorrowBlock(degree, degree)
		f.CopyPadded(block.Row(0), r)
		for j := 1; j < degree; j++ {
			row, before := block.Row(j), block.Row(j-1)
			f.Clear(row.At(0))
			f.Copy(row.From(1), before.To(degree-1))
			f.Scale(strided.Subtract, row, before.At(degree-1), g.To(degree))
		}
		visit(to-degree, to, block)
		f.ReturnBlocks(block)
		to -= degree
	}
}
