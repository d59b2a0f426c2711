package arith

import (
	"fmt"
	"math/big"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/arith/store"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/run/memory"
	"github.com/popov/popov/internal/storage/view"
)

// Edge is where the elements that users see meet the working ones.
type Edge[E any] struct {
	Field field.Field[E]
	store.Codec[E]
}

// AnyEdge is what an Edge can do without naming its element type.
type AnyEdge interface {
	// Format writes the scalar x as text.
	Format(x view.Vec) string
	// PutRat sets the scalar dst to the element that x stands for.
	PutRat(dst view.Vec, x *big.Rat) error
}

// OwnParser returns the field's [field.Parser], which reports whether it set the scalar dst. It is nil if there is none.
func (f *Field) OwnParser() func(dst view.Vec, text string) bool {
	if edge, ok := f.AnyEdge.(interface {
		ownParser() func(view.Vec, string) bool
	}); ok {
		return edge.ownParser()
	}
	return nil
}

func (e *Edge[E]) ownParser() func(dst view.Vec, text string) bool {
	f := e.Field
	if tuned, ok := f.(interface{ Original() field.Field[E] }); ok {
		f = tuned.Original()
	}
	parser, ok := f.(field.Parser[E])
	if !ok {
		return nil
	}
	return func(dst view.Vec, text string) bool {
		x, err := parser.Parse(text)
		if err == nil {
			e.Put(dst, []E{x})
		}
		return err == nil
	}
}

// Format writes the scalar x as text.
func (e *Edge[E]) Format(x view.Vec) string { return e.Field.Format(e.At(x, 0)) }

// PutRat sets the scalar dst to the element that x stands for.
func (e *Edge[E]) PutRat(dst view.Vec, x *big.Rat) error {
	element, err := field.FromRat(e.Field, x)
	if err == nil {
		e.Put(dst, []E{element})
	}
	return err
}

// Boxed is an Edge whose elements come and go in interfaces.
type Boxed interface {
	// PutBoxed is Put, of a []E.
	PutBoxed(dst view.Vec, src any)
	// BoxedAt is At.
	BoxedAt(v view.Vec, i int) any
}

// PutBoxed is Put, for a []E in an interface.
func (e *Edge[E]) PutBoxed(dst view.Vec, src any) { e.Put(dst, src.([]E)) }

// BoxedAt is At, with its result in an interface.
func (e *Edge[E]) BoxedAt(v view.Vec, i int) any { return e.At(v, i) }

func (e *Edge[E]) convert(dst view.Vec, from *Field, src view.Vec) { e.Put(dst, Unpack[E](from, src)) }

// Convert sets dst to src, which is over the same field in another layout.
func (f *Field) Convert(dst view.Vec, from *Field, src view.Vec) {
	f.AnyEdge.(interface {
		convert(dst view.Vec, from *Field, src view.Vec)
	}).convert(dst, from, src)
}

// Adopt returns a vector over the same field in the layout of f. That is src itself if it has it.
func (f *Field) Adopt(from *Field, src view.Vec) view.Vec {
	if f.Layout == from.Layout {
		return src
	}
	dst := f.New(src.Len())
	f.Convert(dst, from, src)
	return dst
}

// EdgeOf returns the edge of f. E is the type that f was made from, or Element.
func EdgeOf[E any](f *Field) *Edge[E] {
	if edge, ok := f.Required().AnyEdge.(*Edge[E]); ok {
		return edge
	}
	return any(&Edge[Element]{elementField{f}, elementField{f}}).(*Edge[E])
}

// Public returns f as users see it, or nil for nil.
func Public[E any](f *Field) field.Field[E] {
	if f == nil {
		return nil
	}
	return EdgeOf[E](f).Field
}

// Validate returns the index of the first value that is no element of f, and why.
func Validate[E any](f *Field, values []E) (int, error) {
	if validator, ok := EdgeOf[E](f).Field.(field.Validator[E]); ok {
		for i, x := range values {
			if err := validator.Validate(x); err != nil {
				return i, err
			}
		}
	}
	return 0, nil
}

// Pack returns the values in a new vector. If one is no element of f, it stops the job, and names its place.
func Pack[E any](f *Field, values []E, place func(i int) string) view.Vec {
	v := f.New(len(values))
	PackInto(f, v, values, place)
	return v
}

// PackInto is Pack into dst.
func PackInto[E any](f *Field, dst view.Vec, values []E, place func(i int) string) {
	if i, err := Validate(f, values); err != nil {
		job.Fail(fmt.Errorf("%s: %w", place(i), err))
	}
	EdgeOf[E](f).Put(dst, values)
}

// PackValid is Pack for values that are known to be elements of f.
func PackValid[E any](f *Field, values []E) view.Vec {
	v := f.New(len(values))
	EdgeOf[E](f).Put(v, values)
	return v
}

// Scalar is Pack for one value.
func Scalar[E any](f *Field, x E) view.Vec {
	return Pack(f, []E{x}, func(int) string { return "the scalar" })
}

// Unpack returns the elements of v.
func Unpack[E any](f *Field, v view.Vec) []E {
	edge, values := EdgeOf[E](f), memory.Make[E](v.Len())
	for i := range values {
		values[i] = edge.At(v, i)
	}
	return values
}

// IsMadeFrom reports whether f is the working field of public, which must be comparable.
func IsMadeFrom[E any](f *Field, public field.Field[E]) bool {
	edge, ok := f.AnyEdge.(*Edge[E])
	return ok && edge.Field == public
}
