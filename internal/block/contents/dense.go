package contents

import (
	"github.com/popov/popov/internal/block"
	"github.com/popov/popov/internal/block/strided"
	"github.com/popov/popov/internal/block/view"
	"github.com/popov/popov/internal/run/job"
)

// Dense is a constant matrix. A nil pointer is read as the zero value, which is 0×0 and has no field.
type Dense struct {
	field   *block.Field
	entries view.Block
}

// NewDense keeps entries, which must never change.
func NewDense(f *block.Field, entries view.Block) *Dense { return &Dense{f, entries} }

func (a *Dense) orZero() *Dense {
	if a == nil {
		return new(Dense)
	}
	return a
}

// Field is the field of the entries, or nil.
func (a *Dense) Field() *block.Field { return a.orZero().field }

// Shape gives the dimensions.
func (a *Dense) Shape() Shape { return Shape{a.orZero().entries.Rows, a.orZero().entries.Cols} }

// At returns an entry, or panics if there is none.
func (a *Dense) At(i, j int) view.Vec {
	strided.CheckIndex(i, j, a.Shape().Rows, a.Shape().Cols)
	return a.entries.At(i, j)
}

// Entries returns the entries themselves, for reading.
func (a *Dense) Entries() view.Block { return a.orZero().entries }

// EntriesIn returns the entries for use with f. It stops the job if a is over another field.
func (a *Dense) EntriesIn(f *block.Field) view.Block {
	job.Require(f.Same(a.Field()))
	if f.Layout == a.field.Layout {
		return a.Entries()
	}
	entries := f.NewBlock(a.entries.Rows, a.entries.Cols)
	for i := range entries.Rows {
		f.Convert(entries.Row(i), a.field, a.Entries().Row(i))
	}
	return entries
}
