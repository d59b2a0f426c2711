package view

import (
	"fmt"
	"reflect"
	"sync/atomic"
	"unsafe"
)

// In a checked build, the base of a view points to an allocation, and not to the elements.
type allocation struct {
	first      unsafe.Pointer
	length     int
	element    reflect.Type
	isReleased atomic.Bool
}

// bit stands for the element type of a view from OfBits.
type bit struct{}

func recorded[T any](first unsafe.Pointer, length int) Vec {
	return Vec{unsafe.Pointer(&allocation{first: first, length: length, element: reflect.TypeFor[T]()}), 0, length}
}

// checkedOrigin returns the first element of the allocation of v, or panics if v may not be read as a run of T.
func checkedOrigin[T any](v Vec) unsafe.Pointer {
	a := (*allocation)(v.base)
	switch {
	case a.element != reflect.TypeFor[T]():
		panic(fmt.Sprintf("view: elements of type %v are read as %v", a.element, reflect.TypeFor[T]()))
	case v.offset < 0 || v.length < 0 || v.offset+v.length > a.length:
		panic(outOfRange)
	case a.isReleased.Load():
		panic("view: read after its release")
	}
	return a.first
}

func (a *allocation) release() unsafe.Pointer {
	if a.isReleased.Swap(true) {
		panic("view: released twice")
	}
	return a.first
}
