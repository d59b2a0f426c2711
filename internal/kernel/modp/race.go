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

// floatPercent is the time of the AVX512 tier's tile on doubles, for 100 of its plain one on IFMA.
//
// Processors differ in how many of each they run in a cycle, even within one maker's range, and no feature flag says so.
// So the two are timed, once, for a fraction of a millisecond. They give the same products, and this decides only the time.
var floatPercent = sync.OnceValue(func() int {
	const rows, depth, calls = 6, 96, 16 // with one panel, that stays in the L1 cache
	cols, constants := simd.Floats512.Panel(), simd.PrimeConstants(3)
	sums, floats, words := strided.Make[uint64](rows, cols), strided.Make[float64](depth, cols), strided.Make[uint64](depth, cols)
	floatRows, wordRows := strided.Over(floats.Data, rows, depth), strided.Over(words.Data, rows, depth)
	constants.LookAhead(floats.Data, unsafe.Pointer(&floats.Data[0]), depth)
	times := leastTimes(calls,
		func() { simd.Floats512.MultiplyPanels(strided.Set, &sums, &floatRows, floats.Data, &constants) },
		func() {
			simd.Narrow512.Multiply(strided.Set, &sums, &wordRows, &words, depth, &constants, &tuning.Default)
		})
	if slices.Min(times) == 0 { // a clock too coarse to tell
		return 100
	}
	return int(100 * times[0] / times[1])
})

// leastTimes runs each work so many times in a row, in turns, and keeps its best round. An interruption spoils only one.
func leastTimes(calls int, works ...func()) []time.Duration {
	const rounds = 6
	least := slices.Repeat([]time.Duration{math.MaxInt64}, len(works))
	for range rounds {
		for k, work := range works {
			start := time.Now()
			for range calls {
				work()
			}
			least[k] = min(least[k], time.Since(start))
		}
	}
	return least
}
