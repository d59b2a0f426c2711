package main

import (
	"fmt"
	"math"
	"slices"

	"github.com/popov/popov/internal/check/families"
	"github.com/popov/popov/internal/kernel/modp"
)

var primesInUse = []uint64{3329, 65537, 8380417, 998244353, 2013265921, 2130706433, 1<<31 - 1, 1<<61 - 1, 18446744069414584321}

// sweep looks for cliffs. A jump is the ratio of the times of two neighbours, either way,
// beyond what the sizes themselves explain.
func sweep() {
	const budget = 0.02
	header("prime", "CharPoly, n from 15 to 1025: worst jump", "at n", "product, 16×16, degree 7 to 1025", "at degree", "Determinant, 16×16, degree 7 to 257", "at degree")
	for _, p := range primesInUse {
		if !wanted(fmt.Sprint("prime ", p)) {
			continue
		}
		m := families.Prime(p)
		row(fmt.Sprint(p), slices.Concat(
			worstJump(16, 1024, 3, func(n int) float64 { return best(budget, charPoly(m.Random(n, n))) }),
			worstJump(8, 1024, 1.3, func(d int) float64 { a := m.Uniform(16, 16, d); return best(budget, func() { a.Mul(a) }) }),
			worstJump(8, 256, 1.5, func(d int) float64 { return best(budget, determinant(m.Uniform(16, 16, d))) }))...)
	}
	header("bits of the prime", "CharPoly, n = 1000, s", "Determinant, 32×32, degree 64, s")
	for _, size := range []int{2, 8, 12, 13, 17, 19, 20, 26, 27, 32, 33, 44, 45, 50, 52, 53, 63, 64} {
		if p := uint64(math.MaxUint64) >> (64 - size); wanted(fmt.Sprint("bits ", size)) {
			for !modp.IsPrime(p) {
				p -= 2
			}
			m := families.Prime(p)
			row(fmt.Sprint(size), best(0.3, charPoly(m.Random(1000, 1000))), best(0.3, determinant(m.Uniform(32, 32, 64))))
		}
	}
}

// worstJump visits 2^k - 1, 2^k, 2^k + 1 and odd sizes between. The time may grow as size^growth.
func worstJump(from, to int, growth float64, measure func(size int) float64) (jumpAndSize []float64) {
	var sizes []int
	for power := from; power <= to; power *= 2 {
		sizes = append(sizes, power-1, power, power+1)
		for eighths := 9; eighths < 16 && power < to; eighths++ {
			sizes = append(sizes, power*eighths/8|1)
		}
	}
	slices.Sort(sizes)
	sizes = slices.Compact(sizes)
	jumpAndSize, previous := []float64{1, 0}, 0.0
	for k, size := range sizes {
		took := measure(size)
		if k > 0 {
			const suspect, retries = 1.3, 4
			explained := math.Pow(float64(size)/float64(sizes[k-1]), growth)
			jump := func() float64 { return max(took/previous/explained, previous/took) }
			for retry := 0; jump() > suspect && retry < retries; retry++ { // it may be noise
				previous, took = min(previous, measure(sizes[k-1])), min(took, measure(size))
			}
			if jump() > jumpAndSize[0] {
				jumpAndSize = []float64{jump(), float64(size)}
			}
		}
		previous = took
	}
	return jumpAndSize
}
