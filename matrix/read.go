package matrix

import (
	"cmp"
	"io"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/storage/view"
	"github.com/popov/popov/internal/text/entry"
	"github.com/popov/popov/internal/text/reader"
	"github.com/popov/popov/internal/text/source"
)

// The causes of errors in reading. A field adds its own, for a number that is no element of it.
// ErrLimit is also the cause when any work of the library would run out of memory.
var (
	ErrSyntax = source.ErrSyntax
	ErrLimit  = source.ErrLimit
)

// Read reads a matrix over f, in any of the formats of docs/formats.md: Matrix Market, SMS, graph6,
// plain rows, CSV, JSON, or as the usual systems print one. The text may be compressed by gzip.
//
// Decimals are exact. Text that is not understood, or has lost information, gives an error with its line.
// Text with two fair readings gives an error or a note; see [WithNotes].
//
// For text from strangers, set [WithLimits] and [WithMemory].
func Read[E any](f field.Field[E], r io.Reader, options ...ReadOption) (*Dense[E], error) {
	return build(f, func(f *arith.Field) view.Block {
		return reader.Matrix(f, r, source.Apply(options...), entry.Constants).Constants
	})
}

// ReadOption adjusts [Read], and the Read of package polymatrix.
type ReadOption func(*source.Options)

// WithNotes has report called, before a successful Read returns, for each doubt that it settled by itself: "line 1: the first
// row is read as entries, but may be column numbers; pass --labels none or top". To refuse all doubt, treat a note as an error.
//
// Notes and errors name the flags of the command. --format, --labels, --variable and --generator are the options of those names here.
func WithNotes(report func(note string)) ReadOption {
	return func(o *source.Options) {
		if o.OnNote = nil; report != nil {
			o.OnNote = &report
		}
	}
}

// WithFormat reads the text in one format of docs/formats.md, such as "csv", and in no other.
func WithFormat(name string) ReadOption { return func(o *source.Options) { o.Format = name } }

// WithLabels says whether the first row and the first column of a table are labels.
func WithLabels(firstRow, firstColumn bool) ReadOption {
	name := map[[2]bool]string{{false, false}: "none", {true, false}: "top", {false, true}: "left", {true, true}: "both"}[[2]bool{firstRow, firstColumn}]
	return func(o *source.Options) { o.Labels = name }
}

// WithVariable names the variable. No other name is then taken for it, and if it is x, then x2 is x^2, as in Singular.
func WithVariable(name string) ReadOption { return func(o *source.Options) { o.Variable = name } }

// WithGenerator names the root of the modulus of a built-in GF(2^k) or extension.
func WithGenerator(name string) ReadOption { return func(o *source.Options) { o.Generator = name } }

// AssumeSquare settles doubts, such as whether a first row 0, 1, 2 is one of labels,
// in favour of the reading that gives a square matrix. Other matrices are still read.
func AssumeSquare() ReadOption { return func(o *source.Options) { o.Square = true } }

// WithMemory refuses a matrix unless twice the storage that its field needs is within so many bytes, and a text
// that is not. By default, a matrix is refused only if the process cannot get the memory for it.
func WithMemory(bytes int64) ReadOption {
	return func(o *source.Options) { o.Memory, o.Copies = bytes, 2 }
}

// Limits bound what a reader accepts, so that a short file cannot ask for all of memory.
type Limits struct {
	Bytes        int // of text, once it is unpacked
	Dimension    int // rows, or columns
	Coefficients int // in the whole matrix; a constant entry is one
	Degree       int // of an entry
	Digits       int // of a number
	Exponent     int // of ten, or of anything else but the variable and an element of a finite field
	Nesting      int // of parentheses
}

// DefaultLimits returns the limits that apply without [WithLimits].
// Until that sets Coefficients, though, only [WithMemory] and Dimension bound a constant matrix.
func DefaultLimits() Limits { return Limits(source.DefaultLimits) }

// WithLimits replaces the limits. One that is zero keeps its default.
func WithLimits(limits Limits) ReadOption {
	usual := source.DefaultLimits
	return func(o *source.Options) {
		o.CountsConstants = limits.Coefficients != 0
		o.Limits = source.Limits{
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
