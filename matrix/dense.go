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
	"fmt"
	"math"
	"slices"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/ints"
	"github.com/popov/popov/internal/raw"
	"github.com/popov/popov/internal/scratch"
	"github.com/popov/popov/internal/strided"
)

// The causes of errors, here and in the packages above.
var (
	ErrShape      = errors.New("mismatched shape")
	ErrNotSquare  = errors.New("not square")
	ErrSingular   = errors.New("singular")
	ErrNoSolution = errors.New("no solution")
)

// Dense is a matrix with entries of type E.
type Dense[E any] raw.Dense[E]

// FromSlice returns the matrix with a copy of the entries, given row by row.
func FromSlice[E any](f field.Field[E], rows, cols int, entries []E) (*Dense[E], error) {
	if rows < 0 || cols < 0 || cols > 0 && rows > math.MaxInt/cols || rows*cols != len(entries) {
		return nil, fmt.Errorf("%w: %d entries do not make a %d×%d matrix", ErrShape, len(entries), rows, cols)
	}
	if at, err := arith.Validate(f, entries); err != nil {
		return nil, fmt.Errorf("entry (%d, %d): %w", at/cols, at%cols, err)
	}
	data := scratch.Fresh[E](len(entries))
	copy(data, entries)
	return wrap(f, strided.Over(data, rows, cols)), nil
}

// FromRows returns the matrix with a copy of the rows.
func FromRows[E any](f field.Field[E], rows [][]E) (*Dense[E], error) {
	cols := 0
	for i, row := range rows {
		if cols = len(rows[0]); len(row) != cols {
			return nil, fmt.Errorf("%w: row %d has %d entries, but row 0 has %d", ErrShape, i, len(row), cols)
		}
	}
	return FromSlice(f, len(rows), cols, slices.Concat(rows...))
}

// Identity returns the n×n identity matrix.
func Identity[E any](f field.Field[E], n int) (*Dense[E], error) {
	if n < 0 {
		return nil, fmt.Errorf("%w: the size %d is negative", ErrShape, n)
	}
	return wrap(f, arith.Plain(f).Identity(n)), nil
}

// wrap takes over block.
func wrap[E any](f field.Field[E], block strided.Block[E]) *Dense[E] {
	return (*Dense[E])(raw.NewDense(f, block))
}

func (a *Dense[E]) with(block strided.Block[E]) *Dense[E] { return wrap(a.Field(), block) }
func (a *Dense[E]) block() strided.Block[E]               { return (*raw.Dense[E])(a).Block() }

// Field returns the field of the entries.
func (a *Dense[E]) Field() field.Field[E] { return (*raw.Dense[E])(a).Field() }

// Rows returns the number of rows.
func (a *Dense[E]) Rows() int { return (*raw.Dense[E])(a).Rows() }

// Cols returns the number of columns.
func (a *Dense[E]) Cols() int { return (*raw.Dense[E])(a).Cols() }

// At returns the entry in row i and column j.
func (a *Dense[E]) At(i, j int) E { return (*raw.Dense[E])(a).At(i, j) }

// Equal reports whether a and b have the same field, shape and entries.
func (a *Dense[E]) Equal(b *Dense[E]) bool {
	return arith.SameField(a.Field(), b.Field()) == nil && strided.Equal(a.block(), b.block(), a.Field().Equal)
}

// fits returns an error unless a and b share a field and their shapes suit the operation.
func (a *Dense[E]) fits(b *Dense[E], suits bool, operation string) error {
	if !suits {
		return fmt.Errorf("%w: cannot %s a %d×%d and a %d×%d matrix", ErrShape, operation, a.Rows(), a.Cols(), b.Rows(), b.Cols())
	}
	return arith.SameField(a.Field(), b.Field())
}

func (a *Dense[E]) opsWith(b *Dense[E], suits bool, operation string) *arith.Ops[E] {
	if err := a.fits(b, suits, operation); err != nil {
		panic(err)
	}
	return arith.Plain(a.Field())
}

// Add returns a + b.
func (a *Dense[E]) Add(b *Dense[E]) *Dense[E] {
	sum := strided.Make[E](a.Rows(), a.Cols())
	a.opsWith(b, strided.SameShape(sum, b.block()), "add").AddBlocks(sum, a.block(), b.block())
	return a.with(sum)
}

// Sub returns a - b.
func (a *Dense[E]) Sub(b *Dense[E]) *Dense[E] {
	difference := strided.Make[E](a.Rows(), a.Cols())
	a.opsWith(b, strided.SameShape(difference, b.block()), "subtract").SubBlocks(difference, a.block(), b.block())
	return a.with(difference)
}

// Mul returns ab.
func (a *Dense[E]) Mul(b *Dense[E]) *Dense[E] {
	o := a.opsWith(b, a.Cols() == b.Rows(), "multiply")
	if product := o.CompactProduct(a.block(), b.block()); product != nil {
		return (*Dense[E])(raw.NewCompact(a.Field(), a.Rows(), b.Cols(), product))
	}
	return a.with(o.Product(a.block(), b.block()))
}

// Scale returns c·a.
func (a *Dense[E]) Scale(c E) *Dense[E] {
	scaled := a.block().Clone()
	arith.Plain(a.Field()).Scale(scaled.Data, arith.MustBelong(a.Field(), c), scaled.Data)
	return a.with(scaled)
}

// Transpose returns the transpose.
func (a *Dense[E]) Transpose() *Dense[E] { return a.with(a.block().Transposed()) }

// Submatrix returns the entries in the given rows and columns, in that order.
func (a *Dense[E]) Submatrix(rows, cols []int) *Dense[E] { return a.with(a.block().Select(rows, cols)) }

func (a *Dense[E]) everyRow() []int    { return ints.Range(0, a.Rows()) }
func (a *Dense[E]) everyColumn() []int { return ints.Range(0, a.Cols()) }
