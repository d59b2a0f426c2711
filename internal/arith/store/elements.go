package store

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/storage/scratch"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// elements is the Store of any field. It keeps the field's own elements,
// uses its fast methods where there are some, and supplies the rest.
type elements[E any] struct {
	memory[E]
	field  field.Field[E]
	one    [1]E
	adder  field.VectorAdder[E]
	scaler field.ScaledAdder[E]
	blocks field.BlockMultiplier[E]
}

// Elements returns the store that computes with the methods of f.
func Elements[E any](f field.Field[E]) Store {
	s := &elements[E]{memory: memory[E]{pool: scratch.For[E](), zero: f.Zero()}, field: f, one: [1]E{f.One()}}
	s.blank = reflect.ValueOf(&s.zero).Elem().IsZero()
	s.adder, _ = f.(field.VectorAdder[E])
	s.scaler, _ = f.(field.ScaledAdder[E])
	s.blocks, _ = f.(field.BlockMultiplier[E])
	return s
}

func (s *elements[E]) Describe() Traits {
	const scalarRate = 0.1
	traits := Traits{Layout: layoutOf[E](), Rate: scalarRate}
	if polys, ok := s.field.(field.PolyMultiplier[E]); ok {
		traits.MulPoly = onViews(polys.MulPoly)
	}
	return traits
}

func (s *elements[E]) One() view.Vec { return view.Of(s.one[:]) }

func (s *elements[E]) Length(v view.Vec) int {
	values := view.Slice[E](v)
	n := len(values)
	for n > 0 && s.field.Equal(values[n-1], s.zero) {
		n--
	}
	return n
}

func (s *elements[E]) Equal(a, b view.Vec) bool {
	return slices.EqualFunc(view.Slice[E](a), view.Slice[E](b), s.field.Equal)
}

func (s *elements[E]) Add(dst, a, b view.Vec) {
	sum, x, y := view.Slice[E](dst), view.Slice[E](a), view.Slice[E](b)
	if s.adder != nil {
		s.adder.AddVec(sum, x, y)
		return
	}
	for i := range sum {
		sum[i] = s.field.Add(x[i], y[i])
	}
}

func (s *elements[E]) Sub(dst, a, b view.Vec) {
	difference, x, y := view.Slice[E](dst), view.Slice[E](a), view.Slice[E](b)
	if s.adder != nil {
		s.adder.SubVec(difference, x, y)
		return
	}
	for i := range difference {
		difference[i] = s.field.Sub(x[i], y[i])
	}
}

func (s *elements[E]) Scale(mode strided.Mode, dst, c, v view.Vec) {
	to, factor, from := view.Slice[E](dst), view.Slice[E](c)[0], view.Slice[E](v)
	if mode != strided.Set {
		s.addScaled(mode, to, factor, from)
		return
	}
	for i, x := range from {
		to[i] = s.field.Mul(factor, x)
	}
}

// addScaled adds c·v to dst, or subtracts it in mode Subtract.
func (s *elements[E]) addScaled(mode strided.Mode, dst []E, c E, v []E) {
	if mode == strided.Subtract {
		c = s.field.Neg(c)
	}
	if s.scaler != nil {
		s.scaler.AddScaled(dst, c, v)
		return
	}
	for i, x := range v {
		dst[i] = s.field.Add(dst[i], s.field.Mul(c, x))
	}
}

// Invert checks the inverse, since a ring that is taken for a field shows itself here.
func (s *elements[E]) Invert(dst, x view.Vec) error {
	f, element := s.field, view.Slice[E](x)[0]
	inverse, err := f.Inv(element)
	if err == nil && f.Equal(f.Mul(element, inverse), s.one[0]) {
		view.Slice[E](dst)[0] = inverse
		return nil
	}
	name := f.Format(element)
	named := fmt.Errorf("%s is %w in %s", name, field.ErrNotInvertible, f)
	switch {
	case err == nil:
		return fmt.Errorf("%w: Inv gives %s, and their product is not 1", named, f.Format(inverse))
	case errors.Is(err, field.ErrNotInvertible) && strings.HasPrefix(err.Error(), name+" "):
		return err
	case err.Error() == field.ErrNotInvertible.Error():
		return named
	}
	return fmt.Errorf("%w: %w", named, err)
}

func (s *elements[E]) MulBlocks(mode strided.Mode, c, a, b view.Block) {
	if s.blocks != nil {
		s.blocks.MulBlocks(field.Mode(mode), field.Block[E](view.Typed[E](c)), field.Block[E](view.Typed[E](a)), field.Block[E](view.Typed[E](b)))
		return
	}
	for i := range c.Rows {
		if mode == strided.Set {
			s.Clear(c.Row(i))
		}
		for k, x := range view.Slice[E](a.Row(i)) {
			if !s.field.Equal(x, s.zero) {
				s.addScaled(mode, view.Slice[E](c.Row(i)), x, view.Slice[E](b.Row(k)))
			}
		}
	}
}

func (s *elements[E]) MulRow(dst, v view.Vec, b view.Block) {
	s.MulBlocks(strided.Set, dst.Row(), v.Row(), b)
}

func (s *elements[E]) Exchange(b view.Block, i, j int, pivot, spare view.Vec) error {
	return Exchange(s, b, i, j, pivot, spare)
}

func (s *elements[E]) Convolve(c, a, b view.Vec) { ConvolveByRows(s, c, a, b) }

func onViews[T any](product func(c, a, b []T)) func(c, a, b view.Vec) {
	return func(c, a, b view.Vec) { product(view.Slice[T](c), view.Slice[T](a), view.Slice[T](b)) }
}
