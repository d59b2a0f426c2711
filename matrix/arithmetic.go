package matrix

import (
	"fmt"

	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/storage/strided"
)

// Add returns a + b.
func (a *Dense[E]) Add(b *Dense[E]) *Dense[E] {
	f, term := a.field(), a.operand(b, a.shape() == b.shape(), "add")
	sum := f.NewBlock(a.Rows(), a.Cols())
	f.AddBlocks(sum, a.entries(), term)
	return a.with(sum)
}

// Sub returns a - b.
func (a *Dense[E]) Sub(b *Dense[E]) *Dense[E] {
	f, term := a.field(), a.operand(b, a.shape() == b.shape(), "subtract")
	difference := f.NewBlock(a.Rows(), a.Cols())
	f.SubBlocks(difference, a.entries(), term)
	return a.with(difference)
}

// Neg returns -a.
func (a *Dense[E]) Neg() *Dense[E] {
	negated := a.field().ZeroBlock(a.Rows(), a.Cols())
	a.field().SubBlocks(negated, negated, a.entries())
	return a.with(negated)
}

// Mul returns ab.
func (a *Dense[E]) Mul(b *Dense[E]) *Dense[E] {
	f, right := a.field(), a.operand(b, a.Cols() == b.Rows(), "multiply")
	return a.with(f.Product(a.entries(), right))
}

// MulVec returns the product of a by the column v.
func (a *Dense[E]) MulVec(v []E) []E {
	f := a.field()
	a.shape().RequireFit(contents.Shape{Rows: len(v), Cols: 1}, a.Cols() == len(v), "multiply")
	column := arith.Pack(f, v, func(i int) string { return fmt.Sprint("element ", i) }).Block(len(v), 1)
	return arith.Unpack[E](f, f.Transposed(f.Product(a.entries(), column)).Row(0))
}

// Scale returns c·a.
func (a *Dense[E]) Scale(c E) *Dense[E] {
	f, entries := a.field(), a.entries()
	scalar, scaled := arith.Scalar(f, c), f.NewBlock(a.Rows(), a.Cols())
	f.EachRow(a.Rows(), a.Cols(), func(i int) { f.Scale(strided.Set, scaled.Row(i), scalar, entries.Row(i)) })
	return a.with(scaled)
}

// Trace returns the sum of the diagonal of a square matrix.
func (a *Dense[E]) Trace() E {
	a.shape().RequireSquare()
	sum := a.field().Zeros(1)
	for i := range a.Rows() {
		a.field().AddTo(sum, a.contents().At(i, i))
	}
	return arith.EdgeOf[E](a.field()).At(sum, 0)
}
