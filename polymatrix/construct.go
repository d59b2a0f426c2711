package polymatrix

import (
	"slices"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/route"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/ring"
)

// FromCoeffs returns m0 + m1·x + m2·x² + ..., for at least one matrix.
func FromCoeffs[E any](coeffs ...*matrix.Dense[E]) (*Matrix[E], error) {
	return job.Try(func() *Matrix[E] {
		if len(coeffs) == 0 {
			job.Failf("%w: no coefficient gives the matrix a shape", matrix.ErrShape)
		}
		first, blocks := contents.OpenDense(coeffs[0]), make([]view.Block, len(coeffs))
		f := first.Field().Required()
		for k := range coeffs {
			c := contents.OpenDense(coeffs[k])
			if c.Field().Required(); c.Shape() != first.Shape() {
				job.Failf("%w: coefficient %d is %s, but coefficient 0 is %s", matrix.ErrShape, k, c.Shape(), first.Shape())
			}
			if err := f.Same(c.Field()); err != nil {
				job.Failf("coefficient %d: %w", k, err)
			}
			blocks[k] = c.EntriesIn(f)
		}
		return public[E](fromBlocks(f, blocks))
	})
}

func fromBlocks(f *arith.Field, coeffs []view.Block) *work {
	a := zero(f, coeffs[0].Rows, coeffs[0].Cols)
	stacked := f.BorrowBlock(len(coeffs), a.Cols())
	defer f.ReturnBlocks(stacked)
	for i := range a.Rows() {
		for k, c := range coeffs {
			f.Copy(stacked.Row(k), c.Row(i))
		}
		polys, row, used := f.Transposed(stacked), a.entries().Row(i), 0
		for j := range row {
			row[j] = f.Trim(polys.Row(j))
			used += row[j].Len()
		}
		if 2*used < polys.Rows*polys.Cols { // then give up the room of the longest entry for each
			store := f.New(used)
			for j, p := range row {
				f.Copy(store, p)
				row[j], store = store.To(p.Len()), store.From(p.Len())
			}
		}
	}
	return a
}

// FromFunc returns the rows×cols matrix over f whose entries are entry(i, j), which it calls row by row.
func FromFunc[E any](f field.Field[E], rows, cols int, entry func(i, j int) ring.Poly[E]) (*Matrix[E], error) {
	return job.Try(func() *Matrix[E] {
		shape := contents.Shape{Rows: rows, Cols: cols}
		shape.RequireValid()
		working, entries := route.Of(f), strided.Make[view.Vec](rows, cols)
		for at := range entries.Data {
			var err error
			if entries.Data[at], err = contents.OpenPoly(entry(at/cols, at%cols)).CoeffsIn(working); err != nil {
				job.Failf("%s: %w", shape.Place(at), err)
			}
		}
		return wrap[E](working, entries)
	})
}

// Map returns the matrix whose entries are change(i, j, a.At(i, j)), as FromFunc would.
func (a *Matrix[E]) Map(change func(i, j int, p ring.Poly[E]) ring.Poly[E]) *Matrix[E] {
	return job.Must(FromFunc(a.Field(), a.Rows(), a.Cols(), func(i, j int) ring.Poly[E] { return change(i, j, a.At(i, j)) }))
}

// FromSlice returns the matrix of the entries, given row by row.
func FromSlice[E any](f field.Field[E], rows, cols int, entries []ring.Poly[E]) (*Matrix[E], error) {
	return job.Try(func() *Matrix[E] {
		contents.Shape{Rows: rows, Cols: cols}.RequireEntries(len(entries))
		return job.Must(FromFunc(f, rows, cols, func(i, j int) ring.Poly[E] { return entries[i*cols+j] }))
	})
}

// FromRows returns the matrix of the rows.
func FromRows[E any](f field.Field[E], rows [][]ring.Poly[E]) (*Matrix[E], error) {
	return job.Try(func() *Matrix[E] {
		shape := contents.ShapeOf(rows)
		return job.Must(FromSlice(f, shape.Rows, shape.Cols, slices.Concat(rows...)))
	})
}

// Zero returns the rows×cols zero matrix.
func Zero[E any](f field.Field[E], rows, cols int) (*Matrix[E], error) {
	return job.Try(func() *Matrix[E] {
		contents.Shape{Rows: rows, Cols: cols}.RequireValid()
		return public[E](zero(route.Of(f), rows, cols))
	})
}

// Identity returns the n×n identity matrix.
func Identity[E any](f field.Field[E], n int) (*Matrix[E], error) {
	return job.Try(func() *Matrix[E] {
		contents.Shape{Rows: n, Cols: n}.RequireValid()
		return public[E](identity(route.Of(f), n))
	})
}

// Diagonal returns the square matrix with these entries on its diagonal.
func Diagonal[E any](f field.Field[E], entries ...ring.Poly[E]) (*Matrix[E], error) {
	return FromFunc(f, len(entries), len(entries), func(i, j int) (p ring.Poly[E]) {
		if i == j {
			p = entries[i]
		}
		return p
	})
}

func zero(f *arith.Field, rows, cols int) *work {
	return wrap[arith.Element](f, strided.Make[view.Vec](rows, cols))
}

func identity(f *arith.Field, n int) *work {
	a := zero(f, n, n)
	for i := range n {
		a.entries().Put(i, i, f.One())
	}
	return a
}

// build returns the matrix of the given entries, which are trimmed.
func build(f *arith.Field, rows, cols int, entry func(i, j int) view.Vec) *work {
	a := zero(f, rows, cols)
	for i := range rows {
		row := a.entries().Row(i)
		for j := range row {
			row[j] = entry(i, j)
		}
	}
	return a
}
