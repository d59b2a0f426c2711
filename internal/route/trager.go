package route

import (
	"errors"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/fields/extension"
	"github.com/popov/popov/internal/fields/fraction"
	"github.com/popov/popov/internal/route/points"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

type irreducibleKey struct{}

// byTrager returns the irreducible factors of a monic separable polynomial over K(r), where r is a root of the modulus.
//
// Let N be the norm of g(x) = a(x - s·r), the product of its conjugates. If N is squarefree, the factors of g are its gcds with those of N over K.
// The search for s ends: two roots of N meet for at most one value, so one of the first (deg N)² integers serves.
func byTrager(f *arith.Field, a view.Vec) (factors []view.Vec) {
	s := f.Store.(*extension.Store)
	base, k := s.Base.In(f.Ctx), s.Width
	if degree := k * (a.Len() - 1); points.SmallCharacteristic(base, degree*degree) > 0 {
		job.Failf("%w: polynomials are not factored over %s, an extension of an infinite field of small characteristic", errors.ErrUnsupported, f.Name)
	} else if !arith.Memo(f, irreducibleKey{}, func() bool { return IsIrreducible(base, s.Modulus.Poly) }) {
		job.Failf("%s is %w: its modulus is reducible", f.Name, field.ErrNotField)
	}
	for shift := f.Zeros(1); ; f.AddTo(shift, s.Root()) {
		g := f.Translated(a, f.Negated(shift))
		product := norm(f, g)
		if ForPolynomials(base).GCD(product, base.Derivative(product)).Len() > 1 {
			continue
		}
		below := ForPolynomials(base).Factor(product)
		for _, power := range below[1:] {
			var found view.Vec
			found, g, _ = Cofactors(f, g, s.Constants(power.Base))
			factors = append(factors, f.Translated(found, shift))
		}
		return append(factors, f.Translated(g, shift))
	}
}

// norm returns that of a monic polynomial over an extension of K. It is the determinant of the product by g, as a matrix over K[x].
func norm(f *arith.Field, g view.Vec) view.Vec {
	s := f.Store.(*extension.Store)
	base, k, times := s.Base.In(f.Ctx), s.Width, strided.Make[view.Vec](s.Width, s.Width)
	for i, multiple := 0, g; i < k; i, multiple = i+1, f.Scaled(s.Root(), multiple) {
		for j, coordinates := 0, base.Transposed(multiple.Parts(k).Block(g.Len(), k)); j < k; j++ {
			times.Put(i, j, base.Trim(coordinates.Row(j)))
		}
	}
	determinant := For(NewFractions(base, base.Variable()), k).Determinant(fraction.Polynomials(times))
	return view.Slice[fraction.Fraction](determinant)[0].Num
}
