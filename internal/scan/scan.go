// Package scan reads a matrix from text, in whichever format it finds. docs/formats.md describes them.
//
// It first finds the layout, which gives the text of each entry, and hands those to a sink.
package scan

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/job"
	"github.com/popov/popov/internal/strided"
)

// The causes of errors.
var (
	ErrSyntax = errors.New("unreadable matrix")
	ErrLimit  = errors.New("limit exceeded")
)

// Limits has the fields of matrix.Limits.
type Limits struct{ Bytes, Dimension, Coefficients, Degree, Digits, Exponent, Nesting int }

// Options adjust a reading.
type Options struct {
	Limits
	// Square settles a doubt in favour of the reading that gives a square matrix.
	Square bool
}

// DefaultLimits are well above real use.
var DefaultLimits = Limits{
	Bytes: 1<<31 - 2, Dimension: 1 << 17, Coefficients: 1 << 28, Degree: 1 << 24, Digits: 100_000, Exponent: 10_000, Nesting: 100,
}

// A sink collects entries, in the order of the file.
type sink interface {
	// reserve hints at how many entries will come.
	reserve(count int)
	// add takes an entry.
	add(text []byte)
	// addCoefficients takes an entry as its coefficients, from degree 0 up.
	addCoefficients(texts [][]byte)
	// lastIsZero reports whether the last entry is zero.
	lastIsZero() bool
}

// A layout says where the entries go.
type layout struct {
	rows, cols int
	// places has the row-major position of each entry. If it is nil, they came row by row.
	places []int
	// mirror, if not zero, is the sign with which each entry is repeated across the diagonal.
	mirror int
}

// A scanner holds the whole text. Every piece that it passes around is a slice of it, which is how errors find their line.
type scanner struct {
	Options
	text      []byte
	fieldName string
	sink      sink
	place     []byte // being read
	// decimalComma says that a comma inside an entry is a decimal point.
	decimalComma bool
}

// Constants reads a matrix over f.
func Constants[E any](f field.Field[E], r io.Reader, options Options) (strided.Block[E], error) {
	return job.Run(context.Background(), func() strided.Block[E] {
		s := newScanner(r, f.String(), options)
		entries := &constantSink[E]{parser: newParser(s, f)}
		s.sink = entries
		l := s.matrix()
		return arrange(l, entries.values, f.Zero(), f.Neg)
	})
}

// Polynomials reads a matrix over f[x]. Its entries have no zeros at the top.
func Polynomials[E any](f field.Field[E], r io.Reader, options Options) (strided.Block[[]E], error) {
	return job.Run(context.Background(), func() strided.Block[[]E] {
		s := newScanner(r, f.String(), options)
		entries := &polynomialSink[E]{parser: newParser(s, f)}
		s.sink = entries
		l := s.matrix()
		return arrange(l, entries.expand(), nil, func(p []E) []E { return entries.SubPolys(nil, p) })
	})
}

func newScanner(r io.Reader, fieldName string, options Options) *scanner {
	s := &scanner{Options: options, fieldName: fieldName}
	s.load(r)
	return s
}

func arrange[T any](l layout, values []T, zero T, negate func(T) T) strided.Block[T] {
	if l.places == nil && len(values) == l.rows*l.cols {
		return strided.Over(values, l.rows, l.cols)
	}
	a := strided.Make[T](l.rows, l.cols)
	strided.Fill(a.Data, zero)
	for k, at := range l.places {
		i, j, x := at/l.cols, at%l.cols, values[k]
		if a.Put(i, j, x); l.mirror < 0 {
			x = negate(x)
		}
		if l.mirror != 0 && i != j {
			a.Put(j, i, x)
		}
	}
	return a
}

// at records the piece of the text that a failure would be about.
func (s *scanner) at(piece []byte) {
	if cap(piece) > 0 {
		s.place = piece
	}
}

func (s *scanner) offset(piece []byte) int { return min(len(s.text), cap(s.text)-cap(piece)) }

func (s *scanner) failWith(cause error, format string, args ...any) {
	line := 1
	if s.place != nil {
		line += bytes.Count(s.text[:s.offset(s.place)], []byte("\n"))
	}
	job.Failf("line %d: %w: %s", line, cause, fmt.Sprintf(format, args...))
}

func (s *scanner) fail(format string, args ...any) { s.failWith(ErrSyntax, format, args...) }

// limit fails if a quantity is above the limit of that name.
func (s *scanner) limit(name string, value, limit int) {
	if value > limit {
		s.failWith(ErrLimit, "the %s limit is %d", name, limit)
	}
}

func (s *scanner) checkShape(rows, cols int) {
	s.limit("dimension", max(rows, cols), s.Dimension)
	if cols > 0 && rows > s.Coefficients/cols {
		s.failWith(ErrLimit, "the coefficients limit is %d, and the matrix is %d×%d", s.Coefficients, rows, cols)
	}
}

// quote shortens a piece of the text for a message.
func quote(piece []byte) string {
	const longest = 40
	if len(piece) > longest {
		return fmt.Sprintf("%q", string(piece[:longest])+"…")
	}
	return fmt.Sprintf("%q", piece)
}

// Option changes the options.
type Option func(*Options)

// Apply returns the defaults with the options applied.
func Apply[O ~func(*Options)](options []O) Options {
	all := Options{Limits: DefaultLimits}
	for _, option := range options {
		option(&all)
	}
	return all
}
