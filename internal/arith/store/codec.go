package store

import (
	"math/big"
	"reflect"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/storage/view"
)

// asGiven is the Codec of a store that keeps the elements as users see them.
type asGiven[E any] struct {
	clone func(x E) E // nil if an assignment is a copy
}

// AsGiven returns the codec of a store that keeps the elements of f as they are.
func AsGiven[E any](f field.Field[E]) Codec[E] { return asGiven[E]{cloner(f)} }

func (c asGiven[E]) Put(dst view.Vec, src []E) {
	to := view.Slice[E](dst)[:len(src)]
	if copy(to, src); c.clone != nil {
		for i, x := range to {
			to[i] = c.clone(x)
		}
	}
}

func (c asGiven[E]) At(v view.Vec, i int) E {
	x := view.Slice[E](v)[i]
	if c.clone != nil {
		return c.clone(x)
	}
	return x
}

type through[E, M any] struct {
	inner Codec[M]
	to    func(E) M
	from  func(M) E
}

// Through returns the codec that converts to M on the way.
func Through[E, M any](inner Codec[M], to func(E) M, from func(M) E) Codec[E] {
	return through[E, M]{inner, to, from}
}

func (c through[E, M]) At(v view.Vec, i int) E { return c.from(c.inner.At(v, i)) }

func (c through[E, M]) Put(dst view.Vec, src []E) {
	images := make([]M, len(src))
	for i, x := range src {
		images[i] = c.to(x)
	}
	c.inner.Put(dst, images)
}

// cloner copies the numbers of math/big by their own methods, and anything else that holds a reference by adding zero.
func cloner[E any](f field.Field[E]) func(x E) E {
	for _, known := range []any{
		func(x *big.Int) *big.Int { return new(big.Int).Set(x) },
		func(x *big.Rat) *big.Rat { return new(big.Rat).Set(x) },
	} {
		if clone, ok := known.(func(E) E); ok {
			return clone
		}
	}
	if !holdsReference(reflect.TypeFor[E]()) {
		return nil
	}
	return func(x E) E { return f.Add(x, f.Zero()) }
}

func holdsReference(t reflect.Type) bool {
	switch t.Kind() {
	case reflect.Pointer, reflect.Slice, reflect.Map, reflect.Interface:
		return true
	case reflect.Array:
		return holdsReference(t.Elem())
	case reflect.Struct:
		for member := range t.Fields() {
			if holdsReference(member.Type) {
				return true
			}
		}
	}
	return false
}
