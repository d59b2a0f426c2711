package parallel_test

import (
	"errors"
	"sync/atomic"
	"testing"

	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/run/parallel"
)

const (
	grain = parallel.Grain(1)
	long  = 1e9 // nanoseconds
)

func TestEachIndexIsVisitedOnce(t *testing.T) {
	for _, n := range []int{0, 1, 2, 7, 1000} {
		visits := make([]atomic.Int32, n)
		grain.For(n, long, func(i int) { visits[i].Add(1) })
		grain.Ranges(n, long, func(from, to int) {
			grain.For(to-from, long, func(i int) { visits[from+i].Add(10) })
		})
		for i := range visits {
			if got := visits[i].Load(); got != 11 {
				t.Fatalf("of %d indices, For visited %d %d times, and Ranges %d times", n, i, got%10, got/10)
			}
		}
	}
}

func TestAPanicReachesTheCaller(t *testing.T) {
	cause := errors.New("the cause")
	_, err := job.Try(func() bool {
		grain.For(100, long, func(i int) {
			if i == 77 {
				job.Fail(cause)
			}
		})
		return true
	})
	if !errors.Is(err, cause) {
		t.Errorf("the error is %v", err)
	}
}

func TestARehearsalCutsLoopsForItsThreads(t *testing.T) {
	const threads = 64
	var ranges, innerWidth, visits int
	r := parallel.Rehearse(threads, func() {
		grain.Ranges(1000, long, func(from, to int) { ranges, visits = ranges+1, visits+to-from })
		grain.For(4, long, func(int) { innerWidth = grain.Width(long) })
	})
	if ranges != threads || visits != 1000 || innerWidth != threads-3 {
		t.Errorf("%d ranges cover %d indices, and an inner loop has %d threads", ranges, visits, innerWidth)
	}
	if r.Serial < 0 || r.Serial > r.Shared || r.Shared > r.Alone {
		t.Errorf("the times are out of order: %+v", r)
	}
}
