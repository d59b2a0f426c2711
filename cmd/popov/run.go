package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime"
	"slices"

	"github.com/popov/popov"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/run/memory"
	"github.com/popov/popov/internal/text/export"
	"github.com/popov/popov/internal/text/reader"
	"github.com/popov/popov/internal/text/source"
	"github.com/popov/popov/matrix"
)

// A session is a request at work on one file.
type session struct {
	*request
	ctx  context.Context
	path string
	said map[string]bool // the notes so far, without their lines
}

func (r *request) run(ctx context.Context, paths []string) error {
	wanted := 1
	if r.hasTwo {
		wanted = 2
	}
	if len(paths) < wanted-1 || len(paths) > wanted {
		return fmt.Errorf("%s takes %s, and there are %d", r.name, []string{"one FILE", "two files"}[wanted-1], len(paths))
	}
	if _, err := await(ctx, nil, func() bool { job.Require(r.prepare()); return true }); err != nil {
		return err
	}
	if err := r.readCheckpoint(); err != nil {
		return err
	}
	if r.threads > 0 {
		runtime.GOMAXPROCS(min(r.threads, runtime.NumCPU()))
	}
	if r.options.Memory > 0 {
		defer memory.SetLimit(r.options.Memory)()
	}
	if len(paths) < wanted {
		if isTerminal(r.stdin) {
			return errors.New("one FILE is missing, and standard input is a terminal; name it as - to type the matrix")
		}
		paths = append(paths, "-")
	}
	on := func(path string) *session { return &session{r, ctx, path, map[string]bool{}} }
	if r.hasTwo {
		if paths[0] == "-" && paths[1] == "-" {
			return errors.New("only one of A and B can be standard input")
		}
		if err := on(paths[1]).withFile((*session).readSecond); err != nil {
			return err
		}
	}
	err := on(paths[0]).withFile((*session).answer)
	if err == nil {
		printExplanation(r.stderr, r.log.Lines())
	}
	return err
}

func (s *session) fileName() string {
	if s.path == "-" {
		return "standard input"
	}
	return s.path
}

// withFile gives the errors of work the name of the file.
func (s *session) withFile(work func(s *session, file io.Reader) error) error {
	in := s.stdin
	if s.path != "-" {
		file, err := os.Open(s.path)
		if err != nil {
			return inputError{err}
		}
		defer func() { _ = file.Close() }()
		in = file
	}
	switch err := work(s, in); {
	case err == nil || errors.As(err, new(inputError)):
		return err
	case errors.Is(err, popov.ErrCheckpoint):
		return inputError{err}
	case errors.Is(err, matrix.ErrLimit):
		return inputError{fmt.Errorf("%s: %w (see --limit)", s.fileName(), err)}
	default:
		return inputError{fmt.Errorf("%s: %w", s.fileName(), err)}
	}
}

// say writes each different note once. A note that cannot be written is no reason to stop.
func (s *session) say(notes []source.Note, remarks []string) {
	const mostRemembered = 100
	write := func(key, text string) {
		if !s.said[key] {
			_, _ = fmt.Fprintf(s.stderr, "popov: %s: note: %s\n", s.fileName(), text)
		}
		if len(s.said) < mostRemembered {
			s.said[key] = true
		}
	}
	for _, note := range notes {
		write(note.Text, note.String())
	}
	for _, remark := range remarks {
		write(remark, remark)
	}
}

func (s *session) readSecond(file io.Reader) error {
	in, err := await(s.ctx, nil, func() *input { return s.readWith(*source.Open(file, &s.options).Rest(nil), nil) })
	if err == nil {
		s.say(in.Notes, nil)
		s.second = in
	}
	return err
}

// printer returns that of the result for one input. The command's own text has x, unless --variable names another.
func (s *session) printer(out *bufio.Writer, in *input) export.Printer {
	p := export.Printer{Writer: out, Field: in.numerals, Ring: s.ring, Syntax: s.to, Variable: in.Variable, Generator: in.Generator}
	p.Warn = func(text string) {
		if !slices.Contains(in.remarks, text) {
			in.remarks = append(in.remarks, text)
		}
	}
	if s.to == "" && !in.numerals.IsSymbol(s.variable) {
		p.Variable = s.variable
	}
	if s.json {
		p.Syntax = "json"
	}
	return p
}

// answer reads the matrix, computes and prints.
func (s *session) answer(file io.Reader) error {
	var stream *reader.Stream
	in, err := await(s.ctx, nil, func() *input {
		var text *source.Text
		if text, stream = reader.Open(file, &s.options); stream != nil {
			return nil
		}
		return s.read(text)
	})
	switch {
	case err != nil:
		return err
	case in == nil && s.checkpoint.Dir != "":
		return errors.New("--checkpoint takes one matrix, and this is a stream")
	case in == nil:
		return s.answerEach(stream)
	}
	s.say(in.Notes, nil)
	bar := newProgressBar(s.stderr, s.name)
	value, err := await(s.ctx, bar, func() export.Value {
		return s.result(s.saving(popov.WithProgress(s.ctx, bar.report)), in)
	})
	if errors.Is(err, popov.ErrPartDone) {
		return nil
	} else if err != nil {
		return in.withAdvice(err)
	}
	_, err = await(s.ctx, nil, func() bool {
		p := s.printer(bufio.NewWriterSize(s.stdout, 1<<16), in)
		p.Aligned = isTerminal(s.stdout)
		job.Require(p.Print(value))
		if err := p.Flush(); err != nil {
			job.Fail(inputError{err})
		}
		return true
	})
	if err == nil {
		s.say(nil, in.remarks)
	}
	return err
}

// attempt is job.Try, which also reports a fault of the program as an error.
func attempt[T any](work func() T) (result T, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("internal error, please report it with the input: %v", cause)
		}
	}()
	return job.Try(work)
}

// await runs work beside the progress bar, which may be nil. It returns at once when ctx is done, even if work is waiting for input.
func await[T any](ctx context.Context, bar *progressBar, work func() T) (none T, _ error) {
	type outcome struct {
		result T
		err    error
	}
	finished := make(chan outcome, 1)
	go func() {
		result, err := attempt(work)
		finished <- outcome{result, err}
	}()
	defer bar.close()
	for {
		select {
		case o := <-finished:
			return o.result, o.err
		case <-ctx.Done():
			return none, ctx.Err()
		case <-bar.ticks():
			bar.draw()
		}
	}
}
