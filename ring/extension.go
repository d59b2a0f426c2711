package ring

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/job"
	"github.com/popov/popov/internal/strided"
)

// NewExtension returns the field K[x]/(modulus). Its elements are the
// polynomials over K of lower degree. They print in the variable a, or in b
// over a field that is itself an extension, and so on.
//
// If K is [field.Finite], a reducible modulus is an error that wraps
// [field.ErrNotField]. Elsewhere it is not checked, and a computation that has
// to invert a zero divisor stops with an error that wraps [field.ErrNotInvertible].
func NewExtension[E any](modulus Poly[E]) (field.Field[Poly[E]], error) {
	return job.Run(context.Background(), func() field.Field[Poly[E]] {
		if modulus.Degree() < 1 {
			job.Failf("the quotient by the constant %v is %w", modulus, field.ErrNotField)
		}
		f := &extension[E]{base: modulus.ops(), modulus: job.Must(modulus.Monic()), generator: 'a'}
		if below, ok := modulus.Field().(interface{ variable() rune }); ok {
			f.generator = below.variable() + 1
		}
		f.name = fmt.Sprintf("%s[%c]/(%s)", modulus.Field(), f.generator, f.Format(f.modulus))
		f.tabulatePowers()
		base, finite := modulus.Field().(field.Finite)
		if !finite {
			return f
		}
		f.requireIrreducible(base.Order())
		return finiteExtension[E]{f, base}
	})
}

type extension[E any] struct {
	base      *arith.Ops[E]
	modulus   Poly[E]
	powers    strided.Block[E] // row i is x^(degree+i), reduced; empty if that would be too large
	generator rune
	name      string
}

type finiteExtension[E any] struct {
	*extension[E]
	below field.Finite
}

func (f finiteExtension[E]) Order() *big.Int {
	return new(big.Int).Exp(f.below.Order(), big.NewInt(int64(f.modulus.Degree())), nil)
}

// requireIrreducible is Ben-Or's test: a factor of degree i would divide x^(q^i) - x.
func (f *extension[E]) requireIrreducible(q *big.Int) {
	x := Monomial(f.base.Field, 1)
	power := x
	for range f.modulus.Degree() / 2 {
		previous := power
		for bit := q.BitLen() - 2; bit >= 0; bit-- {
			if power = f.Mul(power, power); q.Bit(bit) == 1 {
				power = f.Mul(power, previous)
			}
		}
		if job.Must(GCD(power.Sub(x), f.modulus)).Degree() > 0 {
			job.Failf("%s is %w: its modulus is reducible", f, field.ErrNotField)
		}
	}
}

func (f *extension[E]) variable() rune          { return f.generator }
func (f *extension[E]) String() string          { return f.name }
func (f *extension[E]) Format(a Poly[E]) string { return a.Text(string(f.generator)) }
func (f *extension[E]) Zero() Poly[E]           { return f.modulus.with(nil) }
func (f *extension[E]) One() Poly[E]            { return Monomial(f.base.Field, 0) }
func (f *extension[E]) Equal(a, b Poly[E]) bool { return a.Equal(b) }
func (f *extension[E]) Neg(a Poly[E]) Poly[E]   { return f.Sub(f.Zero(), a) }

func (f *extension[E]) Add(a, b Poly[E]) Poly[E] {
	return f.modulus.with(f.base.AddPolys(a.shared(), b.shared()))
}

func (f *extension[E]) Sub(a, b Poly[E]) Poly[E] {
	return f.modulus.with(f.base.SubPolys(a.shared(), b.shared()))
}

func (f *extension[E]) Mul(a, b Poly[E]) Poly[E] {
	return f.reduce(f.base.MulPoly(a.shared(), b.shared()))
}

func (f *extension[E]) tabulatePowers() {
	const largestTable = 512
	degree := f.modulus.Degree()
	if degree > largestTable {
		return
	}
	powers, power := f.base.ZeroBlock(degree-1, degree), Monomial(f.base.Field, degree-1)
	for i := range powers.Rows {
		power = f.reduce(power.Shift(1).shared())
		copy(powers.Row(i), power.shared())
	}
	f.powers = powers
}

func (f *extension[E]) reduce(coeffs []E) Poly[E] {
	if degree := f.modulus.Degree(); degree < len(coeffs) && len(coeffs) <= degree+f.powers.Rows {
		low, high := slices.Clone(coeffs[:degree]), coeffs[degree:]
		f.base.Multiply(strided.Add, strided.Vector(low), strided.Vector(high), f.powers.RowRange(0, len(high)))
		return f.modulus.with(low)
	}
	_, remainder := divMod(f.base, coeffs, f.modulus.shared())
	return f.modulus.with(remainder)
}

func (f *extension[E]) Inv(a Poly[E]) (Poly[E], error) {
	factor, inverse, _, err := ExtendedGCD(a, f.modulus)
	switch {
	case a.IsZero():
		err = fmt.Errorf("0 is %w in %s", field.ErrNotInvertible, f)
	case err == nil && factor.Degree() > 0:
		err = fmt.Errorf("%s is %w in %s: it is a zero divisor, since the modulus has the factor %s",
			f.Format(a), field.ErrNotInvertible, f, f.Format(factor))
	}
	return inverse, err
}

func (f *extension[E]) Validate(a Poly[E]) error {
	if arith.SameField(a.Field(), f.base.Field) != nil || a.Degree() >= f.modulus.Degree() {
		return fmt.Errorf("%v over %v is %w of %s", a, a.Field(), field.ErrNotElement, f)
	}
	return nil
}

func (f *extension[E]) FromRat(x *big.Rat) (Poly[E], error) {
	constant, err := field.FromRat(f.base.Field, x)
	if err != nil {
		return f.Zero(), err
	}
	return f.modulus.with([]E{constant}), nil
}

// MulBlocks multiplies matrices of polynomials over K, and reduces once for each entry.
func (f *extension[E]) MulBlocks(mode field.Mode, c, a, b field.Block[Poly[E]]) {
	lift := func(elements field.Block[Poly[E]]) strided.Block[[]E] {
		polys := strided.Make[[]E](elements.Rows, elements.Cols)
		for at := range polys.Data {
			polys.Data[at] = elements.Data[at/polys.Cols*elements.Stride+at%polys.Cols].shared()
		}
		return polys
	}
	degree, products := f.modulus.Degree(), strided.Make[[]E](c.Rows, c.Cols)
	for at := range products.Data {
		products.Data[at] = make([]E, 2*degree-1)
	}
	f.base.MulPolyMatrices(products, lift(a), lift(b), degree, degree, 0, 2*degree-1)
	for at, product := range products.Data {
		entry := &c.Data[at/c.Cols*c.Stride+at%c.Cols]
		switch mode {
		case field.Set:
		case field.Add:
			f.base.AddTo(product, entry.shared())
		case field.Subtract:
			product = f.base.SubPolys(entry.shared(), product)
		}
		*entry = f.reduce(product)
	}
}

// MulPoly is Kronecker's substitution: one product over K.
func (f *extension[E]) MulPoly(dst, a, b []Poly[E]) {
	slot := 2*f.modulus.Degree() - 1
	pack := func(coeffs []Poly[E]) []E {
		packed := f.base.Zeros(slot * len(coeffs))
		for i, c := range coeffs {
			copy(packed[slot*i:], c.shared())
		}
		return packed
	}
	product := f.base.MulPoly(pack(a), pack(b))
	for i := range dst {
		dst[i] = f.reduce(product[slot*i : slot*(i+1)])
	}
}
