// Package matrix has dense matrices over any field: products, elimination,
// solving, inverses, kernels and determinants. All of them reduce to the product.
//
// Matrices are immutable, so they are safe to share between goroutines. Indices
// start at 0, and a matrix may have no rows or no columns. Methods panic on an
// index out of range, on a scalar that is no element, and on mismatched shapes
// or fields; functions return those as errors.
package matrix

import (
	"errors"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/view"
)

// The causes of errors, here and in the packages above.
var (
	ErrShape      = contents.ErrShape
	ErrNotSquare  = contents.ErrNotSquare
	ErrSingular   = contents.ErrSingular
	ErrNoSolution = errors.New("no solution")
)

// Dense is a matrix with entries of type E.
//
// Go's zero value is a 0×0 matrix with no field. Whatever needs its field gives an error that wraps [field.ErrNotField].
type Dense[E any] contents.TaggedDense[E]

// wrap takes over entries.
func wrap[E any](f *arith.Field, entries view.Block) *Dense[E] {
	return contents.NewDense[Dense[E]](f, entries)
}

func (a *Dense[E]) with(entries view.Block) *Dense[E] { return wrap[E](a.field(), entries) }
func (a *Dense[E]) contents() *contents.Dense         { return contents.OpenDense(a) }
func (a *Dense[E]) field() *arith.Field               { return a.contents().Field().Required() }
func (a *Dense[E]) entries() view.Block               { return a.contents().Entries() }
func (a *Dense[E]) shape() contents.Shape             { return a.contents().Shape() }

// operand returns the entries of b, which must be over the field of a, with a shape that suits the operation.
func (a *Dense[E]) operand(b *Dense[E], suits bool, operation string) view.Block {
	b.field()
	a.shape().RequireFit(b.shape(), suits, operation)
	return b.contents().EntriesIn(a.field())
}

// Field returns the field of the entries.
func (a *Dense[E]) Field() field.Field[E] { return arith.Public[E](a.contents().Field()) }

// Rows returns the number of rows.
func (a *Dense[E]) Rows() int { return a.shape().Rows }

// Cols returns the number of columns.
func (a *Dense[E]) Cols() int { return a.shape().Cols }

// At returns the entry in row i and column j.
func (a *Dense[E]) At(i, j int) E { return arith.EdgeOf[E](a.field()).At(a.contents().At(i, j), 0) }

// Row returns a copy of row i.
func (a *Dense[E]) Row(i int) []E {
	a.shape().RequireRow(i)
	return arith.Unpack[E](a.field(), a.entries().Row(i))
}

// Column returns a copy of column j.
func (a *Dense[E]) Column(j int) []E {
	a.shape().RequireColumn(j)
	return arith.Unpack[E](a.field(), a.field().Transposed(a.entries().ColRange(j, j+1)).Row(0))
}

// Equal reports whether a and b have the same field, shape and entries.
func (a *Dense[E]) Equal(b *Dense[E]) bool {
	f, g := a.contents().Field(), b.contents().Field()
	return f == nil && g == nil || f.Same(g) == nil && f.EqualBlocks(a.entries(), b.contents().EntriesIn(f))
}

// Transpose returns the transpose.
func (a *Dense[E]) Transpose() *Dense[E] { return a.with(a.field().Transposed(a.entries())) }

// Submatrix returns the entries in the given rows and columns, in that order.
func (a *Dense[E]) Submatrix(rows, cols []int) *Dense[E] {
	return a.with(a.field().Select(a.entries(), rows, cols))
}

// SelectRows returns the given rows, in that order.
func (a *Dense[E]) SelectRows(rows []int) *Dense[E] {
	return a.Submatrix(rows, ints.Range(0, a.Cols()))
}

// SelectColumns returns the given columns, in that order.
func (a *Dense[E]) SelectColumns(cols []int) *Dense[E] {
	return a.Submatrix(ints.Range(0, a.Rows()), cols)
}

// Stack returns a on top of b.
func (a *Dense[E]) Stack(b *Dense[E]) *Dense[E] {
	return a.with(a.field().Stacked(a.entries(), a.operand(b, a.Cols() == b.Cols(), "stack")))
}

// Augment returns a with b on its right.
func (a *Dense[E]) Augment(b *Dense[E]) *Dense[E] {
	f, right := a.field(), a.operand(b, a.Rows() == b.Rows(), "put side by side")
	both := f.NewBlock(a.Rows(), a.Cols()+b.Cols())
	f.CopyBlock(both.ColRange(0, a.Cols()), a.entries())
	f.CopyBlock(both.ColRange(a.Cols(), both.Cols), right)
	return a.with(both)
}
