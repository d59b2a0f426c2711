package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/arith/notation"
	"github.com/popov/popov/internal/route"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/storage/view"
	"github.com/popov/popov/internal/text/fieldname"
	"github.com/popov/popov/internal/text/numeral"
	"github.com/popov/popov/internal/text/reader"
)

// mostRootDegree bounds the order of a root of unity in --field.
const mostRootDegree = 1 << 16

// chooseField returns the field that the flags name.
func (r *request) chooseField() (*numeral.Field, error) {
	return job.Try(func() *numeral.Field {
		constants, steps, err := fieldname.ParseTower(r.fieldName)
		if err != nil {
			job.Failf("--field is %q, but %w", r.fieldName, err)
		}
		if len(steps) > 0 && steps[0].Kind == fieldname.Root && !strings.EqualFold(constants, "QQ") {
			constants, steps = r.asFiniteField(constants, steps[0]), steps[1:]
		}
		f := r.constantField(constants)
		for _, step := range steps {
			f = numeral.Of(r.adjoin(f, step))
		}
		return f
	})
}

// asFiniteField reads GF(p)[a]/(f) as --modulus and --generator would, and returns its order.
func (r *request) asFiniteField(constants string, step fieldname.Step) string {
	if r.modulus != "" || r.generator != "" {
		job.Failf("--field is %q, which leaves no use for --modulus or --generator", r.fieldName)
	}
	base := r.constantField(constants)
	degree := r.modulusIn(base, step).Len() - 1
	if base.K > 1 || degree < 2 {
		job.Failf("--field is %q, but a finite field is written GF(p^k), or as GF(p) with a modulus of degree 2 or more", r.fieldName)
	}
	r.modulus, r.generator = step.Text, step.Name
	return fmt.Sprintf("%d^%d", base.P, degree)
}

func (r *request) modulusIn(base *numeral.Field, step fieldname.Step) view.Vec {
	modulus, err := job.Try(func() view.Vec { return reader.Poly(base.Field, []byte(step.Text), step.Name) })
	if err == nil && modulus.Len() < 2 {
		err = errors.New("it is a constant")
	}
	if err != nil {
		job.Failf("--field is %q, but its modulus must be a polynomial in %s over %s: %w", r.fieldName, step.Name, base.ShortName(), err)
	}
	return base.Monic(modulus)
}

// adjoin takes one step. It proves that a modulus is irreducible.
func (r *request) adjoin(base *numeral.Field, step fieldname.Step) *arith.Field {
	f, name := base.Field, step.Name
	var modulus view.Vec
	switch {
	case slices.Contains(f.Names[len(base.Constants.Names):], name) || name != "" && name == r.generator:
		job.Failf("--field is %q, but the name %s is taken", r.fieldName, name)
	case step.Kind == fieldname.Parameter:
		return route.NewFractions(f, name)
	case f.Finite != nil:
		job.Failf("--field is %q, but a finite field is written GF(p^k), or GF(p)[a]/(f)", r.fieldName)
	case step.Kind == fieldname.Root:
		modulus = r.modulusIn(base, step)
	case step.Kind == fieldname.RootOfUnity:
		order := numeral.OrderInName(name)
		if order == 0 || order > mostRootDegree {
			job.Failf("--field is %q, but the order of a root of unity is at most %d", r.fieldName, mostRootDegree)
		}
		if modulus = f.Cyclotomic(order); base.Below == nil { // it is irreducible over the rationals
			return route.NewExtension(f, modulus, name)
		}
	default:
		if name == "" && strings.Trim(step.Text, "0123456789") == "" {
			name = "sqrt" + step.Text
		} else if name == "" {
			name = arith.FreeName(f.Names, "a", "b", "c", "d")
			r.note("%s stands for sqrt(%s)", name, step.Text)
		}
		modulus = f.SubPolys(f.Shifted(f.One(), 2), reader.Element(f, []byte(step.Text)))
	}
	if factors := route.Factor(f, modulus); factors[0].Base.Len() < modulus.Len() {
		job.Failf("%s is %w: the modulus %s is reducible over %s, where it has the factor %s", r.fieldName, field.ErrNotField,
			notation.Poly(f, modulus, name), base.ShortName(), notation.Poly(f, factors[0].Base, name))
	}
	return route.NewExtension(f, modulus, name)
}
