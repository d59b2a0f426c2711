// Package parallel spreads loops over GOMAXPROCS threads.
package parallel

import (
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/popov/popov/internal/tuning"
)

// helpers counts the goroutines at work for all loops, so that a nested loop takes only idle threads.
var helpers atomic.Int32

// Width is the number of threads worth giving to work of so many nanoseconds.
func Width(nanoseconds float64) int {
	shares := nanoseconds / float64(tuning.Get().ParallelNanoseconds)
	if shares < 2 {
		return 1
	}
	return max(1, int(min(shares, float64(runtime.GOMAXPROCS(0)-int(helpers.Load())))))
}

// For calls body(i) for each i below n, where all the calls together take about
// so many nanoseconds. A panic stops the loop and reaches the caller.
func For(n int, nanoseconds float64, body func(i int)) {
	width := min(n, Width(nanoseconds))
	if width <= 1 {
		for i := range n {
			body(i)
		}
		return
	}
	l := loop{n: int64(n), body: body}
	var running sync.WaitGroup
	for range width - 1 {
		helpers.Add(1)
		running.Go(func() {
			defer helpers.Add(-1)
			l.work()
		})
	}
	l.work()
	running.Wait()
	if l.rethrow != nil {
		l.rethrow()
	}
}

// Ranges is For over consecutive ranges that cover 0..n, a few for each thread.
func Ranges(n int, nanoseconds float64, body func(from, to int)) {
	width := Width(nanoseconds)
	if width == 1 {
		body(0, n)
		return
	}
	parts := min(n, 4*width)
	For(parts, nanoseconds, func(i int) { body(i*n/parts, (i+1)*n/parts) })
}

type loop struct {
	n       int64
	body    func(i int)
	next    atomic.Int64
	failed  sync.Once
	rethrow func()
}

func (l *loop) work() {
	defer func() {
		if cause := recover(); cause != nil {
			l.next.Store(l.n)
			l.failed.Do(func() { l.rethrow = func() { panic(cause) } })
		}
	}()
	for i := l.next.Add(1) - 1; i < l.n; i = l.next.Add(1) - 1 {
		l.body(int(i))
	}
}
