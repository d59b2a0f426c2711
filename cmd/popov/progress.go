package main

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync/atomic"
	"time"
	"unicode/utf8"

	"golang.org/x/term"
)

func isTerminal[S any](stream S) bool {
	file, ok := any(stream).(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

// A progressBar appears on a terminal once the work has taken a second.
type progressBar struct {
	out     io.Writer
	label   string
	started time.Time
	ticker  *time.Ticker // nil unless out is a terminal
	percent atomic.Int64
	shown   int // the width of the last line drawn
}

func newProgressBar(out io.Writer, label string) *progressBar {
	b := &progressBar{out: out, label: label, started: time.Now()}
	if isTerminal(out) {
		b.ticker = time.NewTicker(100 * time.Millisecond)
	}
	return b
}

func (b *progressBar) report(done float64) { b.percent.Store(min(99, int64(100*done))) }

func (b *progressBar) ticks() <-chan time.Time {
	if b == nil || b.ticker == nil {
		return nil
	}
	return b.ticker.C
}

// draw ignores errors: a bar that cannot be shown is no reason to stop.
func (b *progressBar) draw() {
	if time.Since(b.started) < time.Second {
		return
	}
	const width = 40
	percent := int(b.percent.Load())
	line := fmt.Sprintf("%s %3d%% |%-*s|", b.label, percent, width, strings.Repeat("█", percent*width/100))
	b.shown = utf8.RuneCountInString(line)
	_, _ = fmt.Fprint(b.out, "\r", line)
}

func (b *progressBar) close() {
	if b == nil {
		return
	}
	if b.ticker != nil {
		b.ticker.Stop()
	}
	if b.shown > 0 {
		_, _ = fmt.Fprintf(b.out, "\r%*s\r", b.shown, "")
	}
}
