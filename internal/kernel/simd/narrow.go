package simd

import (
	"math"
	"unsafe"

	"github.com/popov/popov/internal/storage/strided"
)

// NarrowKernels serve residues of one or two bytes, modulo one prime.
type NarrowKernels[W uint8 | uint16] struct {
	// Tile takes a and b with several terms to an element, the first lowest.
	Tile Tile[W, uint32, uint32]
	// Terms is the number in an element, and Depth the number of elements whose products a sum holds.
	Terms, Depth int
	Constants    Constants

	tier     Tier // AVX512 for the kernels on VNNI, and else Vector
	p        uint64
	subtract func(dst, a, b *byte, n int, p, negate uint64)
}

// NarrowFor returns the kernels of a prime that fits W and 12 bits, or nil if the tier has none.
func NarrowFor[W uint8 | uint16](tier Tier, p uint64) *NarrowKernels[W] {
	k := &NarrowKernels[W]{Terms: 2, Constants: Constants{p, uint64(math.Float32bits(1 / float32(p)))}, tier: AVX512, p: p}
	layout, largest, bytes := shape{6, 64, 16, 1, 1}, uint64(math.MaxUint32), sizeOf[W]() == 1
	if !tier.Has512() || !HasVNNI {
		k.tier, layout, largest = Vector, whole(6, 16, 8), math.MaxInt32
	}
	switch k.Tile.shape = layout; {
	case tier == Portable:
		return nil
	case k.tier == Vector && bytes && p < tinyLimit:
		k.Tile.kernel, k.subtract, k.Terms, largest = mulTiny, subtract8, 4, tinySums
	case k.tier == Vector && bytes:
		k.Tile.kernel, k.subtract = mul8, subtract8
	case k.tier == Vector:
		k.Tile.kernel, k.subtract = mul16, subtract16
	case bytes:
		k.Tile.kernel, k.subtract, k.Terms, largest = mul8x512, subtract8x512, 4, math.MaxInt32
	default:
		k.Tile.kernel, k.subtract = mul16x512, subtract16x512
	}
	k.Depth = int(largest / (uint64(k.Terms) * (p - 1) * (p - 1)))
	return k
}

// Pack joins Terms rows of b, from first on. Missing rows repeat the last. It may write up to a multiple of 16 columns.
func (k *NarrowKernels[W]) Pack(dst []uint32, b *strided.Block[W], first int) {
	var rows [4]*byte
	for i := range k.Terms {
		rows[i] = address(b.Data[min(first+i, b.Rows-1)*b.Stride:][:b.Cols])
	}
	vectors, bytes := b.Cols&^7, sizeOf[W]() == 1
	switch _ = dst[:(b.Cols+15)&^15]; { // the kernels are called by name, so that rows stays on the stack
	case k.tier == AVX512 && bytes:
		pack8x512(&dst[0], &rows, b.Cols, k.p)
		return
	case k.tier == AVX512:
		pack16x512(&dst[0], &rows, b.Cols, k.p)
		return
	case vectors > 0 && k.Terms == 4:
		packTiny(&dst[0], &rows, vectors)
	case vectors > 0 && bytes:
		pack8(&dst[0], rows[0], rows[1], vectors)
	case vectors > 0:
		pack16(&dst[0], rows[0], rows[1], vectors)
	}
	for j := vectors; j < b.Cols; j++ {
		dst[j] = 0
		for i := range k.Terms {
			dst[j] |= uint32(b.At(min(first+i, b.Rows-1), j)) << (32 / k.Terms * i)
		}
	}
}

// PackRow joins the terms along a row of a. Those that it lacks are zero.
func (k *NarrowKernels[W]) PackRow(dst []uint32, row []W) {
	if dst[(len(row)-1)/k.Terms] = 0; k.Terms*sizeOf[W]() == 4 {
		copy(unsafe.Slice((*W)(unsafe.Pointer(&dst[0])), len(row)), row)
		return
	}
	halves, whole := unsafe.Slice((*uint16)(unsafe.Pointer(&dst[0])), len(row)), len(row)&^15
	if whole > 0 {
		widen(&halves[0], address(row), whole)
	}
	strided.ConvertVec(halves[whole:], row[whole:])
}

// Subtract sets a leading part of dst to a - b, or to a + b if add is set. It returns the length of that part.
func (k *NarrowKernels[W]) Subtract(dst, a, b []W, add bool) (n int) {
	if n = len(dst); k.tier == Vector {
		n &^= 16/sizeOf[W]() - 1
	}
	a, b = a[:n:len(a)], b[:n:len(b)]
	for i := 0; i < n; i += longestCall {
		k.subtract(address(dst[i:]), address(a[i:]), address(b[i:]), min(longestCall, n-i), k.p, allOnesIf(add))
	}
	return n
}
