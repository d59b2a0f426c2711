package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"math/big"
	"strings"

	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/fields/rational"
	"github.com/popov/popov/internal/kernel/bigint"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/text/entry"
	"github.com/popov/popov/internal/text/export"
	"github.com/popov/popov/internal/text/fieldname"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/matrix/sparse"
	"github.com/popov/popov/normalform/integer"
)

// overZZ and overResidues have the commands that take --ring.
var (
	overZZ = map[string]operation{
		"form": integerForm, "cokernel": cokernel, "det": determinant, "charpoly": charPoly, "power": integerPower, "inverse": integerInverse,
		"kernel": kernelBy(func(*request) kernelFinder { return integer.LeftKernel }),
		"solve":  solveBy(func(*request) solver { return integer.SolveLeft }),
	}
	overResidues = map[string]operation{
		"det": residueDeterminant, "charpoly": residueCharPoly, "power": residuePower, "inverse": residueInverse,
		"kernel": kernelBy(func(r *request) kernelFinder { return r.residues.LeftKernel }),
		"solve":  solveBy(func(r *request) solver { return r.residues.SolveLeft }),
	}
)

func ringFlag(flags *flag.FlagSet, r *request) {
	if overResidues[r.name] != nil {
		flags.StringVar(&r.ringName, "ring", "", "ZZ for the integers, or such as Z/26 for those modulo any number")
	} else if overZZ[r.name] != nil {
		flags.StringVar(&r.ringName, "ring", "", "ZZ, for the integers")
	}
}

// chooseRing takes the command's operation over the ring that the flags name, if they name one.
func (r *request) chooseRing() error {
	if r.name == "cokernel" && !r.given["ring"] {
		r.ringName = "ZZ"
	} else if !r.given["ring"] {
		return nil
	}
	for _, other := range []string{"field", "modulus", "shift", "factor", "checkpoint", "method"} {
		if r.given[other] {
			return fmt.Errorf("--%s has no use over %s", other, r.ringName)
		}
	}
	modulus, err := fieldname.ParseIntegers(r.ringName)
	operations := overZZ
	if modulus != nil {
		operations = overResidues
		r.residues, err = integer.Modulo(modulus)
	}
	switch {
	case err != nil:
		return fmt.Errorf("--ring is %q, but %w", r.ringName, err)
	case operations[r.name] == nil:
		return fmt.Errorf("--ring is %q, but %s is only over ZZ", r.ringName, r.name)
	case r.given["kind"] && strings.HasSuffix(r.kind, "popov"):
		return errors.New("over ZZ, --kind is hermite or smith")
	}
	r.ring, r.compute, r.want, r.options.Residues = &export.Ring{Modulus: modulus}, operations[r.name], entry.Constants, modulus
	return nil
}

// requireIntegers is for the commands that share their work with the rationals, and names the entry as the others would.
func (in *input) requireIntegers() {
	entries := rational.Constants(in.Constants)
	if in.Sparse.Pattern != nil {
		entries = rational.Sparse(in.Sparse)
	}
	if !entries.IsIntegral() {
		entries.EachEntry(func(i, j, at, _ int) {
			if x := entries.Numbers[at]; !x.IsInt() {
				job.Failf("%w: entry (%d, %d) is %.40s", integer.ErrNotInteger, i, j, x)
			}
		})
	}
}

func (in *input) integers() *integer.Matrix {
	return contents.NewDense[integer.Matrix](in.field, contents.OpenDense(in.dense()).Entries())
}

func ofIntegers(a *integer.Matrix, err error) (export.Value, error) { return denseValue(a), err }

func integerForm(ctx context.Context, r *request, in *input) (export.Value, error) {
	a := in.integers()
	switch {
	case r.kind == "smith" && r.transform:
		r.weighResult(max(a.Rows(), a.Cols()), max(a.Rows(), a.Cols()))
		form, left, right, err := integer.SmithWithMultipliers(ctx, a)
		return export.Record{{Name: "form", Value: denseValue(form)}, {Name: "transform", Value: denseValue(left)}, {Name: "right", Value: denseValue(right)}}, err
	case r.kind == "smith":
		return ofIntegers(integer.Smith(ctx, a))
	case r.transform:
		r.weighResult(a.Rows(), a.Rows())
		form, left, err := integer.HermiteWithTransform(ctx, a)
		return export.Record{{Name: "form", Value: denseValue(form)}, {Name: "transform", Value: denseValue(left)}}, err
	}
	return ofIntegers(integer.Hermite(ctx, a))
}

func cokernel(ctx context.Context, _ *request, in *input) (export.Value, error) {
	if in.Sparse.Pattern != nil {
		group, err := integer.SparseCokernel(ctx, contents.NewSparse[sparse.Matrix[*big.Rat]](in.field, in.Sparse))
		return export.Group(group), err
	}
	group, err := integer.Cokernel(ctx, in.integers())
	return export.Group(group), err
}

type (
	kernelFinder = func(ctx context.Context, a *integer.Matrix) (*integer.Matrix, error)
	solver       = func(ctx context.Context, a, b *integer.Matrix) (*integer.Matrix, error)
)

func kernelBy(finder func(*request) kernelFinder) operation {
	return func(ctx context.Context, r *request, in *input) (export.Value, error) {
		if r.right {
			return ofIntegers(job.Must(finder(r)(ctx, in.integers().Transpose())).Transpose(), nil)
		}
		return ofIntegers(finder(r)(ctx, in.integers()))
	}
}

func solveBy(solver func(*request) solver) operation {
	return func(ctx context.Context, r *request, in *input) (export.Value, error) {
		a, b := in.integers(), in.second.integers()
		if r.left {
			return ofIntegers(solver(r)(ctx, a, b))
		}
		in.Shape().RequireFit(in.second.Shape(), a.Rows() == b.Rows(), "solve a·x = b for")
		return ofIntegers(job.Must(solver(r)(ctx, a.Transpose(), b.Transpose())).Transpose(), nil)
	}
}

func requireUnimodular(ctx context.Context, in *input) {
	if d := job.Must(matrix.Determinant(job.Quiet(ctx), in.integers())); d.Num().CmpAbs(bigint.One) != 0 {
		job.Failf("%w over ZZ: its determinant is %.40s", matrix.ErrSingular, d.RatString())
	}
}

func integerInverse(ctx context.Context, r *request, in *input) (export.Value, error) {
	requireUnimodular(ctx, in)
	return inverse(ctx, r, in)
}

func integerPower(ctx context.Context, r *request, in *input) (export.Value, error) {
	if r.exponent.Sign() < 0 {
		requireUnimodular(ctx, in)
	}
	return power(ctx, r, in)
}

func residueDeterminant(ctx context.Context, r *request, in *input) (export.Value, error) {
	d, err := r.residues.Determinant(ctx, in.integers())
	if err != nil {
		return nil, err
	}
	return export.Scalar(in.field.Trim(in.field.Multiple(d))), nil
}

func residueCharPoly(ctx context.Context, r *request, in *input) (export.Value, error) {
	chi, err := r.residues.CharPoly(ctx, in.integers())
	return export.Polynomial(contents.Coeffs(chi)), err
}

func residueInverse(ctx context.Context, r *request, in *input) (export.Value, error) {
	return ofIntegers(r.residues.Inverse(ctx, in.integers()))
}

func residuePower(ctx context.Context, r *request, in *input) (export.Value, error) {
	return ofIntegers(r.residues.Power(ctx, in.integers(), r.exponent))
}
