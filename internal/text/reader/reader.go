// Package reader reads a matrix from text, in whichever format it finds. docs/formats.md describes them.
//
// It first finds the layout, which gives the text of each entry, and hands those to a sink.
package reader

import (
	"bytes"
	"errors"
	"fmt"
	"io"

	"github.com/popov/popov/internal/block"
	"github.com/popov/popov/internal/block/strided"
	"github.com/popov/popov/internal/block/view"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/scan"
)

// The causes of errors.
var (
	ErrSyntax = errors.New("unreadable matrix")
	ErrLimit  = errors.New("limit exceeded")
)

// The settings of a reading.
type (
	Options = scan.Options
	Limits  = scan.Limits
)

// DefaultLimits are well above real use.
var DefaultLimits = Limits{
	Bytes: 1<<31 - 2, Dimension: 1 << 17, Coefficients: 1 << 28, Degree: 1 << 24, Digits: 100_000, Exponent: 10_000, Nesting: 100,
}

// ForMarshalled returns the options for reading back text that the library wrote. No limit is
// below the length of the text, so that a large value reads back and a short text stays cheap.
func ForMarshalled(text []byte) Options {
	limits := DefaultLimits
	for _, limit := range []*int{&limits.Bytes, &limits.Dimension, &limits.Coefficients, &limits.Degree, &limits.Digits, &limits.Exponent} {
		*limit = max(*limit, len(text))
	}
	return Options{Limits: limits, Variable: "x"}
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

// Constants reads a matrix over f. Like every reader here, it stops the job on an error.
func Constants[E any](f *block.Field, r io.Reader, options Options) view.Block {
	p := newParser[E](newScanner(r, f.Name, options), f)
	entries := &constantSink[E]{p: p}
	p.sink = entries
	l := p.matrix()
	return block.Take(p.working, arrange(l, entries.values, p.f.Zero(), p.f.Neg).Data).Block(l.rows, l.cols)
}

// Polynomials reads a matrix over f[x]. Its entries have no zeros at the top.
func Polynomials[E any](f *block.Field, r io.Reader, options Options) view.Polys {
	p := newParser[E](newScanner(r, f.Name, options), f)
	entries := &polynomialSink[E]{p: p}
	p.sink = entries
	l := p.matrix()
	return arrange(l, entries.expand(), view.Vec{}, f.Negated)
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
