package ring

import (
	"fmt"
	"math/big"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/block"
	"github.com/popov/popov/internal/block/contents"
	"github.com/popov/popov/internal/block/strided"
	"github.com/popov/popov/internal/block/view"
	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/route"
	"github.com/popov/popov/internal/route/builtin"
	"github.com/popov/popov/internal/run/job"
)

// NewExtension returns the field K[x]/(modulus). Its elements are the
// polynomials over K of lower degree. They print in the variable a, or in b
// over a field that is itself an extension, and so on.
//
// If K is [field.Finite], a reducible modulus is an error that wraps
// [field.ErrNotField]. Elsewhere it is not checked, and a computation that has
// to invert a zero divisor stops with an error that wraps [field.ErrNotInvertible].
func NewExtension[E any](modulus Poly[E]) (field.Field[Poly[E]], error) {
	return job.Try(func() field.Field[Poly[E]] {
		if modulus.Degree() < 1 {
			job.Failf("the quotient by the constant %v is %w", modulus, field.ErrNotField)
		}
		base := modulus.field()
		f := &extension[E]{Description: &builtin.Description{Family: builtin.Extension}, base: base, modulus: base.Monic(modulus.coeffs()), generator: 'a'}
		if below, ok := modulus.Field().(interface{ variable() rune }); ok {
			f.generator = below.variable() + 1
		}
		f.name = fmt.Sprintf("%s[%c]/(%s)", base.Name, f.generator, f.Format(f.wrap(f.modulus)))
		f.tabulatePowers()
		if base.Finite == nil {
			return f
		}
		f.requireIrreducible(base.Finite.Order())
		return finiteExtension[E]{f}
	})
}

type extension[E any] struct {
	*builtin.Description
	base      *block.Field
	modulus   view.Vec
	powers    view.Block // row i is x^(degree+i), reduced; empty if that would be too large
	generator rune
	name      string
}

type finiteExtension[E any] struct{ *extension[E] }

func (f finiteExtension[E]) Order() *big.Int {
	return new(big.Int).Exp(f.base.Finite.Order(), big.NewInt(int64(f.degree())), nil)
}

// Rebuilt is for route.Tuned.
func (f *extension[E]) Rebuilt(setup simd.Setup) field.Field[Poly[E]] {
	g := *f
	if g.base = route.Of(route.Tuned(block.Public[E](f.base), setup)); g.base.Finite == nil {
		return &g
	}
	return finiteExtension[E]{&g}
}

// requireIrreducible is Ben-Or's test: a factor of degree i would divide x^(q^i) - x.
func (f *extension[E]) requireIrreducible(q *big.Int) {
	x := f.wrap(f.base.Shifted(f.base.One(), 1))
	power := x
	for range f.degree() / 2 {
		previous := power
		for bit := q.BitLen() - 2; bit >= 0; bit-- {
			if power = f.Mul(power, power); q.Bit(bit) == 1 {
				power = f.Mul(power, previous)
			}
		}
		if f.base.GCD(power.Sub(x).coeffs(), f.modulus).Len() > 1 {
			job.Failf("%s is %w: its modulus is reducible", f, field.ErrNotField)
		}
	}
}

func (f *extension[E]) degree() int                  { return f.modulus.Len() - 1 }
func (f *extension[E]) wrap(coeffs view.Vec) Poly[E] { return wrap[E](f.base, coeffs) }
func (f *extension[E]) open(a Poly[E]) view.Vec      { return job.Must(contents.Poly(a).CoeffsIn(f.base)) }

