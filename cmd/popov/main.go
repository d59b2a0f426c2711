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
	"runtime"
	"runtime/debug"
	"strings"
	"syscall"

	"github.com/popov/popov/internal/run/memory"
)

const (
	exitBadInput    = 1
	exitBadUsage    = 2
	exitInterrupted = 130
)

// ballastBytes are never touched, and so take no memory. They spare a small job from collecting garbage every few milliseconds.
const ballastBytes = 12 << 20

func main() {
	if os.Getenv("GOMEMLIMIT") == "" { // collect garbage rather than run out
		debug.SetMemoryLimit(max(memory.Available()/8*7, 64<<20))
	}
	ballast := make([]byte, ballastBytes)
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	status := run(ctx, os.Args[1:], os.Stdin, os.Stdout, os.Stderr)
	stop()
	runtime.KeepAlive(ballast)
	os.Exit(status)
}

// An inputError is a failure of the work. Any other error is one of usage.
type inputError struct{ error }

func (e inputError) Unwrap() error { return e.error }

// A console is the standard files of a run.
type console struct {
	stdin          io.Reader
	stdout, stderr io.Writer
}

// note writes to standard error. A note that cannot be written is no reason to stop.
func (c console) note(format string, args ...any) {
	_, _ = fmt.Fprintf(c.stderr, "popov: note: "+format+"\n", args...)
}

func run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	r := &request{console: console{stdin, stdout, stderr}, limits: map[string]int64{}}
	err := r.dispatch(ctx, args)
	status, message := exitBadUsage, fmt.Sprintf("%v\nRun '%s --help' for usage.", err, strings.TrimSpace("popov "+r.name))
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

// dispatch reads the arguments, and does what they ask.
func (r *request) dispatch(ctx context.Context, args []string) (err error) {
	name, args := cutCommand(args)
	if name == completeWord || name == completeWithoutDescriptions {
		return r.show(completions(args, name == completeWord), nil)
	} else if r.command, err = commandNamed(name); err != nil {
		return err
	}
	switch operands, err := r.parseFlags(args); {
	case err != nil:
		return err
	case r.help, name == completionCommand.name && len(operands) == 0:
		return r.show(helpFor(r.command), nil)
	case r.version:
		return r.show(version(), nil)
	case name == "":
		return errors.New("a command is needed")
	case name == helpCommand.name:
		topic, err := commandNamed(append(operands, "")[0])
		return r.show(helpFor(topic), err)
	case name == completionCommand.name:
		return r.show(r.completionScript(operands))
	default:
		return r.run(ctx, operands)
	}
}

// show prints a text, unless there is an error.
func (c console) show(text string, err error) error {
	if err != nil {
		return err
	} else if _, err := io.WriteString(c.stdout, text); err != nil {
		return inputError{err}
	}
	return nil
}
