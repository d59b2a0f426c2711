package contents

import (
	"unsafe"

	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// Dense is a constant matrix. The zero value is 0×0 and has no field.
type Dense struct {
	field   *arith.Field
	entries view.Block
}

// TaggedDense is the underlying type of matrix.Dense[E].
type TaggedDense[E any] = struct {
	_     [0]*E
	dense Dense
}

// NewDense returns a matrix.Dense. It keeps entries, which must never change.
func NewDense[M ~TaggedDense[E], E any](f *arith.Field, entries view.Block) *M {
	return &M{dense: Dense{f, entries}}
}

// OpenDense returns the contents of a matrix.Dense. A nil pointer is read as the zero value.
func OpenDense[M ~TaggedDense[E], E any](a *M) *Dense {
	if a == nil {
		return new(Dense)
	}
	return &(*TaggedDense[E])(unsafe.Pointer(a)).dense
}

// Field is the field of the entries, or nil.
func (a *Dense) Field() *arith.Field { return a.field }

// Shape gives the dimensions.
func (a *Dense) Shape() Shape { return Shape{a.entries.Rows, a.entries.Cols} }

// At returns an entry, or panics if there is none.
func (a *Dense) At(i, j int) view.Vec {
	strided.CheckIndex(i, j, a.entries.Rows, a.entries.Cols)
	return a.entries.At(i, j)
}

// Entries returns the entries themselves, for reading.
func (a *Dense) Entries() view.Block { return a.entries }

// EntriesIn returns the entries for use with f. It stops the job if a is over another field.
func (a *Dense) EntriesIn(f *arith.Field) view.Block {
	job.Require(f.Same(a.field))
	if f.Layout == a.field.Layout {
		return a.entries
	}
	entries := f.NewBlock(a.entries.Rows, a.entries.Cols)
	for i := range entries.Rows {
		f.Convert(entries.Row(i), a.field, a.entries.Row(i))
	}
	return entries
}
