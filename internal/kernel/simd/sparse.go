package simd

import (
	"slices"

	"github.com/popov/popov/internal/storage/pattern"
	"github.com/popov/popov/internal/storage/strided"
)

// SparseLanes is the number of residues in a row of a sparse product.
const SparseLanes = 16

// A Combiner is a kernel for sparse products.
type Combiner struct {
	// Terms is the most entries that a row may have.
	Terms     int
	kernel    combineKernel
	constants Constants
}

type combineKernel = func(dst, src *uint64, dstStride, srcStride int, starts *int, index *int32, values *uint64, rows *int32, count int, keep uint64, constants *uint64)

// CombinerFor returns that of a prime, or nil if the tier has none.
//
// Those of AVX512 add products of 52 bits to a residue, in a word. That of Vector keeps the sum modulo 2^64, and the sum h of the high
// halves, which gives the sum l of the low halves. Both are below 2^52, and over p both l and 2^32·h are below 2^51. So they are reduced as doubles.
func CombinerFor(tier Tier, p uint64) *Combiner {
	switch {
	case tier == AVX512 && p < 1<<26:
		return &Combiner{1<<12 - 1, combineNarrow512, PrimeConstants(p)}
	case tier == AVX512 && p < 1<<52:
		return &Combiner{1<<12 - 1, combineMiddle512, PrimeConstants(p)}
	case tier == Vector && p < 1<<32:
		return &Combiner{1<<19 - 2, combineRows, FloatConstants(p)}
	}
	return nil
}

// Combine is that of modp.Modulus, on SparseLanes columns.
func (c *Combiner) Combine(dst, src strided.Block[uint64], p *pattern.Pattern, values []uint64, rows []int32, keeps bool) {
	const mostRows = 1 << 10
	_, _, _ = dst.Row(p.Rows - 1)[SparseLanes-1], src.Row(p.Cols - 1)[SparseLanes-1], values[p.Len()-1]
	for part := range slices.Chunk(rows, mostRows) {
		for _, i := range part {
			_ = p.Starts[1:][i]
		}
		c.kernel(&dst.Data[0], &src.Data[0], 8*dst.Stride, 8*src.Stride, &p.Starts[0], &p.Index[0], &values[0], &part[0], len(part), allOnesIf(keeps), &c.constants[0])
	}
}
