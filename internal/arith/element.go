package arith

import (
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// Element is an element of any working field. The algorithms on the public types are written
// for this one element type, as on ring.Poly[Element], and so are compiled once.
type Element view.Vec

// elementField is a working field as a field.Field[Element], and as its own codec.
type elementField struct{ f *Field }

func (e elementField) Working() *Field         { return e.f }
func (e elementField) String() string          { return e.f.Name }
func (e elementField) Format(a Element) string { return e.f.Format(view.Vec(a)) }
func (e elementField) Zero() Element           { return Element(e.f.Zeros(1)) }
func (e elementField) One() Element            { return Element(e.f.One()) }
func (e elementField) Neg(a Element) Element   { return e.Sub(e.Zero(), a) }
func (e elementField) Equal(a, b Element) bool { return e.f.Equal(view.Vec(a), view.Vec(b)) }

func (e elementField) Add(a, b Element) Element { return e.apply(e.f.Add, a, b) }
func (e elementField) Sub(a, b Element) Element { return e.apply(e.f.Sub, a, b) }

func (e elementField) Mul(a, b Element) Element {
	return e.apply(func(dst, a, b view.Vec) { e.f.Scale(strided.Set, dst, a, b) }, a, b)
}

func (e elementField) apply(operation func(dst, a, b view.Vec), a, b Element) Element {
	result := e.f.New(1)
	operation(result, view.Vec(a), view.Vec(b))
	return Element(result)
}

func (e elementField) Inv(a Element) (Element, error) {
	inverse := e.f.Zeros(1)
	return Element(inverse), e.f.Invert(inverse, view.Vec(a))
}

func (e elementField) At(v view.Vec, i int) Element { return Element(v.At(i)) }

func (e elementField) Put(dst view.Vec, src []Element) {
	for i, x := range src {
		e.f.Copy(dst.At(i), view.Vec(x))
	}
}
