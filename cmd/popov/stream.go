package main

import (
	"bufio"
	"bytes"
	"context"
	"fmt"
	"runtime"

	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/text/reader"
	"github.com/popov/popov/internal/text/source"
)

// A batch is some lines of a stream, and then their results up to the first error.
type batch struct {
	texts   []source.Text
	done    chan struct{}
	results bytes.Buffer
	notes   []source.Note
	remarks []string
	err     error
}

// answerEach prints a line for each matrix, in order. A few batches for each thread are held at a time, however long the stream.
func (s *session) answerEach(stream *reader.Stream) error {
	ctx, stop := context.WithCancel(s.ctx)
	defer stop()
	// So little is live that the collector would run all the time. Pages that are never touched make it wait, and take no memory.
	defer runtime.KeepAlive(make([]byte, 16<<20))
	threads := runtime.GOMAXPROCS(0)
	inOrder, waiting := make(chan *batch, 2*threads), make(chan *batch, 2*threads+2)
	go divide(ctx, stream, inOrder, waiting)
	for range threads {
		go func() {
			for b := range waiting {
				s.answerBatch(ctx, b)
				close(b.done)
			}
		}()
	}
	for {
		var b *batch
		select {
		case b = <-inOrder:
		case <-ctx.Done():
			return ctx.Err()
		}
		if b == nil {
			return nil
		}
		select {
		case <-b.done:
		case <-ctx.Done():
			return ctx.Err()
		}
		s.say(b.notes, b.remarks)
		if _, err := s.stdout.Write(b.results.Bytes()); err != nil {
			return inputError{err}
		} else if b.err != nil {
			return b.err
		}
	}
}

// divide sends each batch to both channels, and closes them. A batch has few lines at first, since each may be long work.
func divide(ctx context.Context, stream *reader.Stream, inOrder, waiting chan<- *batch) {
	defer close(inOrder)
	defer close(waiting)
	const mostLines, mostBytes = 256, 1 << 14
	var texts []source.Text
	for given := 0; ; {
		b := &batch{done: make(chan struct{})}
		if len(texts) == 0 {
			if texts, b.err = attempt(func() []source.Text { return stream.Next(mostBytes) }); len(texts) == 0 && b.err == nil {
				return
			}
		}
		count, failed := min(len(texts), 1+given/64, mostLines), b.err != nil
		b.texts, texts, given = texts[:count], texts[count:], given+count
		select {
		case inOrder <- b:
		case <-ctx.Done():
			return
		}
		if waiting <- b; failed {
			return
		}
	}
}

func (s *session) answerBatch(ctx context.Context, b *batch) {
	out, line := bufio.NewWriter(&b.results), 0
	_, err := attempt(func() bool {
		for k := range b.texts {
			line = 0 // the reader's errors have their own
			job.Check(ctx)
			in := s.read(&b.texts[k])
			line = b.texts[k].LinesBefore + 1
			value := s.result(ctx, in)
			p := s.printer(out, in)
			p.OneLine = true
			job.Require(p.Print(value))
			b.notes, b.remarks = append(b.notes, in.Notes...), append(b.remarks, in.remarks...)
		}
		return true
	})
	if _ = out.Flush(); err != nil && line > 0 { // a bytes.Buffer cannot fail
		b.err = fmt.Errorf("line %d: %w", line, err)
	} else if err != nil {
		b.err = err
	}
}
