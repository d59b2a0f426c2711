package contents

import (
	"context"
	"slices"

	"github.com/popov/popov/internal/block"
	"github.com/popov/popov/internal/block/ints"
	"github.com/popov/popov/internal/block/strided"
	"github.com/popov/popov/internal/block/view"
	"github.com/popov/popov/internal/run/job"
)

// PolyMatrix is a matrix of polynomials. A nil pointer is read as the zero value, which is 0×0 and has no field.
type PolyMatrix polyMatrix

type polyMatrix = struct {
	field   *block.Field
	entries view.Polys // without gaps, and each without zeros at the top
}

// NewPolyMatrix keeps entries, which must never change.
func NewPolyMatrix(f *block.Field, entries view.Polys) *PolyMatrix { return &PolyMatrix{f, entries} }

// Open returns the contents of a polymatrix.Matrix.
func Open[M ~polyMatrix](a *M) PolyMatrix {
	if a == nil {
		return PolyMatrix{}
	}
	return PolyMatrix(*a)
}

// Field is the field of the coefficients, or nil.
func (a PolyMatrix) Field() *block.Field { return a.field }

// Entries returns the entries themselves, for reading.
func (a PolyMatrix) Entries() view.Polys { return a.entries }

// Shape gives the dimensions.
func (a PolyMatrix) Shape() Shape { return Shape{a.entries.Rows, a.entries.Cols} }

// In returns a for use with f. It stops the job if a is over another field.
func (a PolyMatrix) In(f *block.Field) *PolyMatrix {
	job.Require(f.Same(a.field))
	if f.Layout == a.field.Layout {
		return &PolyMatrix{f, a.entries}
	}
	entries := strided.Make[view.Vec](a.entries.Rows, a.entries.Cols)
	for at, p := range a.entries.Data {
		entries.Data[at] = f.Adopt(a.field, p)
	}
	return &PolyMatrix{f, entries}
}

// Bound returns a bound to the job of ctx. Whatever is computed from it then counts its progress, and stops when ctx is done.
func (a PolyMatrix) Bound(ctx context.Context) *PolyMatrix {
	return &PolyMatrix{a.field.In(ctx), a.entries}
}

// Compute runs an algorithm on the working type W as one job, and returns the result over the field of a.
func Compute[M, W ~polyMatrix](ctx context.Context, a *M, algorithm func(a *W) *W) (*M, error) {
	return job.Run(ctx, func() *M { return Like(a, algorithm(new(W(*Open(a).Bound(ctx))))) })
}

// Like returns b with the type and the field of a, and so bound to the same job, if any.
func Like[M, W ~polyMatrix](a *M, b *W) *M { return new(M(*Open(b).In(Open(a).field))) }

// NonzeroRows lists the rows that are not zero.
func (a PolyMatrix) NonzeroRows() []int {
	return ints.Where(a.entries.Rows, func(i int) bool { return FirstNonzero(a.entries.Row(i)) >= 0 })
}

// FirstNonzero returns the index of the first polynomial that is not zero, or -1.
func FirstNonzero(row []view.Vec) int {
	return slices.IndexFunc(row, func(p view.Vec) bool { return p.Len() > 0 })
}

// MinorDegree bounds the degree of every minor, and so those of a minimal kernel basis and of every Popov form.
func (a PolyMatrix) MinorDegree() int {
	rows, cols := make([]int, a.entries.Rows), make([]int, a.entries.Cols)
	for i := range rows {
		for j, p := range a.entries.Row(i) {
			rows[i], cols[j] = max(rows[i], p.Len()-1), max(cols[j], p.Len()-1)
		}
	}
	highest := func(degrees []int) int {
		slices.Sort(degrees)
		return ints.Sum(degrees[len(degrees)-min(len(rows), len(cols)):])
	}
	return min(highest(rows), highest(cols))
}

// AverageDegree is that of the entries, rounded up, with zero counted as a constant.
func (a PolyMatrix) AverageDegree() int {
	total := 0
	for _, p := range a.entries.Data {
		total += max(p.Len()-1, 0)
	}
	return ints.CeilDiv(total, max(len(a.entries.Data), 1))
}
