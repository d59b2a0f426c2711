package main

import (
	"context"
	"fmt"
	"io"
	"math/big"

	"github.com/popov/popov/det/spectral"
	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/arith/notation"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/kernel/bigint"
	"github.com/popov/popov/internal/route"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/storage/view"
	"github.com/popov/popov/internal/text/numeral"
)

// moveToSplittingField takes the input to the field that --field would give for that order, and names it.
// The old generator goes to the power of the new one that Conway's polynomials would make it, if that is a root of its modulus, and else to the first root.
func moveToSplittingField(ctx context.Context, in *input) {
	small, a := in.numerals, contents.OpenDense(in.dense()).Entries()
	degree := job.Must(spectral.SplittingDegree(ctx, in.dense()))
	if degree == 1 {
		return
	}
	name := fmt.Sprintf("GF(%d^%d)", small.P, small.K*degree)
	large, qq := (&request{console: console{stderr: io.Discard}}).constantField(name), route.Of[*big.Rat](field.Rationals{})
	f, generator := large.In(job.Quiet(ctx)), large.One()
	remark := fmt.Sprintf("the result is over the splitting field %s, with the modulus %s", name, notation.Poly(qq, integersIn(qq, large.Modulus()), "x"))
	if small.K > 1 {
		modulus, units := integersIn(f, small.Modulus()), func(k *numeral.Field) *big.Int { return new(big.Int).Sub(k.Finite.Order(), bigint.One) }
		if generator = f.Power(large.Generator(), new(big.Int).Quo(units(large), units(small))); !f.IsZero(f.ValueAt(modulus, generator)) {
			generator = f.Negated(route.Factor(f, modulus)[0].Base.At(0))
		}
		remark += fmt.Sprintf(", where the generator of %s is %s", small.ShortName(), large.Number(generator))
	}
	entries := f.RoomFor(a.Rows, a.Cols)
	for i := range a.Rows {
		for j := range a.Cols {
			f.Copy(entries.At(i, j), f.ValueAt(integersIn(f, small.Coefficients(a.At(i, j))), generator))
		}
	}
	in.numerals, in.field, in.Constants, in.Sparse, in.Generator = large, large.Field, entries, arith.Sparse{}, ""
	in.remarks = append(in.remarks, remark)
}

// integersIn returns a polynomial with these coefficients.
func integersIn(f *arith.Field, coeffs []*big.Int) view.Vec {
	p := f.New(len(coeffs))
	for i, c := range coeffs {
		f.Copy(p.At(i), f.Multiple(c))
	}
	return p
}
