package main

import (
	"context"
	"slices"
	"strings"

	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/builtin"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/fields/fraction"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
	"github.com/popov/popov/internal/text/export"
	"github.com/popov/popov/normalform"
)

func form(ctx context.Context, r *request, in *input) (export.Value, error) {
	a := in.polyMatrix()
	if r.kind == "smith" && a.Degree() <= 0 && in.field.Family == builtin.Fractions {
		return r.smithMcMillan(ctx, in.field.In(ctx), contents.OpenDense(a.Coeff(0)).Entries()), nil
	}
	isNoInteger := func(p view.Vec) bool { return p.Len() > 1 || p.Len() == 1 && strings.Contains(r.field.Number(p), "/") }
	if in.field.Family == builtin.Rationals && len(in.Polys.Data) > 0 && !slices.ContainsFunc(in.Polys.Data, isNoInteger) {
		in.remarks = append(in.remarks, "the entries are integers, but this form is over QQ[x], where every nonzero constant is a unit; "+
			"for the form over the integers, pass --ring ZZ")
	}
	var result, left, right *polyMatrix
	var options []normalform.Option[element]
	if r.transform {
		r.weighBasis(a.Rows(), a.Rows())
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
		r.weighBasis(a.Cols(), a.Cols())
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

// smithMcMillan returns the Smith form of d·a over the polynomials in the last parameter, divided by the common denominator d.
func (r *request) smithMcMillan(ctx context.Context, f *arith.Field, a view.Block) export.Value {
	k := fraction.Of(f)
	polys, denominator := k.Clear(view.Slice[fraction.Fraction](f.Flat(a)))
	cleared := contents.NewPolyMatrix[polyMatrix](k.Base, strided.Over(polys, a.Rows, a.Cols))
	over := func(a *polyMatrix, denominator view.Vec) export.Value {
		entries, divide := fraction.Polynomials(contents.Open(a).Entries()), k.Divider(denominator)
		for at, fractions := 0, view.Slice[fraction.Fraction](entries.Span()); at < len(fractions); at++ {
			fractions[at] = divide(fractions[at].Num)
		}
		return denseValue(contents.NewDense[dense](f, entries))
	}
	if !r.transform {
		return over(job.Must(normalform.Smith(ctx, cleared)), denominator)
	}
	r.weighBasis(max(a.Rows, a.Cols), max(a.Rows, a.Cols))
	form, left, right, err := normalform.SmithWithMultipliers(ctx, cleared)
	job.Require(err)
	return export.Record{{Name: "form", Value: over(form, denominator)}, {Name: "transform", Value: over(left, k.Base.One())}, {Name: "right", Value: over(right, k.Base.One())}}
}
