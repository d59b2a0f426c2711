package modp

import (
	"math"
	"unsafe"

	"github.com/popov/popov/internal/block/ints"
	"github.com/popov/popov/internal/block/strided"
	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/run/scratch"
)

// NarrowLimit bounds the primes whose residues are kept narrow. The kernel sums in 32 bits, which hold 256 products up to here.
const NarrowLimit = 1 << 12

// Narrow is a prime with its residues in one byte, or else in two. Its methods are as those of Modulus.
type Narrow[W uint8 | uint16] struct {
	wide      *Modulus
	kernels   *simd.NarrowKernels[W] // nil if products are made wide
	terms     int                    // words of terms that a sum holds
	constants simd.Constants
}

// NewNarrow takes a prime below NarrowLimit that fits W.
func NewNarrow[W uint8 | uint16](m *Modulus) *Narrow[W] {
	n := &Narrow[W]{wide: m, terms: limbTerms, constants: simd.NarrowConstants(m.P)}
	if m.tier == simd.AVX512 && simd.HasVNNI {
		n.kernels = simd.Narrow512For[W]()
	}
	if unsafe.Sizeof(W(0)) == 2 {
		n.terms = int(min(limbTerms, math.MaxUint32/(2*(m.P-1)*(m.P-1))))
	}
	return n
}

// Mul returns ab.
func (n *Narrow[W]) Mul(a, b W) W { return W(n.wide.Reduce(uint64(a) * uint64(b))) }

// Inv returns 1/a, for a other than zero.
func (n *Narrow[W]) Inv(a W) W { return W(n.wide.Inv(uint64(a))) }

// AddVec sets dst to a + b.
func (n *Narrow[W]) AddVec(dst, a, b []W) { n.subtract(dst, a, b, true) }

// SubVec sets dst to a - b.
func (n *Narrow[W]) SubVec(dst, a, b []W) { n.subtract(dst, a, b, false) }

func (n *Narrow[W]) subtract(dst, a, b []W, add bool) {
	p := uint32(n.wide.P)
	if a, b = a[:len(dst)], b[:len(dst)]; n.kernels != nil {
		n.kernels.Subtract(dst, a, b, uint64(p), add)
		return
	}
	sign, offset := ^uint32(0), p
	if add {
		sign, offset = 1, 0
	}
	for i := range dst {
		x := uint32(a[i]) + sign*uint32(b[i]) + offset
		dst[i] = W(min(x, x-p))
	}
}

// Rate is about the number of multiply-adds that Multiply does in a nanosecond.
func (n *Narrow[W]) Rate() float64 {
	if n.kernels == nil {
		return n.wide.Rate()
	}
	return 350 / float64(unsafe.Sizeof(W(0)))
}

// Multiply applies the product ab to c. No block may be empty. c may be b itself if a is 1×1.
func (n *Narrow[W]) Multiply(mode strided.Mode, c, a, b strided.Block[W]) {
	if n.kernels == nil {
		n.multiplyWide(mode, c, a, b)
		return
	}
	// The kernel takes the terms four bytes at a time. Those that a lacks are zero.
	packing := 4 / int(unsafe.Sizeof(W(0)))
	depth, width := ints.CeilDiv(a.Cols, packing), (b.Cols+15)&^15
	buffer := scratch.Get[uint32](depth * (a.Rows + width))
	right := strided.Block[uint32]{Data: buffer, Rows: depth, Cols: b.Cols, Stride: width}
	left := strided.Over(buffer[depth*width:], a.Rows, depth)
	for i := range a.Rows {
		row := left.Row(i)
		if a.Cols == 1 {
			row[0] = uint32(a.At(i, 0))
			continue
		}
		row[depth-1] = 0
		copy(unsafe.Slice((*W)(unsafe.Pointer(&row[0])), a.Cols), a.Row(i))
	}
	for k := range depth {
		n.kernels.Pack(right.Row(k), &b, packing*k, n.wide.P)
	}
	n.kernels.Tile.Multiply(mode, &c, &left, &right, n.terms, &n.constants, n.wide.limits)
	scratch.Put(buffer)
}

// multiplyWide is the twin of the narrow tiles. It widens the operands, and c a band at a time.
func (n *Narrow[W]) multiplyWide(mode strided.Mode, c, a, b strided.Block[W]) {
	const bandRows = 256
	right, left, sums := scratch.Block[uint64](b.Rows, b.Cols), scratch.Block[uint64](min(bandRows, a.Rows), a.Cols), scratch.Block[uint64](min(bandRows, a.Rows), c.Cols)
	strided.Convert(right, b)
	for first := 0; first < c.Rows; first += bandRows {
		rows := min(bandRows, c.Rows-first)
		if strided.Convert(left.RowRange(0, rows), a.RowRange(first, first+rows)); mode != strided.Set {
			strided.Convert(sums.RowRange(0, rows), c.RowRange(first, first+rows))
		}
		n.wide.Multiply(mode, sums.RowRange(0, rows), left.RowRange(0, rows), right)
		strided.Convert(c.RowRange(first, first+rows), sums.RowRange(0, rows))
	}
	for _, buffer := range [][]uint64{right.Data, left.Data, sums.Data} {
		scratch.Put(buffer)
	}
}

// Prepare returns the product of a row by b, which it widens once. It is nil if Multiply needs no such help.
func (n *Narrow[W]) Prepare(b strided.Block[W]) func(dst, v []W) {
	if n.kernels != nil {
		return nil
	}
	right, left, sums := strided.Make[uint64](b.Rows, b.Cols), strided.Make[uint64](1, b.Rows), strided.Make[uint64](1, b.Cols)
	strided.Convert(right, b)
	return func(dst, v []W) {
		strided.Convert(left, strided.Vector(v))
		n.wide.Multiply(strided.Set, sums, left, right)
		strided.Convert(strided.Vector(dst), sums)
	}
}
