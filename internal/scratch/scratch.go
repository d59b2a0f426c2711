// Package scratch recycles working memory, so that large computations neither
// wait for fresh pages nor double their footprint in garbage.
package scratch

import (
	"math/bits"
	"sync"
	"unsafe"

	"github.com/popov/popov/internal/strided"
)

// shelves has a pool for each size class: four to a power of two.
type shelves [4 * bits.UintSize]sync.Pool

var shelvesByType sync.Map

func shelf[E any](class int) *sync.Pool {
	s, ok := shelvesByType.Load((*E)(nil))
	if !ok {
		s, _ = shelvesByType.LoadOrStore((*E)(nil), new(shelves))
	}
	return &s.(*shelves)[class]
}

func classOf(n int) (class, size int) {
	const smallest = 256
	n = max(n, smallest) - 1
	shift := bits.Len(uint(n)) - 3
	quarters := n>>shift + 1
	return 4*shift + quarters - 5, quarters << shift
}

// Get returns n elements with arbitrary values.
func Get[E any](n int) []E {
	class, size := classOf(n)
	if first, ok := shelf[E](class).Get().(*E); ok {
		return unsafe.Slice(first, size)[:n]
	}
	return Fresh[E](size)[:n]
}

// Put takes back a slice from Get. Nothing may refer to it afterwards.
func Put[E any](v []E) {
	if class, size := classOf(cap(v)); size == cap(v) {
		shelf[E](class).Put(unsafe.SliceData(v))
	}
}

// Block returns a matrix with arbitrary entries. Give its Data to Put.
func Block[E any](rows, cols int) strided.Block[E] {
	return strided.Over(Get[E](rows*cols), rows, cols)
}

// Fresh is make, with huge pages where they are to be had.
func Fresh[E any](n int) []E {
	const worthwhile = 2 << 20
	v := make([]E, n)
	if size := uintptr(n) * unsafe.Sizeof(*new(E)); size >= worthwhile {
		preferHugePages(unsafe.Slice((*byte)(unsafe.Pointer(&v[0])), size))
	}
	return v
}
