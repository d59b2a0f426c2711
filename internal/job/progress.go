package job

import (
	"context"
	"sync"
)

type meter struct {
	sync.Mutex
	report  func(done float64)
	reached float64
}

// span is the share of the whole work that a context stands for.
type span struct {
	*meter
	from, width float64
}

type spanKey struct{}

// WithProgress returns a context whose work is reported as a fraction that never falls.
func WithProgress(ctx context.Context, report func(done float64)) context.Context {
	return context.WithValue(ctx, spanKey{}, span{&meter{report: report}, 0, 1})
}

// Part returns a context for the work between two fractions of that of ctx.
func Part(ctx context.Context, from, to float64) context.Context {
	s, ok := ctx.Value(spanKey{}).(span)
	if !ok {
		return ctx
	}
	s.reach(from)
	return context.WithValue(ctx, spanKey{}, span{s.meter, s.from + from*s.width, (to - from) * s.width})
}

// Quiet returns a context whose work moves no meter.
func Quiet(ctx context.Context) context.Context { return Part(ctx, 0, 0) }

// Report says that a fraction of the work of ctx is done.
func Report(ctx context.Context, done float64) {
	if s, ok := ctx.Value(spanKey{}).(span); ok {
		s.reach(done)
	}
}

func (s span) reach(done float64) {
	s.Lock()
	defer s.Unlock()
	if total := min(1, s.from+done*s.width); total > s.reached {
		s.reached = total
		s.report(total)
	}
}
