package memory

import (
	"errors"
	"math"
	"testing"

	"github.com/popov/popov/internal/run/job"
)

func TestLargeAllocationsAreRefusedBeforehand(t *testing.T) {
	defer SetLimit(64 * miB)()
	for _, n := range []int{100 * miB, math.MaxInt} {
		if _, err := job.Try(func() []uint64 { return Make[uint64](n) }); !errors.Is(err, ErrLimit) {
			t.Errorf("%d words gave %v", n, err)
		}
	}
	// Garbage does not count, however much of it there is.
	if _, err := job.Try(func() (last []byte) {
		for range 100 {
			last = Make[byte](16 * miB)
		}
		return last
	}); err != nil {
		t.Error(err)
	}
}

func TestSmallAllocationsAreCountedInArrears(t *testing.T) {
	defer SetLimit(16 * miB)()
	var kept [][]byte
	_, err := job.Try(func() bool {
		for range miB {
			kept = append(kept, make([]byte, kiB))
			Poll()
		}
		return true
	})
	if !errors.Is(err, ErrLimit) {
		t.Errorf("%d KiB gave %v", len(kept), err)
	}
}

func TestWhatARequestCanDrawOn(t *testing.T) {
	for name, c := range map[string]struct {
		room
		request, want int64
	}{
		"whole arenas":            {room{heap{}, supply{unlimited, 200 * miB, unlimited}}, miB, 128 * miB},
		"holes, for a small one":  {room{heap{released: 320 * miB}, supply{unlimited, 0, unlimited}}, 10 * miB, 320 * miB},
		"no hole for a large one": {room{heap{released: 320 * miB}, supply{unlimited, 0, unlimited}}, 100 * miB, 0},
		"pages not yet written":   {room{heap{held: 300 * miB}, supply{500 * miB, unlimited, 100 * miB}}, miB, 300 * miB},
	} {
		if got := c.free(c.request); got != c.want {
			t.Errorf("%s: got %d MiB; want %d", name, got/miB, c.want/miB)
		}
	}
}
