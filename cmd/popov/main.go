// Command popov computes characteristic polynomials, determinants and normal forms exactly.
//
// Run "popov help" for its commands. It exits with 0 on success, 1 for bad input,
// 2 for bad usage and 130 when interrupted. Only the result goes to standard output.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime/debug"
	"syscall"

	"github.com/popov/popov/internal/run/memory"
)

const (
	exitBadInput    = 1
	exitBadUsage    = 2
	exitInterrupted = 130
)

func main() {
	if os.Getenv("GOMEMLIMIT") == "" { // collect garbage rather than run out
		debug.SetMemoryLimit(max(memory.Available()/8*7, 64<<20))
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	status := run(ctx, os.Args[1:], os.Stdin, os.Stdout, os.Stderr)
	stop()
	os.Exit(status)
}

// An inputError is a failure of the work. Any other error is one of usage.
type inputError struct{ error }

func (e inputError) Unwrap() error { return e.error }

func run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	root := newRoot()
	root.SetArgs(append([]string{}, args...))
	root.SetIn(stdin)
	root.SetOut(stdout)
	root.SetErr(stderr)
	command, err := root.ExecuteContextC(ctx)

	status, message := exitBadUsage, fmt.Sprintf("%v\nRun '%s --help' for usage.", err, command.CommandPath())
	switch {
	case err == nil:
		return 0
	case errors.Is(err, context.Canceled):
		status, message = exitInterrupted, "interrupted"
	case errors.As(err, new(inputError)):
		status, message = exitBadInput, err.Error()
	}
	_, _ = fmt.Fprintln(stderr, "popov:", message)
	return status
}
