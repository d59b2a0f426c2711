package main

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/popov/popov/det"
	"github.com/popov/popov/internal/block/ints"
	"github.com/popov/popov/internal/block/view"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/text/export"
	"github.com/popov/popov/internal/text/source"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/normalform"
	"github.com/popov/popov/polymatrix"
)

// An operation computes a command's result. It may also fail by stopping the job. Those of a stream run concurrently.
type operation = func(ctx context.Context, r *request, in *input) (export.Value, error)

func convert(_ context.Context, _ *request, in *input) (export.Value, error) {
	if in.IsConstant {
		return ofDense(in.dense(), nil)
	}
	return ofPolyMatrix(in.polyMatrix(), nil)
}

func charPoly(ctx context.Context, _ *request, in *input) (export.Value, error) {
	return ofPolynomial(det.CharPoly(ctx, in.dense()))
}

func minPoly(ctx context.Context, _ *request, in *input) (export.Value, error) {
	return ofPolynomial(det.MinPoly(ctx, in.dense()))
}

func determinant(ctx context.Context, _ *request, in *input) (export.Value, error) {
	if !in.IsConstant {
		return ofPolynomial(det.Determinant(ctx, in.polyMatrix()))
	}
	value, err := matrix.Determinant(ctx, in.dense())
	return export.Scalar(in.field.Trim(view.Vec(value))), err
}

func rank(ctx context.Context, _ *request, in *input) (export.Value, error) {
	if in.IsConstant {
		return ofCount(matrix.Rank(ctx, in.dense()))
	}
	return ofCount(polymatrix.Rank(ctx, in.polyMatrix()))
}

func solve(ctx context.Context, r *request, in *input) (export.Value, error) {
	a, b := in.dense(), r.second
	if r.left {
		r.weighResult(b.Rows(), a.Rows())
		return ofDense(matrix.SolveLeft(ctx, a, b))
	}
	r.weighResult(a.Cols(), b.Cols())
	return ofDense(matrix.SolveRight(ctx, a, b))
}

func inverse(ctx context.Context, _ *request, in *input) (export.Value, error) {
	return ofDense(matrix.Inverse(ctx, in.dense()))
}

func reducedEchelon(ctx context.Context, _ *request, in *input) (export.Value, error) {
	return ofDense(matrix.ReducedEchelon(ctx, in.dense()))
}

// kernel needs no polynomials for a constant matrix and no shift. Its Popov basis is that of LeftKernel, with 1 for -1.
func kernel(ctx context.Context, r *request, in *input) (export.Value, error) {
	if !in.IsConstant || r.shift != nil {
		a := in.polyMatrix()
		if r.right {
			a = a.Transpose()
		}
		r.weighBasis(float64(a.Rows()) * float64(a.Rows()))
		basis, err := normalform.KernelBasis(ctx, a, r.shift)
		if err == nil && r.right {
			basis = basis.Transpose()
		}
		return ofPolyMatrix(basis, err)
	}
	a, find := in.dense(), matrix.LeftKernel[element]
	length, conditions := a.Rows(), a.Cols()
	if r.right {
		find, length, conditions = matrix.RightKernel[element], conditions, length
	}
	r.weighResult(max(length-conditions, 0), length)
	basis, err := find(ctx, a)
	if err != nil {
		return nil, err
	}
	return ofDense(basis.Neg(), nil)
}

func approximant(ctx context.Context, r *request, in *input) (export.Value, error) {
	a, orders := in.polyMatrix(), float64(ints.Sum(r.orders))
	if len(r.orders) == 1 {
		orders *= float64(min(a.Rows(), a.Cols()))
	}
	r.weighBasis(float64(a.Rows()) * (float64(a.Rows()) + orders))
	return ofPolyMatrix(normalform.ApproximantBasis(ctx, a, r.orders, r.shift))
}

func form(ctx context.Context, r *request, in *input) (export.Value, error) {
	a := in.polyMatrix()
	r.weighBasis(float64(a.Cols()) * float64(a.Cols()))
	isNoInteger := func(p view.Vec) bool { return p.Len() > 1 || p.Len() == 1 && strings.Contains(r.field.Number(p), "/") }
	if r.field.P == nil && len(in.Polys.Data) > 0 && !slices.ContainsFunc(in.Polys.Data, isNoInteger) {
		in.remarks = append(in.remarks, "the entries are integers, but this form is over QQ[x], where every nonzero constant is a unit; "+
			"popov has no Hermite or Smith form over the integers")
	}
	var result, left, right *polyMatrix
	var options []normalform.Option[element]
	if r.transform {
		r.weighBasis(float64(a.Rows()) * float64(a.Rows()))
		options = append(options, normalform.WithTransform(&left))
	}
	var err error
	switch {
	case r.kind == "popov":
		result, err = normalform.Popov(ctx, a, r.shift, options...)
	case r.kind == "weak-popov":
		result, err = normalform.WeakPopov(ctx, a, r.shift, options...)
	case r.kind == "hermite":
		result, err = normalform.Hermite(ctx, a, options...)
	case r.transform:
		result, left, right, err = normalform.SmithWithMultipliers(ctx, a)
	default:
		result, err = normalform.Smith(ctx, a)
	}
	if !r.transform {
		return ofPolyMatrix(result, err)
	}
	record := export.Record{{Name: "form", Value: polyMatrixValue(result)}, {Name: "transform", Value: polyMatrixValue(left)}}
	if right != nil {
		record = append(record, export.Member{Name: "right", Value: polyMatrixValue(right)})
	}
	return record, err
}

// weighBasis takes about the fewest coefficients that a command builds. A thin matrix has a large basis, and running out of memory cannot be caught.
func (r *request) weighBasis(coefficients float64) {
	if coefficients > float64(r.options.Coefficients) {
		job.Failf("%w: this needs a basis of %.3g coefficients, and the coefficients limit is %d", matrix.ErrLimit, coefficients, r.options.Coefficients)
	}
	r.weigh(coefficients*(r.field.ElementBytes()+source.PolynomialBytes), "the basis")
}

// weighResult is the same for a constant matrix.
func (r *request) weighResult(rows, cols int) {
	if r.options.CountsConstants {
		r.weighBasis(float64(rows) * float64(cols))
	}
	r.weigh(float64(rows)*float64(cols)*r.field.ElementBytes(), fmt.Sprintf("a result of %d×%d", rows, cols))
}

func (r *request) weigh(bytes float64, what string) {
	if shortage := source.Shortage(&r.options, bytes, r.copies); shortage != "" {
		job.Failf("%w: %s %s", matrix.ErrLimit, what, shortage)
	}
}
