// Package job lets a deep computation stop with an error and report progress.
//
// An exported function wraps its work in Run. Below it, Fail, Must and Check
// unwind to that Run, so that the algorithms read as they do on paper.
package job

import (
	"context"
	"fmt"

	"github.com/popov/popov/internal/run/parallel"
)

// A failure unwinds to Run. Where there is none, as in a method, it is an ordinary panic with an error.
type failure struct{ error }

func (f failure) Unwrap() error { return f.error }

// Run returns the result of work, or the error with which it stopped.
func Run[T any](ctx context.Context, work func() T) (result T, err error) {
	defer func() {
		switch stopped := recover().(type) {
		case nil:
		case failure:
			if err = stopped.error; ctx.Err() != nil {
				parallel.Dismiss()
			}
		default:
			panic(stopped)
		}
	}()
	Check(ctx)
	return work(), nil
}

// Try is Run for work that cannot be cancelled.
func Try[T any](work func() T) (T, error) { return Run(context.Background(), work) }

// Run2 is Run for work with two results.
func Run2[S, T any](ctx context.Context, work func() (S, T)) (first S, second T, err error) {
	first, err = Run(ctx, func() (s S) {
		s, second = work()
		return s
	})
	return first, second, err
}

// Fail stops the enclosing Run with err.
func Fail(err error) { panic(failure{err}) }

// Failf stops the enclosing Run with a formatted error.
func Failf(format string, args ...any) { Fail(fmt.Errorf(format, args...)) }

// Must returns value, unless there is an error to stop with.
func Must[T any](value T, err error) T {
	Require(err)
	return value
}

// Must2 is Must for two values.
func Must2[S, T any](first S, second T, err error) (S, T) { return Must(first, err), second }

// Check stops if ctx is done.
func Check(ctx context.Context) { Require(ctx.Err()) }

// Require stops if there is an error.
func Require(err error) {
	if err != nil {
		Fail(err)
	}
}
