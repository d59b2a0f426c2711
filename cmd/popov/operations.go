package main

import (
	"cmp"
	"context"
	"fmt"

	"github.com/popov/popov/det"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/storage/view"
	"github.com/popov/popov/internal/text/export"
	"github.com/popov/popov/internal/text/source"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/matrix/sparse"
	"github.com/popov/popov/normalform"
	"github.com/popov/popov/polymatrix"
)

// An operation computes a command's result. It may also fail by stopping the job. Those of a stream run concurrently.
type operation = func(ctx context.Context, r *request, in *input) (export.Value, error)

func convert(_ context.Context, r *request, in *input) (export.Value, error) {
	if r.transpose && in.Sparse.Pattern != nil {
		in.Sparse = in.field.SparseTransposed(in.Sparse)
		return in.value(), nil
	}
	a := in.value()
	if at := a.At; r.transpose {
		a.Rows, a.Cols, a.At = a.Cols, a.Rows, func(i, j int) view.Vec { return at(j, i) }
	}
	return a, nil
}

// product gives the result the names that either factor has.
func product(ctx context.Context, _ *request, in *input) (export.Value, error) {
	b := in.second
	if in.Variable != "" && b.Variable != "" && in.Variable != b.Variable {
		return nil, fmt.Errorf("there are two variables: A has %s, and B has %s", in.Variable, b.Variable)
	}
	in.Variable, in.Generator = cmp.Or(in.Variable, b.Variable), cmp.Or(in.Generator, b.Generator)
	if !in.IsConstant || !b.IsConstant {
		return ofPolyMatrix(polymatrix.UnbalancedMultiplication(ctx, in.polyMatrix(), b.polyMatrix()))
	}
	f := in.field.In(ctx)
	if in.Sparse.Pattern != nil {
		return ofDense(contents.NewSparse[sparseMatrix](f, in.Sparse).Mul(b.dense()), nil)
	}
	f.Expect(f.ProductCost(in.Constants.Rows, in.Constants.Cols, b.Shape().Cols))
	return ofDense(contents.NewDense[dense](f, in.Constants).Mul(b.dense()), nil)
}

func charPoly(ctx context.Context, _ *request, in *input) (export.Value, error) {
	if a := in.sparse(ctx); a != nil {
		return ofPolynomial(sparse.CharPoly(ctx, a))
	}
	return ofPolynomial(det.CharPoly(ctx, in.dense()))
}

func minPoly(ctx context.Context, _ *request, in *input) (export.Value, error) {
	if a := in.sparse(ctx); a != nil {
		return ofPolynomial(sparse.MinPoly(ctx, a))
	}
	return ofPolynomial(det.MinPoly(ctx, in.dense()))
}

func determinant(ctx context.Context, r *request, in *input) (export.Value, error) {
	if !in.IsConstant {
		return ofPolynomial(det.Determinant(ctx, in.polyMatrix()))
	}
	if r.method == paperMethod { // as a polynomial matrix of degree 0
		d := job.Must(det.Determinant(ctx, job.Must(polymatrix.FromCoeffs(in.dense()))))
		return export.Scalar(in.field.Trim(view.Vec(d.Coeff(0)))), nil
	}
	var value element
	if a := in.sparse(ctx); a != nil {
		value = job.Must(sparse.Determinant(ctx, a))
	} else {
		value = job.Must(matrix.Determinant(ctx, in.dense()))
	}
	return export.Scalar(in.field.Trim(view.Vec(value))), nil
}

func rank(ctx context.Context, _ *request, in *input) (export.Value, error) {
	if a := in.sparse(ctx); a != nil {
		return ofCount(sparse.Rank(ctx, a))
	} else if in.IsConstant {
		return ofCount(matrix.Rank(ctx, in.dense()))
	}
	return ofCount(polymatrix.Rank(ctx, in.polyMatrix()))
}

func solve(ctx context.Context, r *request, in *input) (export.Value, error) {
	b, solveDense, solveSparse := in.second.dense(), matrix.SolveRight[element], sparse.SolveRight[element]
	if r.left {
		r.weighResult(b.Rows(), in.Shape().Rows)
		solveDense, solveSparse = matrix.SolveLeft, sparse.SolveLeft
	} else {
		r.weighResult(in.Shape().Cols, b.Cols())
	}
	if a := in.sparse(ctx); a != nil {
		return ofDense(solveSparse(ctx, a, b))
	}
	return ofDense(solveDense(ctx, in.dense(), b))
}

func inverse(ctx context.Context, _ *request, in *input) (export.Value, error) {
	return ofDense(matrix.Inverse(ctx, in.dense()))
}

func reducedEchelon(ctx context.Context, r *request, in *input) (export.Value, error) {
	if r.transform {
		r.weighResult(in.Shape().Rows, in.Shape().Rows)
		return r.ofForm(matrix.ReducedEchelonWithTransform(ctx, in.dense()))
	}
	return ofDense(matrix.ReducedEchelon(ctx, in.dense()))
}

// kernel needs no polynomials for a constant matrix and no shift. Its Popov basis is that of LeftKernel, with 1 for -1.
func kernel(ctx context.Context, r *request, in *input) (export.Value, error) {
	if !in.IsConstant || r.shift != nil {
		a := in.polyMatrix()
		if r.right {
			a = a.Transpose()
		}
		r.weighBasis(max(a.Rows()-a.Cols(), 0), a.Rows())
		basis, err := normalform.KernelBasis(ctx, a, r.shift)
		if err == nil && r.right {
			basis = basis.Transpose()
		}
		return ofPolyMatrix(basis, err)
	}
	findDense, findSparse := matrix.LeftKernel[element], sparse.LeftKernel[element]
	length, conditions := in.Shape().Rows, in.Shape().Cols
	if r.right {
		findDense, findSparse, length, conditions = matrix.RightKernel, sparse.RightKernel, conditions, length
	}
	r.weighResult(max(length-conditions, 0), length)
	if a := in.sparse(ctx); a != nil {
		return ofDense(job.Must(findSparse(ctx, a)).Neg(), nil)
	}
	return ofDense(job.Must(findDense(ctx, in.dense())).Neg(), nil)
}

func approximant(ctx context.Context, r *request, in *input) (export.Value, error) {
	a := in.polyMatrix()
	r.weighBasis(a.Rows(), a.Rows())
	return ofPolyMatrix(normalform.ApproximantBasis(ctx, a, r.orders, r.shift))
}

// weighBasis refuses at once a polynomial result that surely cannot fit, as the basis for a thin matrix may not.
func (r *request) weighBasis(rows, cols int) {
	r.limitEntries(rows, cols)
	r.weigh(rows, cols, source.PolynomialBytes)
}

// weighResult is the same for a constant matrix.
func (r *request) weighResult(rows, cols int) {
	if r.options.CountsConstants {
		r.limitEntries(rows, cols)
	}
	r.weigh(rows, cols, r.field.ElementBytes())
}

func (r *request) limitEntries(rows, cols int) {
	if entries := float64(rows) * float64(cols); entries > float64(r.options.Coefficients) {
		job.Failf("%w: this needs a basis of %.3g coefficients, and the coefficients limit is %d", matrix.ErrLimit, entries, r.options.Coefficients)
	}
}

func (r *request) weigh(rows, cols int, entryBytes float64) {
	if shortage := source.Shortage(&r.options, float64(rows)*float64(cols)*entryBytes, 1); shortage != "" {
		job.Failf("%w: a result of %d×%d %s", matrix.ErrLimit, rows, cols, shortage)
	}
}
