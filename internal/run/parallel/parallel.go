// Package parallel spreads loops over GOMAXPROCS threads.
package parallel

import (
	"runtime"
	"sync/atomic"
)

// reserved counts the helpers promised to all running loops, so that a nested loop takes only idle threads.
var reserved atomic.Int32

// Grain is the least work worth a thread, in nanoseconds.
type Grain int

// Width is the number of threads worth giving to work of so many nanoseconds.
// There are never more than processors: a helper that waited for one would hold up its loop.
func (g Grain) Width(nanoseconds float64) int {
	least := float64(g)
	if nanoseconds < 2*least {
		return 1
	}
	threads := min(runtime.GOMAXPROCS(0), runtime.NumCPU())
	if r := rehearsal.Load(); r != nil {
		threads = r.threads
	}
	return max(1, int(min(nanoseconds/least, float64(threads-int(reserved.Load())))))
}

// For calls body(i) for each i below n, in any order, where all the calls together take about
// so many nanoseconds. A panic stops the loop and reaches the caller.
func (g Grain) For(n int, nanoseconds float64, body func(i int)) {
	width := min(n, g.Width(nanoseconds))
	if width <= 1 {
		for i := range n {
			body(i)
		}
		return
	}
	reserved.Add(int32(width - 1))
	defer reserved.Add(int32(1 - width))
	if r := rehearsal.Load(); r != nil {
		r.play(n, width, body)
		return
	}
	l := &loop{n: int64(n), body: body, done: make(chan struct{}), shares: make([]share, width)}
	invite(l, width-1)
	l.work(0)
	if !spin(func() bool { return l.finished.Load() == l.n }) {
		<-l.done
	}
	if rethrow := l.rethrow.Load(); rethrow != nil {
		(*rethrow)()
	}
}

// Ranges is For over consecutive ranges that cover 0..n, one for each thread.
func (g Grain) Ranges(n int, nanoseconds float64, body func(from, to int)) {
	parts := min(n, g.Width(nanoseconds))
	if parts <= 1 {
		body(0, n)
		return
	}
	g.For(parts, nanoseconds, func(i int) { body(i*n/parts, (i+1)*n/parts) })
}

type loop struct {
	n        int64
	body     func(i int)
	shares   []share
	finished atomic.Int64
	done     chan struct{}
	rethrow  atomic.Pointer[func()]
}

// A share counts the calls that have been taken from one range of a loop. It has a cache line to itself.
type share struct {
	taken atomic.Int64
	_     [56]byte
}

// work starts at the share of a seat, and goes on to the others. So loops over the same data mostly leave each part with the same thread.
func (l *loop) work(seat int) {
	count := int64(len(l.shares))
	for k := range count {
		at := (int64(seat) + k) % count
		from, to, taken := at*l.n/count, (at+1)*l.n/count, &l.shares[at].taken
		for i := from + taken.Add(1) - 1; i < to; i = from + taken.Add(1) - 1 {
			if l.rethrow.Load() == nil {
				l.call(int(i))
			}
			if l.finished.Add(1) == l.n {
				close(l.done)
			}
		}
	}
}

func (l *loop) call(i int) {
	defer func() {
		if cause := recover(); cause != nil {
			rethrow := func() { panic(cause) }
			l.rethrow.CompareAndSwap(nil, &rethrow)
		}
	}()
	l.body(i)
}
