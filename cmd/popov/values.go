package main

import (
	"context"

	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/storage/view"
	"github.com/popov/popov/internal/text/export"
	"github.com/popov/popov/internal/text/numeral"
	"github.com/popov/popov/internal/text/reader"
	"github.com/popov/popov/internal/text/source"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/matrix/sparse"
	"github.com/popov/popov/polymatrix"
	"github.com/popov/popov/ring"
)

// The command computes on the one element type that serves every field, and so is compiled once.
type (
	element      = arith.Element
	dense        = matrix.Dense[element]
	polyMatrix   = polymatrix.Matrix[element]
	sparseMatrix = sparse.Matrix[element]
	polynomial   = ring.Poly[element]
)

// An input is a matrix that was read. Its operation may add remarks for the user.
type input struct {
	reader.Reading
	text       source.Text // before it was read
	numerals   *numeral.Field
	field      *arith.Field
	parameters []string // that the entries added to --field
	second     *input   // the B of a command that has two matrices
	remarks    []string
	// graphFormat is one in which a text that does not suit the command would be a graph, or "".
	graphFormat string
}

func (in *input) dense() *dense {
	if in.Sparse.Pattern != nil {
		return contents.NewDense[dense](in.field, in.field.DenseOf(in.Sparse))
	}
	return contents.NewDense[dense](in.field, in.Constants)
}

// sparse returns the matrix if it was read as sparse, or was written in full but is large and has few entries. Else it is nil.
// Package sparse goes on to choose its method.
func (in *input) sparse(ctx context.Context) *sparseMatrix {
	const fewestCells, share = 1 << 16, 50
	entries, cells := in.Sparse, in.Constants.Rows*in.Constants.Cols
	if cells >= fewestCells {
		entries, _ = in.field.In(ctx).SparseOf(in.Constants, cells/share)
	}
	if entries.Pattern == nil || job.SettingsOf(ctx).AsPublished {
		return nil
	}
	return contents.NewSparse[sparseMatrix](in.field, entries)
}

func (in *input) polyMatrix() *polyMatrix {
	if in.IsConstant {
		return job.Must(polymatrix.FromCoeffs(in.dense()))
	}
	return contents.NewPolyMatrix[polyMatrix](in.field, in.Polys)
}

func (in *input) value() export.Matrix {
	if a := in.Sparse; a.Pattern != nil {
		return export.Matrix{Rows: a.Rows, Cols: a.Cols, IsConstant: true, At: a.At, Sparse: a}
	} else if in.IsConstant {
		return denseValue(in.dense())
	}
	return polyMatrixValue(in.polyMatrix())
}

// The functions below take the two results of a library call, and give those of an operation.

func ofPolynomial(p polynomial, err error) (export.Value, error) {
	return export.Polynomial(contents.Coeffs(p)), err
}

func ofCount(n int, err error) (export.Value, error) { return export.Count(n), err }

func ofDense(a *dense, err error) (export.Value, error) { return denseValue(a), err }

func ofPolyMatrix(a *polyMatrix, err error) (export.Value, error) { return polyMatrixValue(a), err }

func denseValue[E any](a *matrix.Dense[E]) export.Matrix {
	f, entries := contents.OpenDense(a).Field(), contents.OpenDense(a).Entries()
	return export.Matrix{Rows: entries.Rows, Cols: entries.Cols, IsConstant: true, At: func(i, j int) view.Vec { return f.Trim(entries.At(i, j)) }}
}

func polyMatrixValue(a *polyMatrix) export.Matrix {
	entries := contents.Open(a).Entries()
	return export.Matrix{Rows: entries.Rows, Cols: entries.Cols, At: entries.At}
}
