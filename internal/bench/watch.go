package main

import (
	"context"
	"sync"
	"time"
)

// A watch is a context that times the gaps between the checks for cancellation.
type watch struct {
	context.Context
	sync.Mutex
	last    time.Time
	longest time.Duration
}

func (w *watch) Err() error {
	w.Lock()
	defer w.Unlock()
	now := time.Now()
	w.last, w.longest = now, max(w.longest, now.Sub(w.last))
	return nil
}

// longestWait is the most seconds that a cancellation, at any moment of the work, would go unnoticed on one thread.
func longestWait(work func(ctx context.Context) error) float64 {
	w := &watch{Context: ctx, last: time.Now()}
	must(0, work(w))
	must(0, w.Err())
	return w.longest.Seconds()
}
