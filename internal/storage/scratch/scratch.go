// Package scratch recycles working memory, so that large computations neither
// wait for fresh pages nor double their footprint in garbage.
package scratch

import (
	"math/bits"
	"sync"
	"unsafe"

	"github.com/popov/popov/internal/run/memory"
	"github.com/popov/popov/internal/storage/strided"
)

// Pool holds the spare memory of one element type, in size classes: four to a power of two.
type Pool[E any] [4 * bits.UintSize]sync.Pool

var (
	words       Pool[uint64] // which small products ask for so often that a map would be felt
	poolsByType sync.Map
)

// For returns the pool of E.
func For[E any]() *Pool[E] {
	if pool, ok := any(&words).(*Pool[E]); ok {
		return pool
	}
	pool, ok := poolsByType.Load((*E)(nil))
	if !ok {
		pool, _ = poolsByType.LoadOrStore((*E)(nil), new(Pool[E]))
	}
	return pool.(*Pool[E])
}

func classOf(n int) (class, size int) {
	const smallest = 256
	n = max(n, smallest) - 1
	shift := bits.Len(uint(n)) - 3
	class = 4*shift + n>>shift - 4
	return class, sizeOf(class)
}

func sizeOf(class int) int { return (class%4 + 5) << (class / 4) }

// Get returns n elements with arbitrary values.
func (p *Pool[E]) Get(n int) []E {
	class, size := classOf(n)
	if first, ok := p[class].Get().(*E); ok {
		return unsafe.Slice(first, size)[:n]
	}
	// Work that shrinks as it goes would touch fresh pages at each size. So a large request is cut from one up to four times as large.
	for larger := class + 1; isLarge[E](size) && larger <= class+8; larger++ {
		if first, ok := p[larger].Get().(*E); ok {
			if rest := unsafe.Slice(first, sizeOf(larger))[size:]; isLarge[E](len(rest)) {
				above, _ := classOf(len(rest) + 1)
				p[above-1].Put(&rest[0])
			}
			return unsafe.Slice(first, size)[:n]
		}
	}
	return Fresh[E](size)[:n]
}

// isLarge reports whether so many elements fill a huge page.
func isLarge[E any](n int) bool { return uintptr(n)*unsafe.Sizeof(*new(E)) >= 2<<20 }

// Put takes back the n elements from Get that start at first. Nothing may refer to them afterwards.
func (p *Pool[E]) Put(first *E, n int) {
	if class, _ := classOf(n); first != nil {
		p[class].Put(first)
	}
}

// Get returns n elements with arbitrary values.
func Get[E any](n int) []E { return For[E]().Get(n) }

// Put takes back a slice from Get. Nothing may refer to it afterwards.
func Put[E any](v []E) {
	if _, size := classOf(cap(v)); size == cap(v) {
		For[E]().Put(unsafe.SliceData(v), size)
	}
}

// Block returns a matrix with arbitrary entries. Give its Data to Put.
func Block[E any](rows, cols int) strided.Block[E] {
	return strided.Over(Get[E](rows*cols), rows, cols)
}

// Fresh is memory.Make, with huge pages where they are to be had.
func Fresh[E any](n int) []E {
	v := memory.Make[E](n)
	if isLarge[E](n) {
		preferHugePages(unsafe.Slice((*byte)(unsafe.Pointer(&v[0])), uintptr(n)*unsafe.Sizeof(v[0])))
	}
	return v
}
