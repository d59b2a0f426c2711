package contents

import (
	"context"
	"slices"
	"unsafe"

	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// PolyMatrix is a matrix of polynomials. The zero value is 0×0 and has no field.
type PolyMatrix struct {
	field   *arith.Field
	entries view.Polys // without gaps, and each without zeros at the top
}

// TaggedPolyMatrix is the underlying type of polymatrix.Matrix[E].
type TaggedPolyMatrix[E any] = struct {
	_      [0]*E
	matrix PolyMatrix
}

// PolyMatrixOf keeps entries, which must never change.
func PolyMatrixOf(f *arith.Field, entries view.Polys) PolyMatrix { return PolyMatrix{f, entries} }

// NewPolyMatrix is PolyMatrixOf, as a polymatrix.Matrix.
func NewPolyMatrix[M ~TaggedPolyMatrix[E], E any](f *arith.Field, entries view.Polys) *M {
	return &M{matrix: PolyMatrix{f, entries}}
}

// Open returns the contents of a polymatrix.Matrix. A nil pointer is read as the zero value.
func Open[M ~TaggedPolyMatrix[E], E any](a *M) PolyMatrix {
	if a == nil {
		return PolyMatrix{}
	}
	return TaggedPolyMatrix[E](*a).matrix
}

// Retyped returns a itself as a polymatrix.Matrix of another element type, which must be arith.Element or that of its field.
func Retyped[To ~TaggedPolyMatrix[T], From ~TaggedPolyMatrix[F], T, F any](a *From) *To {
	return (*To)(unsafe.Pointer(a))
}

// Field is the field of the coefficients, or nil.
func (a PolyMatrix) Field() *arith.Field { return a.field }

// Entries returns the entries themselves, for reading.
func (a PolyMatrix) Entries() view.Polys { return a.entries }

// Shape gives the dimensions.
func (a PolyMatrix) Shape() Shape { return Shape{a.entries.Rows, a.entries.Cols} }

// EntriesIn returns the entries for use with f. It stops the job if a is over another field.
func (a PolyMatrix) EntriesIn(f *arith.Field) view.Polys {
	job.Require(f.Same(a.field))
	if f.Layout == a.field.Layout {
		return a.entries
	}
	entries := strided.Make[view.Vec](a.entries.Rows, a.entries.Cols)
	for at, p := range a.entries.Data {
		entries.Data[at] = f.Adopt(a.field, p)
	}
	return entries
}

// Bound returns a as the working type W, bound to the job of ctx. Whatever is computed from it then counts its progress, and stops when ctx is done.
func Bound[W ~TaggedPolyMatrix[arith.Element], M ~TaggedPolyMatrix[E], E any](ctx context.Context, a *M) *W {
	return NewPolyMatrix[W](Open(a).field.In(ctx), Open(a).entries)
}

// Compute runs an algorithm on the working type W as one job, and returns the result over the field of a.
func Compute[M ~TaggedPolyMatrix[E], W ~TaggedPolyMatrix[arith.Element], E any](ctx context.Context, a *M, algorithm func(a *W) *W) (*M, error) {
	return job.Run(ctx, func() *M { return Like(a, algorithm(Bound[W](ctx, a))) })
}

// Like returns b with the type and the field of a, and so bound to the same job, if any.
func Like[M ~TaggedPolyMatrix[E], W ~TaggedPolyMatrix[F], E, F any](a *M, b *W) *M {
	return NewPolyMatrix[M](Open(a).field, Open(b).EntriesIn(Open(a).field))
}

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

// AverageDegree returns the mean degree of the entries, rounded up, with zero counted as a constant.
func (a PolyMatrix) AverageDegree() int {
	total := 0
	for _, p := range a.entries.Data {
		total += max(p.Len()-1, 0)
	}
	return ints.CeilDiv(total, max(len(a.entries.Data), 1))
}
