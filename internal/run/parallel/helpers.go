package parallel

import (
	"runtime"
	"sync/atomic"
	"time"
)

// Waking a thread takes longer than many loops do. So a helper that has
// finished one keeps looking for another for this long, and only then ends.
const lingering = time.Millisecond

var (
	invitations = make(chan *loop, 1024)
	// idle counts the helpers that are looking for work, less the invitations that are waiting.
	idle atomic.Int32
	// dismissals counts the calls of Dismiss under way.
	dismissals atomic.Int32
)

func invite(l *loop, helpers int) {
	for k := range helpers {
		if idle.Add(-1) < 0 {
			idle.Add(1)
			go help(l, k+1)
		} else {
			invitations <- l
		}
	}
}

// help keeps its seat from one loop to the next.
func help(l *loop, seat int) {
	for l != nil {
		l.work(seat)
		idle.Add(1)
		l = nextLoop()
	}
}

// nextLoop returns nil when the helper should end.
func nextLoop() (l *loop) {
	invited := func() bool {
		select {
		case l = <-invitations:
		default:
		}
		return l != nil || dismissals.Load() > 0
	}
	for spin(invited); l == nil; spin(invited) {
		if n := idle.Load(); n > 0 && idle.CompareAndSwap(n, n-1) {
			return nil
		}
	}
	return l
}

// spin waits a short while for a condition, and reports whether it came true.
func spin(condition func() bool) bool {
	const checksPerYield = 2000
	for start := time.Now(); time.Since(start) < lingering; yield() {
		for range checksPerYield {
			if condition() {
				return true
			}
		}
	}
	return false
}

// yield lets another goroutine run. With more threads than processors, that has a thread of its own, and yielding would only wake idle ones.
func yield() {
	if runtime.GOMAXPROCS(0) <= runtime.NumCPU() {
		runtime.Gosched()
	}
}

// Dismiss ends the idle helpers without their wait.
func Dismiss() {
	dismissals.Add(1)
	spin(func() bool { return idle.Load() <= 0 })
	dismissals.Add(-1)
}
