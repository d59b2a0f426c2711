// Package reader reads matrices, polynomials and elements from text. Like every reader here, it stops the job on an error.
//
// The text comes from package source. Package format finds the cells in it, and package entry reads each into the field.
package reader

import (
	"errors"
	"io"

	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/text/entry"
	"github.com/popov/popov/internal/text/format"
	"github.com/popov/popov/internal/text/numeral"
	"github.com/popov/popov/internal/text/source"
)

// A Reading is a matrix, with what its text said besides.
type Reading struct {
	entry.Matrix
	// Variable and Generator are their names in the text or the options, or "".
	Variable, Generator string
	Notes               []source.Note
}

// FromText reads the one matrix of a text. If that fails, the text may still be a transcript that shows one matrix.
func FromText(f *numeral.Field, text *source.Text, want entry.Want) Reading {
	reading, err := job.Try(func() Reading { return fromPlainText(f, text, want) })
	if errors.Is(err, source.ErrSyntax) {
		if turns := format.Turns(text); turns != nil {
			return fromTranscript(f, turns, want&^entry.MayBeSparse, err)
		}
	}
	return job.Must(reading, err)
}

// fromPlainText reads a text again if it was wrong to take it for sparse, or to find the line of a repeated entry.
func fromPlainText(f *numeral.Field, text *source.Text, want entry.Want) Reading {
	for watched := []int(nil); ; {
		c := entry.NewCollector(entry.NewParser(text, f), want)
		c.Watched = watched
		m, err := job.Try(func() entry.Matrix {
			format.Read(c)
			return c.Finish()
		})
		if errors.Is(err, entry.ErrNotSparse) {
			want &^= entry.MayBeSparse
		} else if job.Require(err); c.Repeated() != nil {
			watched = c.Repeated()
		} else {
			reading := Reading{Matrix: m, Notes: text.Notes}
			reading.Variable, reading.Generator = c.Names()
			return reading
		}
	}
}

// Matrix reads all of r, and gives the notes to the options.
func Matrix(f *arith.Field, r io.Reader, options *source.Options, want entry.Want) entry.Matrix {
	reading := FromText(numeral.Of(f), source.Open(r, options).Rest(nil), want)
	for _, note := range reading.Notes {
		if options.OnNote != nil {
			(*options.OnNote)(note.String())
		}
	}
	return reading.Matrix
}
