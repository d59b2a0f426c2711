package contents

import (
	"errors"
	"fmt"
	"math"

	"github.com/popov/popov/internal/run/job"
)

// The causes of errors that package matrix exports.
var (
	ErrShape     = errors.New("mismatched shape")
	ErrNotSquare = errors.New("not square")
	ErrSingular  = errors.New("singular")
)

// Shape is the dimensions of a matrix. Its Require methods stop the job with the error that a user should see.
type Shape struct{ Rows, Cols int }

func (s Shape) String() string { return fmt.Sprintf("%d×%d", s.Rows, s.Cols) }

// IsValid reports whether a matrix can have this shape.
func (s Shape) IsValid() bool {
	return s.Rows >= 0 && s.Cols >= 0 && (s.Cols == 0 || s.Rows <= math.MaxInt/s.Cols)
}

// RequireValid requires IsValid.
func (s Shape) RequireValid() {
	if !s.IsValid() {
		job.Failf("%w: there is no %s matrix", ErrShape, s)
	}
}

// RequireEntries requires that so many entries fill the shape.
func (s Shape) RequireEntries(count int) {
	if !s.IsValid() || s.Rows*s.Cols != count {
		job.Failf("%w: %d entries do not make a %s matrix", ErrShape, count, s)
	}
}

// RequireSquare requires as many rows as columns.
func (s Shape) RequireSquare() {
	if s.Rows != s.Cols {
		job.Failf("the matrix is %w: it is %s", ErrNotSquare, s)
	}
}

// RequireFit requires that the shapes s and t suit an operation.
func (s Shape) RequireFit(t Shape, suits bool, operation string) {
	if !suits {
		job.Failf("%w: cannot %s a %s and a %s matrix", ErrShape, operation, s, t)
	}
}

// RequireIndependent requires that the rank is the number of rows.
func (s Shape) RequireIndependent(what string, rank int) {
	if rank < s.Rows {
		job.Failf("the %s is %w: it has %d rows and rank %d", what, ErrSingular, s.Rows, rank)
	}
}

// Place names entry number at, counted row by row.
func (s Shape) Place(at int) string { return fmt.Sprintf("entry (%d, %d)", at/s.Cols, at%s.Cols) }

// ShapeOf returns the shape of a list of rows, and requires that they have one length.
func ShapeOf[T any](rows [][]T) Shape {
	s := Shape{Rows: len(rows)}
	for i, row := range rows {
		if s.Cols = len(rows[0]); len(row) != s.Cols {
			job.Failf("%w: row %d has %d entries, but row 0 has %d", ErrShape, i, len(row), s.Cols)
		}
	}
	return s
}

// RequireRow requires that there is a row i.
func (s Shape) RequireRow(i int) {
	if uint(i) >= uint(s.Rows) {
		job.Failf("row %d is outside a %s matrix", i, s)
	}
}

// RequireColumn requires that there is a column j.
func (s Shape) RequireColumn(j int) {
	if uint(j) >= uint(s.Cols) {
		job.Failf("column %d is outside a %s matrix", j, s)
	}
}
