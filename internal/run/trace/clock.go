package trace

import (
	"slices"
	"sync"
	"time"
)

// A Log adds up the time of each method in one job. It is safe for several threads.
type Log struct {
	lock  sync.Mutex
	lines []*Line
}

// A Line of a log is one method.
type Line struct {
	Method *Method
	// Sizes has each different number of rows that the method was given, largest first.
	Sizes []int
	Calls int
	// Time leaves out that of the methods that it called.
	Time time.Duration
}

// Lines returns those of the methods that have run, in the order in which they began. Call it when the job is done.
func (l *Log) Lines() []*Line { return l.lines }

// A Clock times the methods on one thread, which begin and end in nested order. A nil one times nothing.
type Clock struct {
	log  *Log
	open *Span
}

// NewClock returns one that writes to the log.
func (l *Log) NewClock() *Clock { return &Clock{log: l} }

// Fork returns a clock for another thread, whose methods count as called by the one that is open.
func (c *Clock) Fork() *Clock { return new(*c) }

// A Span is one call of a method.
type Span struct {
	clock  *Clock
	caller *Span
	line   *Line
	start  time.Time
	called time.Duration // in other methods
}

// Begin starts a call. End it before the one round it.
func (c *Clock) Begin(m *Method, size int) *Span {
	if m.Visit(); c == nil {
		return nil
	}
	c.log.lock.Lock()
	defer c.log.lock.Unlock()
	at := slices.IndexFunc(c.log.lines, func(line *Line) bool { return line.Method == m })
	if at < 0 {
		at, c.log.lines = len(c.log.lines), append(c.log.lines, &Line{Method: m})
	}
	line := c.log.lines[at]
	if k, isKnown := slices.BinarySearchFunc(line.Sizes, size, func(a, b int) int { return b - a }); !isKnown {
		line.Sizes = slices.Insert(line.Sizes, k, size)
	}
	line.Calls++
	c.open = &Span{clock: c, caller: c.open, line: line, start: time.Now()}
	return c.open
}

// End does nothing for nil.
func (s *Span) End() {
	if s == nil {
		return
	}
	took := time.Since(s.start)
	s.clock.log.lock.Lock()
	defer s.clock.log.lock.Unlock()
	s.line.Time += max(0, took-s.called) // callees on several threads may add up to more
	if s.clock.open = s.caller; s.caller != nil {
		s.caller.called += took
	}
}