func (f *extension[E]) variable() rune          { return f.generator }
func (f *extension[E]) String() string          { return f.name }
func (f *extension[E]) Format(a Poly[E]) string { return a.Text(string(f.generator)) }
func (f *extension[E]) Zero() Poly[E]           { return f.wrap(view.Vec{}) }
func (f *extension[E]) One() Poly[E]            { return f.wrap(f.base.One()) }
func (f *extension[E]) Equal(a, b Poly[E]) bool { return a.Equal(b) }
func (f *extension[E]) Neg(a Poly[E]) Poly[E]   { return f.wrap(f.base.Negated(f.open(a))) }
func (f *extension[E]) Add(a, b Poly[E]) Poly[E] {
	return f.wrap(f.base.AddPolys(f.open(a), f.open(b)))
}
func (f *extension[E]) Sub(a, b Poly[E]) Poly[E] {
	return f.wrap(f.base.SubPolys(f.open(a), f.open(b)))
}
func (f *extension[E]) Mul(a, b Poly[E]) Poly[E] {
	return f.reduce(f.base.MulPolys(f.open(a), f.open(b)))
}

func (f *extension[E]) tabulatePowers() {
	const largestTable = 512
	degree := f.degree()
	if degree > largestTable {
		return
	}
	powers, power := f.base.ZeroBlock(degree-1, degree), f.base.Shifted(f.base.One(), degree-1)
	for i := range powers.Rows {
		power = f.reduce(f.base.Shifted(power, 1)).coeffs()
		f.base.Copy(powers.Row(i), power)
	}
	f.powers = powers
}

func (f *extension[E]) reduce(coeffs view.Vec) Poly[E] {
	if degree := f.degree(); degree < coeffs.Len() && coeffs.Len() <= degree+f.powers.Rows {
		low, high := f.base.Clone(coeffs.To(degree)), coeffs.From(degree)
		f.base.Multiply(strided.Add, low.Row(), high.Row(), f.powers.RowRange(0, high.Len()))
		return f.wrap(low)
	}
	_, remainder := f.base.DivMod(coeffs, f.modulus)
	return f.wrap(remainder)
}

func (f *extension[E]) Inv(a Poly[E]) (Poly[E], error) {
	factor, inverse, _, err := ExtendedGCD(a, f.wrap(f.modulus))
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
	if _, err := contents.Poly(a).CoeffsIn(f.base); err != nil || a.Degree() >= f.degree() {
		return fmt.Errorf("%v over %v is %w of %s", a, a.Field(), field.ErrNotElement, f)
	}
	return nil
}

func (f *extension[E]) FromRat(x *big.Rat) (Poly[E], error) {
	constant := f.base.Zeros(1)
	err := f.base.PutRat(constant, x)
	return f.wrap(constant), err
}

// MulBlocks multiplies matrices of polynomials over K, and reduces once for each entry.
func (f *extension[E]) MulBlocks(mode field.Mode, c, a, b field.Block[Poly[E]]) {
	lift := func(elements field.Block[Poly[E]]) view.Polys {
		polys := strided.Make[view.Vec](elements.Rows, elements.Cols)
		for at := range polys.Data {
			polys.Data[at] = f.open(elements.Data[at/polys.Cols*elements.Stride+at%polys.Cols])
		}
		return polys
	}
	degree, products := f.degree(), strided.Make[view.Vec](c.Rows, c.Cols)
	for at := range products.Data {
		products.Data[at] = f.base.New(2*degree - 1)
	}
	f.base.MulPolyMatrices(products, lift(a), lift(b), degree, degree, 0, 2*degree-1)
	for at, product := range products.Data {
		entry := &c.Data[at/c.Cols*c.Stride+at%c.Cols]
		switch mode {
		case field.Set:
		case field.Add:
			f.base.AddTo(product, f.open(*entry))
		case field.Subtract:
			product = f.base.SubPolys(f.open(*entry), product)
		}
		*entry = f.reduce(product)
	}
}

// MulPoly is Kronecker's substitution: one product over K.
func (f *extension[E]) MulPoly(dst, a, b []Poly[E]) {
	slot := 2*f.degree() - 1
	pack := func(coeffs []Poly[E]) view.Vec {
		packed := f.base.Zeros(slot * len(coeffs))
		for i, c := range coeffs {
			f.base.Copy(packed.From(slot*i), f.open(c))
		}
		return packed
	}
	product := f.base.MulPolys(pack(a), pack(b))
	for i := range dst {
		dst[i] = f.reduce(product.Slice(slot*i, slot*(i+1)))
	}
}
