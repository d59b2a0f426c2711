package modp

import (
	"unsafe"

	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/run/memory"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/scratch"
	"github.com/popov/popov/internal/storage/strided"
)

// NarrowLimit bounds the primes whose residues are kept narrow. The kernels sum in 32 bits, which hold over 100 products up to here.
const NarrowLimit = 1 << 12

// Narrow is a prime with its residues in one byte, or else in two. Its methods are as those of Modulus.
type Narrow[W uint8 | uint16] struct {
	wide    *Modulus
	kernels *simd.NarrowKernels[W] // nil if products are made wide
}

var packedPool = scratch.For[uint32]()

// NewNarrow takes a prime below NarrowLimit that fits W.
func NewNarrow[W uint8 | uint16](m *Modulus) *Narrow[W] {
	return &Narrow[W]{m, simd.NarrowFor[W](m.tileTier, m.P)}
}

// OperandBytes is the size to which a product widens each entry of its factors.
func (n *Narrow[W]) OperandBytes() float64 {
	if n.kernels == nil {
		return 8
	}
	return 4 / float64(n.kernels.Terms)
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
		done := n.kernels.Subtract(dst, a, b, add)
		dst, a, b = dst[done:], a[done:], b[done:]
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
	switch {
	case n.kernels == nil:
		return n.wide.Rate()
	case n.kernels.Tile.Lanes > 1: // the Vector tier
		return 42 * float64(n.kernels.Terms)
	}
	return 88 * float64(n.kernels.Terms)
}

// Multiply applies the product ab to c. No block may be empty. c may be b itself if a is 1×1.
func (n *Narrow[W]) Multiply(mode strided.Mode, c, a, b strided.Block[W]) {
	if n.kernels == nil {
		n.multiplyWide(mode, c, a, b)
		return
	}
	buffer := packedPool.Get(ints.CeilDiv(a.Cols, n.kernels.Terms) * (a.Rows + paddedWidth(b.Cols)))
	right := n.packRight(buffer, &b)
	left := n.packLeft(buffer[right.Rows*right.Stride:], &a)
	n.multiplyPacked(mode, &c, &left, &right)
	packedPool.Put(&buffer[0], len(buffer))
}

func paddedWidth(cols int) int { return (cols + 15) &^ 15 }

func (n *Narrow[W]) packRight(buffer []uint32, b *strided.Block[W]) strided.Block[uint32] {
	right := strided.Block[uint32]{Data: buffer, Rows: ints.CeilDiv(b.Rows, n.kernels.Terms), Cols: b.Cols, Stride: paddedWidth(b.Cols)}
	for k := range right.Rows {
		n.kernels.Pack(buffer[k*right.Stride:], b, n.kernels.Terms*k)
	}
	return right
}

func (n *Narrow[W]) packLeft(buffer []uint32, a *strided.Block[W]) strided.Block[uint32] {
	depth := ints.CeilDiv(a.Cols, n.kernels.Terms)
	for i := range a.Rows {
		if a.Cols == 1 {
			buffer[i] = uint32(a.Data[i*a.Stride])
			continue
		}
		n.kernels.PackRow(buffer[i*depth:][:depth], a.Row(i))
	}
	return strided.Over(buffer, a.Rows, depth)
}

// multiplyPacked takes the columns past the last whole vector in a padded copy.
func (n *Narrow[W]) multiplyPacked(mode strided.Mode, c *strided.Block[W], a, b *strided.Block[uint32]) {
	k := n.kernels
	whole := c.Cols &^ (k.Tile.Lanes - 1)
	if whole == c.Cols {
		k.Tile.Multiply(mode, c, a, b, k.Depth, &k.Constants, n.wide.limits)
		return
	}
	if whole > 0 {
		n.multiplyPacked(mode, new(c.ColRange(0, whole)), a, new(b.ColRange(0, whole)))
	}
	buffer, rest := packedPool.Get(c.Rows*k.Tile.Lanes), c.ColRange(whole, c.Cols)
	padded := strided.Over(unsafe.Slice((*W)(unsafe.Pointer(&buffer[0])), len(buffer)), c.Rows, k.Tile.Lanes)
	padded.ColRange(0, rest.Cols).CopyFrom(rest)
	n.multiplyPacked(mode, &padded, a, &strided.Block[uint32]{Data: b.Data[whole:], Rows: b.Rows, Cols: padded.Cols, Stride: b.Stride})
	rest.CopyFrom(padded.ColRange(0, rest.Cols))
	packedPool.Put(&buffer[0], len(buffer))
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

// Prepare returns the product of a row by b, which it packs or widens once.
func (n *Narrow[W]) Prepare(b strided.Block[W]) func(dst, v []W) {
	if n.kernels != nil {
		depth := ints.CeilDiv(b.Rows, n.kernels.Terms)
		buffer := memory.Make[uint32](depth * (paddedWidth(b.Cols) + 1))
		right := n.packRight(buffer, &b)
		return func(dst, v []W) {
			n.multiplyPacked(strided.Set, new(strided.Vector(dst)), new(n.packLeft(buffer[depth*right.Stride:], new(strided.Vector(v)))), &right)
		}
	}
	right, left, sums := strided.Make[uint64](b.Rows, b.Cols), strided.Make[uint64](1, b.Rows), strided.Make[uint64](1, b.Cols)
	strided.Convert(right, b)
	return func(dst, v []W) {
		strided.Convert(left, strided.Vector(v))
		n.wide.Multiply(strided.Set, sums, left, right)
		strided.Convert(strided.Vector(dst), sums)
	}
}
