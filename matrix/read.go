package matrix

import (
	"cmp"
	"io"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/block"
	"github.com/popov/popov/internal/block/view"
	"github.com/popov/popov/internal/text/reader"
)

// The causes of errors in reading. A field adds its own, for a number that is no element of it.
var (
	ErrSyntax = reader.ErrSyntax
	ErrLimit  = reader.ErrLimit
)

// Read reads a matrix over f, in any of the formats of docs/formats.md: Matrix Market,
// SMS, LinBox's dense format, plain rows, CSV, JSON, or as the usual systems print one.
//
// Decimals are exact. Text that is ambiguous, or has lost information, gives an error with its line.
func Read[E any](f field.Field[E], r io.Reader, options ...ReadOption) (*Dense[E], error) {
	return build(f, func(f *block.Field) view.Block { return reader.Constants[E](f, r, reader.Apply(options)) })
}

// ReadOption adjusts [Read], and the Read of package polymatrix.
type ReadOption reader.Option

// AssumeSquare settles doubts, such as whether a first row 0, 1, 2 is one of labels,
// in favour of the reading that gives a square matrix. Other matrices are still read.
func AssumeSquare() ReadOption { return func(o *reader.Options) { o.Square = true } }

// Limits bound what a reader accepts, so that a short file cannot ask for all of memory.
type Limits struct {
	Bytes        int // of text
	Dimension    int // rows, or columns
	Coefficients int // in the whole matrix; a constant entry is one
	Degree       int // of an entry
	Digits       int // of a number
	Exponent     int // of ten, or of anything else but the variable
	Nesting      int // of parentheses
}

// DefaultLimits returns the limits that apply without [WithLimits].
func DefaultLimits() Limits { return Limits(reader.DefaultLimits) }

// WithLimits replaces the limits. One that is zero keeps its default.
func WithLimits(limits Limits) ReadOption {
	usual := reader.DefaultLimits
	return func(o *reader.Options) {
		o.Limits = reader.Limits{
			Bytes:        cmp.Or(limits.Bytes, usual.Bytes),
			Dimension:    cmp.Or(limits.Dimension, usual.Dimension),
			Coefficients: cmp.Or(limits.Coefficients, usual.Coefficients),
			Degree:       cmp.Or(limits.Degree, usual.Degree),
			Digits:       cmp.Or(limits.Digits, usual.Digits),
			Exponent:     cmp.Or(limits.Exponent, usual.Exponent),
			Nesting:      cmp.Or(limits.Nesting, usual.Nesting),
		}
	}
}
