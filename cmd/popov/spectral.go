package main

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"

	"github.com/popov/popov/det"
	"github.com/popov/popov/det/spectral"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/route"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/storage/view"
	"github.com/popov/popov/internal/text/export"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/matrix/sparse"
)

// factored lets an operation on polynomials heed --factor.
func factored(compute operation) operation {
	return func(ctx context.Context, r *request, in *input) (export.Value, error) {
		value, err := compute(ctx, r, in)
		if err != nil || !r.factor {
			return value, err
		}
		return productOf(in.field.In(ctx), export.Coefficients(value)), nil
	}
}

func productOf(f *arith.Field, p view.Vec) export.Product {
	product := export.Product{}
	if p.Len() == 0 {
		return export.Product{{Exponent: 1}}
	} else if lead := arith.Lead(p); !f.Equal(lead, f.One()) {
		product = export.Product{{Base: lead, Exponent: 1}}
	}
	return append(product, route.Factor(f, f.Monic(p))...)
}

func frobenius(ctx context.Context, r *request, in *input) (export.Value, error) {
	if r.transform {
		return r.ofForm(spectral.Frobenius(ctx, in.dense()))
	}
	var list export.List
	for _, factor := range in.invariantFactors(ctx) {
		list = append(list, export.Polynomial(contents.Coeffs(factor)))
	}
	return list, nil
}

func (in *input) invariantFactors(ctx context.Context) []polynomial {
	if a := in.sparse(ctx); a != nil {
		return job.Must(sparse.InvariantFactors(ctx, a))
	}
	return job.Must(det.InvariantFactors(ctx, in.dense()))
}

func jordan(ctx context.Context, r *request, in *input) (export.Value, error) {
	if r.split {
		moveToSplittingField(ctx, in)
	}
	if r.primary {
		return r.ofForm(spectral.Primary(ctx, in.dense()))
	}
	return r.ofForm(spectral.Jordan(ctx, in.dense()))
}

func (r *request) ofForm(form, transform *dense, err error) (export.Value, error) {
	if r.transform {
		return export.Record{{Name: "form", Value: denseValue(form)}, {Name: "transform", Value: denseValue(transform)}}, err
	}
	return ofDense(form, err)
}

// power refuses a result over the rationals whose numbers would pass the limit on digits.
func power(ctx context.Context, r *request, in *input) (export.Value, error) {
	a, exponent := in.dense(), r.exponent
	contents.OpenDense(a).Shape().RequireSquare()
	if f := in.field.In(ctx); f.Grows && exponent.Sign() != 0 {
		if exponent.Sign() < 0 {
			a, exponent = job.Must(matrix.Inverse(job.Quiet(ctx), a)), new(big.Int).Neg(exponent)
		}
		most := float64(r.options.Digits) * math.Log2(10)
		bits := route.PowerBits(f, contents.OpenDense(a).Entries(), exponent, most, func() view.Vec {
			return contents.Coeffs(job.Must(det.MinPoly(job.Quiet(ctx), a)))
		})
		if bits > most {
			job.Failf("%w: this power has numbers of at least %.3g digits, and the digits limit is %d", matrix.ErrLimit, bits/math.Log2(10), r.options.Digits)
		}
	}
	return ofDense(spectral.Power(ctx, a, exponent))
}

func order(ctx context.Context, r *request, in *input) (export.Value, error) {
	n, err := spectral.Order(ctx, in.dense(), r.factors...)
	if errors.Is(err, spectral.ErrInfiniteOrder) {
		return export.Infinity{}, nil
	}
	return ofExponent(n, err)
}

func logarithm(ctx context.Context, r *request, in *input) (export.Value, error) {
	return ofExponent(spectral.Log(ctx, in.dense(), in.second.dense(), r.factors...))
}

func ofExponent(n *big.Int, err error) (export.Value, error) {
	if errors.Is(err, spectral.ErrUnfactored) {
		err = fmt.Errorf("%w, with --factors", err)
	}
	return export.Integer(n.String()), err
}
