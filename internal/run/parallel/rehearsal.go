package parallel

import (
	"slices"
	"sync/atomic"
	"time"
)

// A Rehearsal is how some work would use more threads than the machine has, if they never waited for memory or for each other.
type Rehearsal struct {
	// Alone is the time on one thread, and Serial the part of it that is in no loop for several.
	Alone, Serial time.Duration
	// Shared is the time on all the threads. Each loop then lasts as long as its busiest one.
	Shared time.Duration

	threads, depth  int
	inLoops, spared time.Duration
}

var rehearsal atomic.Pointer[Rehearsal]

// Rehearse cuts work as for so many threads, and times each piece on one. It is for benchmarks: nothing else may run meanwhile.
func Rehearse(threads int, work func()) Rehearsal {
	r := &Rehearsal{threads: threads}
	rehearsal.Store(r)
	defer rehearsal.Store(nil)
	start := time.Now()
	work()
	r.Alone = time.Since(start)
	r.Serial, r.Shared = r.Alone-r.inLoops, r.Alone-r.spared
	return *r
}

// play gives each call of body to the thread that would be free first.
func (r *Rehearsal) play(n, width int, body func(i int)) {
	busy, begin := make([]time.Duration, width), time.Now()
	var sum time.Duration
	r.depth++
	for i := range n {
		start, spared := time.Now(), r.spared
		body(i)
		took := time.Since(start) - (r.spared - spared) // less what its own loops spare
		busy[slices.Index(busy, slices.Min(busy))] += took
		sum += took
	}
	r.spared += sum - slices.Max(busy)
	if r.depth--; r.depth == 0 {
		r.inLoops += time.Since(begin)
	}
}
