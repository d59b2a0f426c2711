// Package source holds a text that is being read, and reports on its lines.
//
// Every piece that the grammars pass around is a slice of the text, with its capacity uncut. That is how a piece finds its line.
package source

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/run/memory"
)

// The causes of errors.
var (
	ErrSyntax = errors.New("unreadable matrix")
	ErrLimit  = memory.ErrLimit
)

// Text is the text of one matrix. Its failures stop the job.
type Text struct {
	*Options
	All   []byte
	Notes []Note
	// LinesBefore is the number of lines that came before All, in a stream.
	LinesBefore int

	place []byte // being read
}

// A Note says which of two fair readings was taken, and how to settle it.
type Note struct {
	Line int
	Text string
}

func (n Note) String() string { return fmt.Sprintf("line %d: %s", n.Line, n.Text) }

// At records the piece that a failure or a note would be about.
func (t *Text) At(piece []byte) {
	if cap(piece) > 0 {
		t.place = piece
	}
}

// From returns the text from the start of piece on.
func (t *Text) From(piece []byte) []byte { return t.All[t.offset(piece):] }

// After returns the text that follows piece.
func (t *Text) After(piece []byte) []byte { return t.From(piece)[len(piece):] }

func (t *Text) offset(piece []byte) int { return max(0, min(len(t.All), cap(t.All)-cap(piece))) }

func (t *Text) line() int {
	if t.place == nil {
		return t.LinesBefore + 1
	}
	return t.LinesBefore + 1 + bytes.Count(t.All[:t.offset(t.place)], []byte("\n"))
}

// FailWith stops with an error that wraps cause.
func (t *Text) FailWith(cause error, format string, args ...any) {
	job.Failf("line %d: %w: %s", t.line(), cause, fmt.Sprintf(format, args...))
}

// Fail stops with ErrSyntax.
func (t *Text) Fail(format string, args ...any) { t.FailWith(ErrSyntax, format, args...) }

// FailAt is At, then Fail.
func (t *Text) FailAt(piece []byte, format string, args ...any) {
	t.At(piece)
	t.Fail(format, args...)
}

// Note adds a note about piece, unless it is a repeat or there are already more than anyone would read.
func (t *Text) Note(piece []byte, format string, args ...any) {
	const most = 10
	text := fmt.Sprintf(format, args...)
	if len(t.Notes) < most && !slices.ContainsFunc(t.Notes, func(n Note) bool { return n.Text == text }) {
		t.At(piece)
		t.Notes = append(t.Notes, Note{t.line(), text})
	}
}

// Shorten cuts a piece to a length that suits a message.
func Shorten(piece []byte) string {
	const longest = 40
	if len(piece) > longest {
		return string(bytes.ToValidUTF8(piece[:longest], nil)) + "…"
	}
	return string(piece)
}

// Quote is Shorten in quotes.
func Quote(piece []byte) string { return strconv.Quote(Shorten(piece)) }
