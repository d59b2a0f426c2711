package simd

import (
	"slices"

	"github.com/popov/popov/internal/storage/pattern"
	"github.com/popov/popov/internal/storage/strided"
)

// A row of a sparse product is SparseLanes residues modulo p < 2^32, each a sum of at most SparseTerms products.
//
// The kernel keeps the sum modulo 2^64, and the sum h of the high halves. That gives the sum l of the low halves. Both are
// below 2^52, and so over p are l and 2^32·h below 2^51. So they are reduced as doubles.
const (
	SparseLanes = 16
	SparseTerms = 1<<19 - 2
)

// CombineRows is modp.Modulus.Combine on SparseLanes columns, with the FloatConstants. The AVX512 tier takes the kernel of AVX2.
func CombineRows(dst, src strided.Block[uint64], p *pattern.Pattern, values []uint64, rows []int32, keeps bool, constants *Constants) {
	const mostRows = 1 << 10
	_, _, _ = dst.Row(p.Rows - 1)[SparseLanes-1], src.Row(p.Cols - 1)[SparseLanes-1], values[p.Len()-1]
	for part := range slices.Chunk(rows, mostRows) {
		for _, i := range part {
			_ = p.Starts[1:][i]
		}
		combineRows(&dst.Data[0], &src.Data[0], 8*dst.Stride, 8*src.Stride, &p.Starts[0], &p.Index[0], &values[0], &part[0], len(part), allOnesIf(keeps), &constants[0])
	}
}
