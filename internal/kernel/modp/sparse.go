package modp

import (
	"math/bits"

	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/storage/pattern"
)

// Combine sets each of the listed rows of dst, in turn, to that row of a sparse matrix times src. If it keeps the row, it adds to it.
// dst may be src itself, if none of the rows has an entry on the diagonal.
func (m *Modulus) Combine(dst, src block, p *pattern.Pattern, values []uint64, rows []int32, keeps bool) {
	first := 0
	if m.tier != simd.Portable && m.P < 1<<32 && p.Longest <= simd.SparseTerms && p.Len() > 0 {
		for ; first+simd.SparseLanes <= dst.Cols; first += simd.SparseLanes {
			simd.CombineRows(dst.ColRange(first, first+simd.SparseLanes), src.ColRange(first, first+simd.SparseLanes), p, values, rows, keeps, &m.butterflies.Floats)
		}
	}
	for _, i := range rows[:len(rows)*min(1, dst.Cols-first)] {
		index, sums := p.Row(int(i)), dst.Row(int(i))
		factors := values[p.Starts[i]:][:len(index)]
		for j := first; j < len(sums); j++ {
			var sum uint64
			switch {
			case len(index) == 0:
			case len(index) <= m.wordTerms:
				for k, at := range index {
					sum += factors[k] * src.Data[int(at)*src.Stride+j]
				}
				sum = m.Reduce(sum)
			default:
				sum = m.reduceThree(sparseDot(factors, index, src.Data[j:], src.Stride))
			}
			if keeps {
				sum = m.Add(sum, sums[j])
			}
			sums[j] = sum
		}
	}
}

func sparseDot(factors []uint64, index []int32, column []uint64, stride int) (top, high, low uint64) {
	for k, at := range index {
		h, l := bits.Mul64(factors[k], column[int(at)*stride])
		var carry uint64
		low, carry = bits.Add64(low, l, 0)
		high, carry = bits.Add64(high, h, carry)
		top, _ = bits.Add64(top, 0, carry)
	}
	return top, high, low
}
