package contents

import (
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/storage/pattern"
)

// Sparse is a sparse matrix. The zero value has no field and no pattern.
type Sparse struct {
	Field *arith.Field
	arith.Sparse
}

// TaggedSparse is the underlying type of sparse.Matrix[E].
type TaggedSparse[E any] = struct {
	_      [0]*E
	sparse Sparse
}

// NewSparse returns a sparse.Matrix. It keeps the entries, which must never change.
func NewSparse[M ~TaggedSparse[E], E any](f *arith.Field, entries arith.Sparse) *M {
	return &M{sparse: Sparse{f, entries}}
}

// OpenSparse returns the contents of a sparse.Matrix. A nil pointer and the zero value are 0×0.
func OpenSparse[M ~TaggedSparse[E], E any](a *M) Sparse {
	if a == nil || TaggedSparse[E](*a).sparse.Field == nil {
		return Sparse{Sparse: arith.Sparse{Pattern: pattern.New(0, []int{0}, nil)}}
	}
	return TaggedSparse[E](*a).sparse
}

// Shape gives the dimensions.
func (a Sparse) Shape() Shape { return Shape{a.Rows, a.Cols} }
