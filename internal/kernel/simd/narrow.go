package simd

import (
	"math"

	"github.com/popov/popov/internal/block/strided"
)

// NarrowKernels serve residues of one or two bytes. They need VNNI.
type NarrowKernels[W uint8 | uint16] struct {
	// Tile takes a and b with four bytes of terms to an element.
	Tile     Tile[W, uint32, uint32]
	subtract func(dst, a, b *byte, n int, p, negate uint64)
}

// Narrow512For returns the kernels of W.
func Narrow512For[W uint8 | uint16]() *NarrowKernels[W] {
	layout := shape{6, 64, 16, 1, 1}
	if sizeOf[W]() == 1 {
		return &NarrowKernels[W]{Tile[W, uint32, uint32]{mul8x512, layout}, subtract8x512}
	}
	return &NarrowKernels[W]{Tile[W, uint32, uint32]{mul16x512, layout}, subtract16x512}
}

// NarrowConstants describes p to the narrow tiles.
func NarrowConstants(p uint64) Constants {
	return Constants{p, uint64(math.Float32bits(1 / float32(p)))}
}

// Pack joins the rows of b from first on, four bytes to a column. Missing rows repeat the last. It writes whole vectors.
func (k *NarrowKernels[W]) Pack(dst []uint32, b *strided.Block[W], first int, p uint64) {
	var rows [4]*byte
	for i := range 4 / sizeOf[W]() {
		rows[i] = address(b.Row(min(first+i, b.Rows-1)))
	}
	if _ = dst[:(b.Cols+15)&^15]; sizeOf[W]() == 1 { // called by name, so that rows stays on the stack
		pack8x512(&dst[0], &rows, b.Cols, p)
	} else {
		pack16x512(&dst[0], &rows, b.Cols, p)
	}
}

// Subtract sets dst to a - b modulo p, or to a + b if add is set.
func (k *NarrowKernels[W]) Subtract(dst, a, b []W, p uint64, add bool) {
	a, b = a[:len(dst):len(a)], b[:len(dst):len(b)]
	for i := 0; i < len(dst); i += longestCall {
		k.subtract(address(dst[i:]), address(a[i:]), address(b[i:]), min(longestCall, len(dst)-i), p, allOnesIf(add))
	}
}
