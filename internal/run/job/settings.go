package job

import (
	"context"

	"github.com/popov/popov/internal/run/trace"
)

// Settings are what a context says about its job.
type Settings struct {
	Meter *Meter       // or nil
	Clock *trace.Clock // or nil
	// IsQuiet marks work on the side of a job, which moves no meter and keeps no checkpoint.
	IsQuiet bool
	// AsPublished asks for the paper's five algorithms with no shortcut.
	AsPublished bool
}

type settingsKey struct{}

var usual Settings

// SettingsOf returns the settings of ctx, for reading.
func SettingsOf(ctx context.Context) *Settings {
	if s, ok := ctx.Value(settingsKey{}).(*Settings); ok {
		return s
	}
	return &usual
}

// With returns a context whose settings are those of ctx after a change.
func With(ctx context.Context, change func(s *Settings)) context.Context {
	s := *SettingsOf(ctx)
	change(&s)
	return context.WithValue(ctx, settingsKey{}, &s)
}

// WithProgress returns a context whose work is reported as a fraction that never falls.
func WithProgress(ctx context.Context, report func(done float64)) context.Context {
	return With(ctx, func(s *Settings) { s.Meter, s.IsQuiet = &Meter{report: report, parts: 1}, false })
}

// Quiet returns a context for work on the side of a job.
func Quiet(ctx context.Context) context.Context {
	if SettingsOf(ctx).IsQuiet {
		return ctx
	}
	return With(ctx, func(s *Settings) { s.Meter, s.IsQuiet = nil, true })
}

// Forked returns a context for a part of the job that may run on another thread.
func Forked(ctx context.Context) context.Context {
	if SettingsOf(ctx).Clock == nil {
		return ctx
	}
	return With(ctx, func(s *Settings) { s.Clock = s.Clock.Fork() })
}

// MeterOf returns the meter of ctx, or nil.
func MeterOf(ctx context.Context) *Meter { return SettingsOf(ctx).Meter }
