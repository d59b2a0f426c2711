package matrix

import (
	"slices"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/arith/store"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/kernel/gf2"
	"github.com/popov/popov/internal/route"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/storage/view"
	"github.com/popov/popov/ring"
)

// build returns the matrix of the given entries.
func build[E any](f field.Field[E], entries func(f *arith.Field) view.Block) (*Dense[E], error) {
	return job.Try(func() *Dense[E] {
		working := route.Of(f)
		return wrap[E](working, entries(working))
	})
}

// FromSlice returns the matrix with a copy of the entries, given row by row.
func FromSlice[E any](f field.Field[E], rows, cols int, entries []E) (*Dense[E], error) {
	return build(f, func(f *arith.Field) view.Block {
		shape := contents.Shape{Rows: rows, Cols: cols}
		shape.RequireEntries(len(entries))
		a := f.NewBlock(rows, cols)
		for i := 0; i < rows && cols > 0; i++ {
			arith.PackInto(f, a.Row(i), entries[i*cols:][:cols], func(j int) string { return shape.Place(i*cols + j) })
		}
		return a
	})
}

// FromRows returns the matrix with a copy of the rows.
func FromRows[E any](f field.Field[E], rows [][]E) (*Dense[E], error) {
	return job.Try(func() *Dense[E] {
		shape := contents.ShapeOf(rows)
		return job.Must(FromSlice(f, shape.Rows, shape.Cols, slices.Concat(rows...)))
	})
}

// FromFunc returns the rows×cols matrix over f whose entries are entry(i, j), which it calls row by row.
// It copies each at once, so entry may return the same variable every time.
func FromFunc[E any](f field.Field[E], rows, cols int, entry func(i, j int) E) (*Dense[E], error) {
	return build(f, func(f *arith.Field) view.Block {
		shape := contents.Shape{Rows: rows, Cols: cols}
		shape.RequireValid()
		a, one, at := f.NewBlock(rows, cols), make([]E, 1), 0
		for place := func(int) string { return shape.Place(at) }; at < rows*cols; at++ {
			one[0] = entry(at/cols, at%cols)
			arith.PackInto(f, a.At(at/cols, at%cols), one, place)
		}
		return a
	})
}

// FromBits returns the matrix over GF(2) with a copy of the entries, given at one bit each. Each row takes
// ⌈cols/64⌉ words, in which column j is bit j%64 of word j/64. The bits past the last column must be zero.
// If f is not a built-in GF(2), the error wraps [field.ErrMismatch].
func FromBits[E any](f field.Field[E], rows, cols int, words []uint64) (*Dense[E], error) {
	return build(f, func(f *arith.Field) view.Block {
		if f.Layout != store.BitsLayout {
			job.Failf("%w: bits are entries over the built-in GF(2), and not over %s", field.ErrMismatch, f.Name)
		}
		shape, perRow := contents.Shape{Rows: rows, Cols: cols}, gf2.WordsFor(cols)
		if shape.RequireValid(); len(words) != rows*perRow {
			job.Failf("%w: a %s matrix takes %d words, and there are %d", ErrShape, shape, rows*perRow, len(words))
		}
		for i := 0; i < rows && cols%64 > 0; i++ {
			if words[(i+1)*perRow-1]>>(cols%64) != 0 {
				job.Failf("%w: row %d has a bit past column %d", ErrShape, i, cols-1)
			}
		}
		return f.CloneBlock(view.OfBits(words, 64*len(words)).Strided(rows, cols, 64*perRow))
	})
}

// Map returns the matrix whose entries are change(i, j, a.At(i, j)), as FromFunc would.
func (a *Dense[E]) Map(change func(i, j int, x E) E) *Dense[E] {
	return job.Must(FromFunc(a.Field(), a.Rows(), a.Cols(), func(i, j int) E { return change(i, j, a.At(i, j)) }))
}

// Zero returns the rows×cols zero matrix.
func Zero[E any](f field.Field[E], rows, cols int) (*Dense[E], error) {
	return build(f, func(f *arith.Field) view.Block {
		contents.Shape{Rows: rows, Cols: cols}.RequireValid()
		return f.ZeroBlock(rows, cols)
	})
}

// Identity returns the n×n identity matrix.
func Identity[E any](f field.Field[E], n int) (*Dense[E], error) {
	return build(f, func(f *arith.Field) view.Block {
		contents.Shape{Rows: n, Cols: n}.RequireValid()
		return f.Identity(n)
	})
}

// Diagonal returns the square matrix with these entries on its diagonal.
func Diagonal[E any](f field.Field[E], entries ...E) (*Dense[E], error) {
	return build(f, func(f *arith.Field) view.Block {
		n := len(entries)
		diagonal := arith.Pack(f, entries, func(i int) string { return contents.Shape{Rows: n, Cols: n}.Place(i * (n + 1)) })
		a := f.ZeroBlock(n, n)
		f.Transpose(a.Diagonal(), diagonal.Row())
		return a
	})
}

// Companion returns the matrix that multiplies a row of coefficients by x modulo p: it has ones above
// its diagonal, and its last row is x^n modulo p. Its characteristic polynomial is p, made monic.
// If p is zero, the error wraps [field.ErrNotInvertible].
func Companion[E any](p ring.Poly[E]) (*Dense[E], error) {
	return build(p.Field(), func(f *arith.Field) view.Block {
		if p.IsZero() {
			job.Failf("the zero polynomial has no companion matrix: its leading coefficient is %w", field.ErrNotInvertible)
		}
		return f.Companions([]view.Vec{f.Monic(job.Must(contents.OpenPoly(p).CoeffsIn(f)))})
	})
}
