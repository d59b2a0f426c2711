// Package sparse has matrices that are held by their nonzero entries, over any field: products with
// blocks, elimination, and spectra by block Wiedemann. Every result is proved, and is the one that packages matrix and det give.
//
// Each function takes the dense method where that is faster and fits. If the fill of an elimination would not
// fit, the error wraps [matrix.ErrLimit]. Otherwise the conventions and the errors are those of package matrix.
package sparse

import (
	"fmt"
	"io"
	"iter"
	"math"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/route"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
	"github.com/popov/popov/internal/text/entry"
	"github.com/popov/popov/internal/text/reader"
	"github.com/popov/popov/internal/text/source"
	"github.com/popov/popov/internal/text/writer"
	"github.com/popov/popov/matrix"
)

// Matrix is a sparse matrix with entries of type E. It is immutable. Go's zero value is 0×0, and has no field.
type Matrix[E any] contents.TaggedSparse[E]

// An Entry is a value in its place.
type Entry[E any] struct {
	Row, Col int
	Value    E
}

func (a *Matrix[E]) open() contents.Sparse { return contents.OpenSparse(a) }

func build[E any](f field.Field[E], entries func(f *arith.Field) arith.Sparse) (*Matrix[E], error) {
	return job.Try(func() *Matrix[E] {
		working := route.Of(f)
		return contents.NewSparse[Matrix[E]](working, entries(working))
	})
}

// FromEntries returns the matrix with a copy of the entries, which may be in any order, and may be zero.
// A place that is out of range, or comes twice, gives an error that wraps [matrix.ErrShape].
func FromEntries[E any](f field.Field[E], rows, cols int, entries []Entry[E]) (*Matrix[E], error) {
	return build(f, func(f *arith.Field) arith.Sparse {
		requireShape(rows, cols)
		t, one := f.NewTriplets(len(entries)), make([]E, 1)
		for k, e := range entries {
			if e.Row < 0 || e.Row >= rows || e.Col < 0 || e.Col >= cols {
				job.Failf("%w: entry %d is at (%d, %d), outside a %d×%d matrix", matrix.ErrShape, k, e.Row, e.Col, rows, cols)
			}
			one[0] = e.Value
			arith.PackInto(f, t.Add(e.Row, e.Col), one, func(int) string { return fmt.Sprint("entry ", k) })
		}
		a := t.Sum(rows, cols)
		if t.Repeated != nil {
			job.Failf("%w: there is more than one entry at (%d, %d)", matrix.ErrShape, t.Repeated[0], t.Repeated[1])
		}
		return a
	})
}

func requireShape(rows, cols int) {
	if min(rows, cols) < 0 || max(rows, cols) > arith.MostSparse/4 {
		job.Failf("%w: a sparse matrix cannot be %d×%d", matrix.ErrShape, rows, cols)
	}
}

// FromDense returns the nonzero entries of a.
func FromDense[E any](a *matrix.Dense[E]) (*Matrix[E], error) {
	return build(a.Field(), func(f *arith.Field) arith.Sparse {
		entries, _ := f.SparseOf(contents.OpenDense(a).EntriesIn(f), math.MaxInt)
		return entries
	})
}

// Read is [matrix.Read]. A text that lists few of its entries takes memory in proportion to those, and may have up to 2^24 rows and columns by default.
func Read[E any](f field.Field[E], r io.Reader, options ...matrix.ReadOption) (*Matrix[E], error) {
	return build(f, func(f *arith.Field) arith.Sparse {
		read := reader.Matrix(f, r, source.Apply(options...), entry.Constants|entry.MayBeSparse)
		if read.Sparse.Pattern == nil {
			read.Sparse, _ = f.SparseOf(read.Constants, math.MaxInt)
		}
		return read.Sparse
	})
}

// Dense returns a with all its entries, or an error that wraps [matrix.ErrLimit].
func (a *Matrix[E]) Dense() (*matrix.Dense[E], error) {
	return job.Try(func() *matrix.Dense[E] { return a.block(a.open().Field.Required().DenseOf(a.open().Sparse)) })
}

func (a *Matrix[E]) block(entries view.Block) *matrix.Dense[E] {
	return contents.NewDense[matrix.Dense[E]](a.open().Field, entries)
}

// Field returns the field of the entries.
func (a *Matrix[E]) Field() field.Field[E] { return arith.Public[E](a.open().Field) }

// Rows returns the number of rows.
func (a *Matrix[E]) Rows() int { return a.open().Rows }

// Cols returns the number of columns.
func (a *Matrix[E]) Cols() int { return a.open().Cols }

// Len returns the number of nonzero entries.
func (a *Matrix[E]) Len() int { return a.open().Len() }

// At returns the entry in row i and column j.
func (a *Matrix[E]) At(i, j int) E {
	m := a.open()
	strided.CheckIndex(i, j, m.Rows, m.Cols)
	x := m.Field.Zeros(1)
	m.Field.Copy(x, m.At(i, j))
	return arith.EdgeOf[E](m.Field).At(x, 0)
}

// Entries yields the nonzero ones, row by row.
func (a *Matrix[E]) Entries() iter.Seq[Entry[E]] {
	return func(yield func(Entry[E]) bool) {
		m := a.open()
		for i := range m.Rows {
			for k, j := range m.Row(i) {
				if !yield(Entry[E]{i, int(j), arith.EdgeOf[E](m.Field).At(m.RowValues(i), k)}) {
					return
				}
			}
		}
	}
}

// Transpose returns the transpose.
func (a *Matrix[E]) Transpose() *Matrix[E] {
	m := a.open()
	return contents.NewSparse[Matrix[E]](m.Field, m.Field.Required().SparseTransposed(m.Sparse))
}

// Mul returns the product of a by a block on its right.
func (a *Matrix[E]) Mul(b *matrix.Dense[E]) *matrix.Dense[E] {
	m, right := a.open(), contents.OpenDense(b)
	m.Shape().RequireFit(right.Shape(), m.Cols == b.Rows(), "multiply")
	return a.block(m.Field.Required().SparseProduct(m.Sparse, right.EntriesIn(m.Field)))
}

// WriteMatrixMarket is that of [matrix.Dense].
func (a *Matrix[E]) WriteMatrixMarket(w io.Writer) error {
	_, err := job.Try(func() bool {
		m := a.open()
		f := m.Field.Required()
		job.Require(writer.MatrixMarket(w, f.Name, m.Rows, m.Cols, writer.SparseCells(f, m.Sparse, f.Format)))
		return true
	})
	return err
}
