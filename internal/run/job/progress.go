package job

import (
	"sync"
	"sync/atomic"
)

// A Meter turns work into a fraction done. The entry of a job states what it expects, once, and
// the products at the bottom count what they do, in the same unit. A nil Meter ignores both.
type Meter struct {
	report              func(done float64)
	done, due, expected atomic.Int64 // due is the work done at which to report next

	lock    sync.Mutex
	parts   float64
	reached float64
}

// Waiting reports whether the meter has no estimate yet.
func (m *Meter) Waiting() bool { return m != nil && m.expected.Load() == 0 }

// Repeat says that the estimate to come is for one of so many like parts.
func (m *Meter) Repeat(parts int) {
	if m.Waiting() {
		m.lock.Lock()
		defer m.lock.Unlock()
		m.parts *= float64(parts)
	}
}

// Expect states the work of the whole job. Only the first call counts, so one algorithm may call another.
func (m *Meter) Expect(work float64) {
	const most = 1 << 62
	if m.Waiting() {
		m.lock.Lock()
		defer m.lock.Unlock()
		m.expected.CompareAndSwap(0, int64(min(work*m.parts, most))+1)
	}
}

// Count adds work that is done.
func (m *Meter) Count(work float64) {
	const reports = 500 // in a job that is as long as expected
	if m == nil || m.Waiting() {
		return
	}
	done, expected := m.done.Add(int64(work)+1), m.expected.Load()
	if done < m.due.Load() {
		return
	}
	m.lock.Lock()
	defer m.lock.Unlock()
	if fraction := eased(float64(done) / float64(expected)); fraction > m.reached {
		m.due.Store(done + expected/reports)
		m.reached = fraction
		m.report(fraction)
	}
}

// eased is x up to the knee, and then nears 1 ever more slowly, so that a job which overruns its estimate still moves.
func eased(x float64) float64 {
	const knee, rest = 0.85, 0.15
	if x <= knee {
		return x
	}
	return 1 - rest*rest/(x-knee+rest)
}
