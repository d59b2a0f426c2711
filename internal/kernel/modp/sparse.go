package modp

import (
	"math/bits"

	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/storage/pattern"
)

// Combine sets each of the listed rows of dst, in turn, to that row of a sparse matrix times src. If it keeps the row, it adds to it.
// dst may be src itself, if none of the rows has an entry on the diagonal.
func (m *Modulus) Combine(dst, src block, p *pattern.Pattern, values []uint64, rows []int32, keeps bool) {
	wide := dst.Cols &^ (simd.SparseLanes - 1)
	if m.combiner == nil || p.Len() == 0 || wide == 0 {
		m.combineWords(dst, src, p, values, rows, keeps)
		return
	}
	for len(rows) > 0 {
		short := len(rows)
		for k := 0; p.Longest > m.combiner.Terms && k < short; k++ {
			if len(p.Row(int(rows[k]))) > m.combiner.Terms {
				short = k
			}
		}
		for first := 0; first < wide; first += simd.SparseLanes {
			m.combiner.Combine(dst.ColRange(first, first+simd.SparseLanes), src.ColRange(first, first+simd.SparseLanes), p, values, rows[:short], keeps)
		}
		if wide < dst.Cols {
			m.combineWords(dst.ColRange(wide, dst.Cols), src.ColRange(wide, dst.Cols), p, values, rows[:short], keeps)
		}
		done := min(short+1, len(rows))
		m.combineWords(dst, src, p, values, rows[short:done], keeps)
		rows = rows[done:]
	}
}

// combineWords is the twin of the kernels.
func (m *Modulus) combineWords(dst, src block, p *pattern.Pattern, values []uint64, rows []int32, keeps bool) {
	for _, i := range rows {
		index, sums := p.Row(int(i)), dst.Row(int(i))
		factors := values[p.Starts[i]:][:len(index)]
		for j := range sums {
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

// LaneCost is about the nanoseconds that Combine takes for one entry and one column.
func (m *Modulus) LaneCost() float64 {
	switch {
	case m.combiner == nil:
		return 1.5
	case m.tier == simd.AVX512:
		return 0.12
	}
	return 0.25
}
