package reader

import (
	"cmp"
	"errors"
	"slices"

	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/text/entry"
	"github.com/popov/popov/internal/text/format"
	"github.com/popov/popov/internal/text/numeral"
	"github.com/popov/popov/internal/text/source"
)

// fromTranscript reads the matrix that a session typed, printed, or both. All that it printed must be that matrix.
// A command that holds none is skipped only if the matrix comes after it, since it may have changed one before it.
// If there is no matrix at all, the job stops with the given error.
func fromTranscript(f *numeral.Field, turns []format.Turn, want entry.Want, noMatrix error) Reading {
	var found *Reading
	var notes []source.Note
	var pending error // of a command since the last matrix
	for k := range turns {
		turn := &turns[k]
		reading, err := job.Try(func() Reading { return fromPlainText(f, &turn.Text, want) })
		switch {
		case err == nil && found != nil && (turn.IsCommand || !areEqual(f, found.Matrix, reading.Matrix)):
			turn.FailAt(turn.All, "there is more than one matrix")
		case err == nil:
			found, pending = &reading, nil
		case !turn.IsCommand || !errors.Is(err, source.ErrSyntax):
			job.Fail(err)
		case turn.HasBrackets():
			turn.Note(turn.All, "this command is skipped, and the matrix is read from what follows it (%v)", err)
			pending = err
		case !turn.OnlyShows():
			pending = cmp.Or(pending, noMatrix)
		}
		notes = append(notes, turn.Notes...)
	}
	if job.Require(pending); found == nil {
		job.Fail(noMatrix)
	}
	found.Notes = notes
	return *found
}

func areEqual(f *numeral.Field, a, b entry.Matrix) bool {
	return a.IsConstant == b.IsConstant && f.EqualBlocks(a.Constants, b.Constants) &&
		a.Polys.Rows == b.Polys.Rows && slices.EqualFunc(a.Polys.Data, b.Polys.Data, f.Equal)
}
