package main

import (
	"context"
	"errors"
	"flag"
	"fmt"

	"github.com/popov/popov/det/spectral"
	"github.com/popov/popov/internal/algorithm/factor"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/builtin"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/route/enclose"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/storage/view"
	"github.com/popov/popov/internal/text/export"
)

func digitsFlag(flags *flag.FlagSet, r *request) {
	flags.IntVar(&r.digits, "digits", 0, "over QQ, print every real and complex root to so many digits, each within one unit of its last place")
}

func (r *request) checkDigits() error {
	switch {
	case !r.given["digits"]:
		return nil
	case r.digits < 1 || r.digits > enclose.MostDigits:
		return fmt.Errorf("--digits must be from 1 to %d", enclose.MostDigits)
	case r.field.Family != builtin.Rationals:
		return errors.New("--digits is only for QQ")
	}
	return nil
}

func eigen(ctx context.Context, r *request, in *input) (export.Value, error) {
	if r.digits > 0 {
		enclose.Require(in.field, r.digits)
	}
	var spectrum export.Spectrum
	var factors []view.Vec
	var bases []view.Polys
	for _, space := range r.eigenspaces(ctx, in) {
		value := export.Eigenvalue{Factor: contents.Coeffs(space.Factor), Blocks: space.Blocks}
		if r.vectors {
			vectors := polyMatrixValue(space.Basis)
			vectors.IsConstant = space.Factor.Degree() == 1
			value.Vectors, bases = vectors, append(bases, contents.Open(space.Basis).Entries())
		}
		spectrum, factors = append(spectrum, value), append(factors, value.Factor)
	}
	if r.digits > 0 {
		return export.Solved{Exact: spectrum, Roots: r.roots(in.field.In(job.Quiet(ctx)), factors, bases)}, nil
	} else if in.field.Family == builtin.Rationals && arith.Longest(factors) > 2 {
		in.remarks = append(in.remarks, "some eigenvalues are irrational; for their values, pass --digits 15")
	}
	return spectrum, nil
}

// eigenspaces has their bases only if those are asked for.
func (r *request) eigenspaces(ctx context.Context, in *input) (spaces []spectral.Eigenspace[element]) {
	var values []spectral.Eigenvalue[element]
	switch a := in.sparse(ctx); {
	case r.vectors && r.right:
		return job.Must(spectral.Eigenspaces(ctx, in.dense().Transpose()))
	case r.vectors:
		return job.Must(spectral.Eigenspaces(ctx, in.dense()))
	case a != nil:
		values = job.Must(spectral.SparseEigenvalues(ctx, a))
	default:
		values = job.Must(spectral.Eigenvalues(ctx, in.dense()))
	}
	for _, value := range values {
		spaces = append(spaces, spectral.Eigenspace[element]{Eigenvalue: value})
	}
	return spaces
}

// roots writes those of the factors, with the values there of any bases.
func (r *request) roots(f *arith.Field, factors []view.Vec, bases []view.Polys) (written []export.Root) {
	decimal := func(disc enclose.Disc) (d export.Decimal) {
		f.Check()
		d.Re, d.Im = disc.Decimals(r.digits)
		return d
	}
	roots := enclose.Roots(f, factors, r.digits)
	for k, vectors := range enclose.Vectors(f, factors, bases, roots, r.digits) {
		root := export.Root{Decimal: decimal(roots[k].Disc), Factor: roots[k].Factor}
		for _, vector := range vectors {
			entries := make([]export.Decimal, len(vector))
			for j, disc := range vector {
				entries[j] = decimal(disc)
			}
			root.Vectors = append(root.Vectors, entries)
		}
		written = append(written, root)
	}
	return written
}

// factorOne takes a matrix with one entry.
func factorOne(ctx context.Context, r *request, in *input) (export.Value, error) {
	if shape := in.Shape(); shape.Rows != 1 || shape.Cols != 1 {
		return nil, fmt.Errorf("factor takes one polynomial, and this is a %v matrix; for that, see charpoly --factor and det --factor", shape)
	}
	f, p := in.field.In(ctx), in.value().At(0, 0)
	product := productOf(f, p)
	if r.digits == 0 {
		return product, nil
	} else if p.Len() == 0 {
		return nil, errors.New("the polynomial is zero, so every number is a root")
	}
	return export.Solved{Exact: product, Roots: r.roots(f, factor.Bases(product), nil)}, nil
}
