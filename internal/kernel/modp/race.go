package modp

import (
	"math"
	"slices"
	"sync"
	"time"
	"unsafe"

	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/kernel/tuning"
	"github.com/popov/popov/internal/storage/strided"
)

// tilePercents are the times of the tiles on doubles and of Winograd's inner product, for 100 of the plain tile on IFMA.
type tilePercents struct{ floats, paired int }

// raceTiles times the tiles of the AVX512 tier, once, for about a millisecond. They give the same products, and this decides only the time.
//
// Processors differ in how many IFMA, FMA and additions they run in a cycle, even within one maker's range, and no feature flag says so.
var raceTiles = sync.OnceValue(func() tilePercents {
	const rows, size = 48, 96 // whole panels of each tile, and enough to repay the corrections of the pairs
	sums, words, floats := strided.Make[uint64](rows, size), strided.Make[uint64](size, size), strided.Make[float64](size, size)
	wordRows, floatRows, constants := words.RowRange(0, rows), floats.RowRange(0, rows), simd.PrimeConstants(3)
	floatConstants := constants
	floatConstants.LookAhead(floats.Data, unsafe.Pointer(&floats.Data[0]), size)
	times := leastTimes(
		func() {
			simd.Narrow512.Multiply(strided.Set, &sums, &wordRows, &words, size, &constants, &tuning.Default)
		},
		func() { simd.Floats512.MultiplyPanels(strided.Set, &sums, &floatRows, floats.Data, &floatConstants) },
		func() {
			simd.PairNarrow512.Multiply(strided.Set, &sums, &wordRows, &words, size, &constants, &tuning.Default)
		})
	if slices.Min(times) == 0 { // a clock too coarse to tell
		return tilePercents{floats: 100, paired: 100}
	}
	return tilePercents{floats: int(100 * times[1] / times[0]), paired: int(100 * times[2] / times[0])}
})

// leastTimes runs the works in turns, and keeps the best round of each. An interruption spoils only one.
func leastTimes(works ...func()) []time.Duration {
	const rounds = 20 // Ice Lake reaches its full rate only after the first few
	least := slices.Repeat([]time.Duration{math.MaxInt64}, len(works))
	for range rounds {
		for k, work := range works {
			start := time.Now()
			work()
			least[k] = min(least[k], time.Since(start))
		}
	}
	return least
}
