package modp

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/storage/pattern"
)

func TestCombineMatchesTheDefinition(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 5))
	for _, p := range primes() {
		for _, fill := range fillers(p, r) {
			const height, depth = 8, 9
			starts, index := []int{0}, []int32(nil)
			for _, length := range [height]int{0, 1, 2, 5, 40, 700, 4095, 4096} {
				for range length {
					index = append(index, r.Int32N(depth))
				}
				starts = append(starts, len(index))
			}
			values, _ := guarded(1, len(index), fill)
			src, _ := guarded(depth, 35, fill)
			dst, memory := guarded(height, 35, fill)
			m, keeps, rows, before := New(p, simd.Portable.Setup()), r.IntN(2) == 0, []int32{5, 0, 7, 1, 3, 6, 4}, slices.Clone(memory)
			for _, i := range rows {
				for j, sum := range dst.Row(int(i)) {
					if !keeps {
						sum = 0
					}
					for k := starts[i]; k < starts[i+1]; k++ {
						sum = m.Add(sum, m.Mul(values.At(0, k), src.At(int(index[k]), j)))
					}
					dst.Put(int(i), j, sum)
				}
			}
			want := slices.Clone(memory)
			for _, tier := range simd.Tiers() {
				copy(memory, before)
				if New(p, tier.Setup()).Combine(dst, src, pattern.New(depth, starts, index), values.Row(0), rows, keeps); !slices.Equal(memory, want) {
					t.Fatalf("%s modulo %d", tier, p)
				}
			}
		}
	}
}
