package store

import (
	"unsafe"

	"golang.org/x/exp/constraints"

	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// A WordStore is a store whose elements users see as unsigned integers.
type WordStore interface {
	Store
	// Word returns element i of v.
	Word(v view.Vec, i int) uint64
	// PutWords stores src at the start of dst.
	PutWords(dst view.Vec, src []uint64)
}

type onWords[E any] struct{ store WordStore }

// OnWords returns the codec of s for E, which must be an unsigned integer type that holds every element.
func OnWords[E any](s WordStore) Codec[E] { return onWords[E]{s} }

func (c onWords[E]) At(v view.Vec, i int) (x E) {
	switch word, to := c.store.Word(v, i), unsafe.Pointer(&x); unsafe.Sizeof(x) {
	case 1:
		*(*uint8)(to) = uint8(word)
	case 2:
		*(*uint16)(to) = uint16(word)
	case 4:
		*(*uint32)(to) = uint32(word)
	default:
		*(*uint64)(to) = word
	}
	return x
}

func (c onWords[E]) Put(dst view.Vec, src []E) {
	switch v := view.Of(src); unsafe.Sizeof(*new(E)) {
	case 1:
		putWidened(c.store, dst, view.Slice[uint8](v))
	case 2:
		putWidened(c.store, dst, view.Slice[uint16](v))
	case 4:
		putWidened(c.store, dst, view.Slice[uint32](v))
	default:
		c.store.PutWords(dst, view.Slice[uint64](v))
	}
}

func putWidened[W constraints.Unsigned](s WordStore, dst view.Vec, src []W) {
	const chunk = 1024
	wide := make([]uint64, min(chunk, len(src)))
	for at := 0; at < len(src); at += chunk {
		part := wide[:min(chunk, len(src)-at)]
		strided.ConvertVec(part, src[at:])
		s.PutWords(dst.From(at), part)
	}
}
