package store

import (
	"reflect"
	"unsafe"

	"github.com/popov/popov/internal/storage/scratch"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// memory is the Memory in which each element is one T.
type memory[T any] struct {
	pool  *scratch.Pool[T]
	zero  T
	blank bool // zero is Go's zero value
}

func (m *memory[T]) New(n int) view.Vec    { return view.Of(scratch.Fresh[T](n)) }
func (m *memory[T]) Borrow(n int) view.Vec { return view.Of(m.pool.Get(n)) }
func (m *memory[T]) Return(v view.Vec)     { m.pool.Put((*T)(view.Release(v)), v.Len()) }

func (m *memory[T]) ElementBytes() float64 { return float64(unsafe.Sizeof(m.zero)) }

func (m *memory[T]) Zeros(n int) view.Vec {
	v := scratch.Fresh[T](n)
	if !m.blank {
		strided.Fill(v, m.zero)
	}
	return view.Of(v)
}

func (m *memory[T]) Clear(v view.Vec) {
	if m.blank {
		clear(view.Slice[T](v))
	} else {
		strided.Fill(view.Slice[T](v), m.zero)
	}
}

func (m *memory[T]) Copy(dst, src view.Vec) {
	copy(view.Slice[T](dst)[:src.Len()], view.Slice[T](src))
}

func (m *memory[T]) Reverse(dst, src view.Vec) {
	to := view.Slice[T](dst)
	for i, x := range view.Slice[T](src) {
		to[len(to)-1-i] = x
	}
}

func (m *memory[T]) Gather(dst, src view.Vec, indices []int) {
	strided.Gather(view.Slice[T](dst), view.Slice[T](src), indices)
}

func (m *memory[T]) Scatter(dst, src view.Vec, indices []int) {
	to, from := view.Slice[T](dst), view.Slice[T](src)
	for i, j := range indices {
		to[j] = from[i]
	}
}

func (m *memory[T]) Transpose(dst, src view.Block) {
	view.Typed[T](src).TransposeInto(view.Typed[T](dst))
}

func (m *memory[T]) SwapColumns(b view.Block, swaps [][2]int) {
	for i := range b.Rows {
		row := view.Slice[T](b.Row(i))
		for _, swap := range swaps {
			row[swap[0]], row[swap[1]] = row[swap[1]], row[swap[0]]
		}
	}
}

// run is how many coefficients of a polynomial move at a time. Their places in a block may all share a cache set.
const run = strided.ColumnRun

func (m *memory[T]) Interleave(dst view.Block, polys []view.Vec) {
	entries := view.Slice[T](dst.Span())
	for first := 0; first < dst.Rows; first += run {
		end := min(first+run, dst.Rows)
		for j := range polys {
			poly, at := view.Slice[T](polys[j]), first*dst.Stride+j
			if first+run <= min(end, len(poly)) {
				strided.RunToColumn(entries[at:], dst.Stride, (*[run]T)(poly[first:]))
				continue
			}
			for d := first; d < end; d, at = d+1, at+dst.Stride {
				if entries[at] = m.zero; d < len(poly) {
					entries[at] = poly[d]
				}
			}
		}
	}
}

func (m *memory[T]) Deinterleave(polys []view.Vec, src view.Block) {
	entries := view.Slice[T](src.Span())
	for first := 0; first < src.Rows; first += run {
		for j := range polys {
			poly, at := view.Slice[T](polys[j]), first*src.Stride+j
			if first+run <= len(poly) {
				strided.RunFromColumn((*[run]T)(poly[first:]), entries[at:], src.Stride)
				continue
			}
			for d := first; d < len(poly); d, at = d+1, at+src.Stride {
				poly[d] = entries[at]
			}
		}
	}
}

func layoutOf[T any]() string { return reflect.TypeFor[T]().String() }
