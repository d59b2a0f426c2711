// Package polymatrix has matrices over K[x]: their degrees, pivots and forms,
// their products, and bases of approximants, kernels and row spaces.
//
// The conventions are SageMath's. Everything is row-wise: kernels and
// approximants are on the left. A shift has one integer for each column of the
// matrix whose rows it weighs, and nil is the zero shift. The pivot of a row is
// its rightmost entry that reaches the shifted degree. Approximant and kernel
// bases are in weak Popov form with increasing, monic pivots.
//
// Matrices are immutable, so they are safe to share between goroutines, and may
// have no rows or no columns. Methods panic on an index out of range and on
// mismatched shapes, shifts or fields; functions return those as errors.
package polymatrix

import (
	"errors"
	"slices"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/algorithm/shifts"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/run/memory"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/ring"
)

// The causes of errors, here and in the packages above, besides those of package matrix.
var (
	ErrShift = shifts.ErrShift
	ErrOrder = errors.New("bad order")
	ErrForm  = errors.New("not in the required form")
)

// Matrix is a matrix of polynomials with coefficients of type E. Each entry takes only the room of its own degree.
//
// Go's zero value is a 0×0 matrix with no field. Whatever needs its field gives an error that wraps [field.ErrNotField].
type Matrix[E any] contents.TaggedPolyMatrix[E]

// work is a matrix over any field. The algorithms are written for it, and so are compiled once.
type work = Matrix[arith.Element]

// wrap takes over entries.
func wrap[E any](f *arith.Field, entries view.Polys) *Matrix[E] {
	return contents.NewPolyMatrix[Matrix[E]](f, entries)
}

func (a *Matrix[E]) with(entries view.Polys) *Matrix[E] { return wrap[E](a.field(), entries) }
func (a *Matrix[E]) field() *arith.Field                { return contents.Open(a).Field().Required() }
func (a *Matrix[E]) entries() view.Polys                { return contents.Open(a).Entries() }
func (a *Matrix[E]) shape() contents.Shape              { return contents.Open(a).Shape() }

// working returns a as the algorithms take it, and public returns their result as a user does.
func (a *Matrix[E]) working() *work    { return contents.Retyped[work](a) }
func public[E any](a *work) *Matrix[E] { return contents.Retyped[Matrix[E]](a) }

// operand returns b, which must be over the field of a, with a shape that suits the operation.
func (a *Matrix[E]) operand(b *Matrix[E], suits bool, operation string) *work {
	b.field()
	a.shape().RequireFit(b.shape(), suits, operation)
	return over(a.field(), contents.Open(b).EntriesIn(a.field()))
}

// Field returns the field of the coefficients.
func (a *Matrix[E]) Field() field.Field[E] { return arith.Public[E](contents.Open(a).Field()) }

// Rows returns the number of rows.
func (a *Matrix[E]) Rows() int { return a.shape().Rows }

// Cols returns the number of columns.
func (a *Matrix[E]) Cols() int { return a.shape().Cols }

// At returns the entry in row i and column j.
func (a *Matrix[E]) At(i, j int) ring.Poly[E] {
	return contents.NewPoly[ring.Poly[E]](a.field(), a.entries().Checked(i, j))
}

// Row returns a copy of row i.
func (a *Matrix[E]) Row(i int) []ring.Poly[E] {
	a.shape().RequireRow(i)
	row := make([]ring.Poly[E], a.Cols())
	for j := range row {
		row[j] = a.At(i, j)
	}
	return row
}

// Column returns a copy of column j.
func (a *Matrix[E]) Column(j int) []ring.Poly[E] {
	a.shape().RequireColumn(j)
	return a.SelectColumns([]int{j}).Transpose().Row(0)
}

// Coeff returns the matrix of the coefficients of x^degree.
func (a *Matrix[E]) Coeff(degree int) *matrix.Dense[E] {
	return contents.NewDense[matrix.Dense[E]](a.field(), coefficients(a.working(), func(int, int) int { return degree }))
}

// coefficients picks from each entry the coefficient of the given degree.
func coefficients(a *work, degree func(i, j int) int) view.Block {
	f, entries := a.field(), a.entries()
	picked := f.NewBlock(a.Rows(), a.Cols())
	f.EachRange(a.Rows(), 16*a.Cols(), func(first, last int) { // each entry is on a cache line of its own
		tails := make([]view.Vec, a.Cols())
		for i := first; i < last; i++ {
			for j, p := range entries.Row(i) {
				if d := degree(i, j); d >= 0 {
					tails[j] = p.Drop(d)
				} else {
					tails[j] = view.Vec{}
				}
			}
			f.Interleave(picked.RowRange(i, i+1), tails)
		}
	})
	return picked
}

// Equal reports whether a and b have the same field, shape and entries.
func (a *Matrix[E]) Equal(b *Matrix[E]) bool {
	f, g := contents.Open(a).Field(), contents.Open(b).Field()
	return f == nil && g == nil ||
		f.Same(g) == nil && a.shape() == b.shape() && slices.EqualFunc(a.entries().Data, contents.Open(b).EntriesIn(f).Data, f.Equal)
}

// Transpose returns the transpose.
func (a *Matrix[E]) Transpose() *Matrix[E] { return a.with(a.entries().Transposed()) }

// Submatrix returns the entries in the given rows and columns, in that order.
func (a *Matrix[E]) Submatrix(rows, cols []int) *Matrix[E] {
	return a.with(a.entries().Select(rows, cols))
}

// SelectRows returns the given rows, in that order.
func (a *Matrix[E]) SelectRows(rows []int) *Matrix[E] {
	return a.Submatrix(rows, ints.Range(0, a.Cols()))
}

// SelectColumns returns the given columns, in that order.
func (a *Matrix[E]) SelectColumns(cols []int) *Matrix[E] {
	return a.Submatrix(ints.Range(0, a.Rows()), cols)
}

// Stack returns a on top of b.
func (a *Matrix[E]) Stack(b *Matrix[E]) *Matrix[E] {
	below := a.operand(b, a.Cols() == b.Cols(), "stack").entries()
	return a.with(strided.Over(memory.Concat(a.entries().Data, below.Data), a.Rows()+b.Rows(), a.Cols()))
}

// Augment returns a with b on its right.
func (a *Matrix[E]) Augment(b *Matrix[E]) *Matrix[E] {
	right := a.operand(b, a.Rows() == b.Rows(), "put side by side").entries()
	both := strided.Make[view.Vec](a.Rows(), a.Cols()+b.Cols())
	both.ColRange(0, a.Cols()).CopyFrom(a.entries())
	both.ColRange(a.Cols(), both.Cols).CopyFrom(right)
	return a.with(both)
}
