package gf2k

import (
	"golang.org/x/exp/constraints"

	"github.com/popov/popov/internal/block/ints"
	"github.com/popov/popov/internal/block/strided"
	"github.com/popov/popov/internal/run/scratch"
)

// bitMatrix is a matrix over GF(2) with 8 rows to a byte.
type bitMatrix[E constraints.Unsigned] struct {
	packed     bytes
	rows, cols int
}

// MulCompact returns ab with one bit to an entry, or nil where that has no kernel or does not pay.
// Fresh memory for a byte to an entry can take longer than the product.
func (f *Field[E]) MulCompact(a, b strided.Block[E]) strided.Compact[E] {
	if f.K > 1 || f.affine == nil || min(a.Rows, a.Cols, b.Cols) < f.limits.RepackSize {
		return nil
	}
	left, right := operand[byte](a, 1, true), operand[byte](b, 1, true)
	defer left.release()
	defer right.release()
	m := bitMatrix[E]{strided.Make[byte](ints.CeilDiv(a.Rows, 8), (b.Cols+7)&^7), a.Rows, b.Cols}
	packedProduct(f.limits, m.packed, left.Block, right.Block)
	return m
}

func (m bitMatrix[E]) At(i, j int) E { return E(m.packed.At(i/8, j) >> (i % 8) & 1) }

func (m bitMatrix[E]) Expand() strided.Block[E] {
	entries := strided.Over(scratch.Fresh[E](m.rows*m.cols), m.rows, m.cols)
	through(strided.Set, entries, strided.Block[E]{}, 1, func(c, _ bytes) { addUnpacked(strided.Set, c, m.packed) })
	return entries
}
