package ring

import (
	"fmt"
	"math/big"
	"strings"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/algorithm/factor"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/builtin"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/fields/extension"
	"github.com/popov/popov/internal/route"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
	"github.com/popov/popov/internal/text/reader"
)

// NewExtension returns the field K[x]/(modulus). Its elements are the
// polynomials over K of lower degree. They print and read in the variable a, or in b
// over a field that has an a already, and so on.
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
		s := extension.NewStore(base, base.Monic(modulus.coeffs()), arith.FreeName(base.Names, strings.Split("abcdefghijklmnopqrstuvw", "")...))
		description := &builtin.Description{Family: builtin.Extension}
		f := &quotient[E]{Mark: builtin.NewMark(description), store: s, name: s.Name()}
		description.Tower = route.Tower[Poly[E]]{Store: s, Codec: codec[E]{f}, Working: func() *arith.Field { return route.Of(f.self) }}
		if f.self = f; base.Finite != nil {
			if !factor.IsIrreducible(base, s.Modulus.Poly) {
				job.Failf("%s is %w: its modulus is reducible", f, field.ErrNotField)
			}
			f.self = finiteQuotient[E]{f}
		}
		return f.self
	})
}

// quotient is an extension on the elements that users see.
type quotient[E any] struct {
	builtin.Mark
	store *extension.Store
	name  string
	self  field.Field[Poly[E]]
}

type finiteQuotient[E any] struct{ *quotient[E] }

func (f finiteQuotient[E]) Order() *big.Int { return f.store.Order() }

// codec converts between those elements and the store's.
type codec[E any] struct{ *quotient[E] }

func (f codec[E]) At(v view.Vec, i int) Poly[E] { return f.wrap(f.store.Coeffs(v.At(i))) }

func (f codec[E]) Put(dst view.Vec, src []Poly[E]) {
	for i, x := range src {
		f.store.Base.CopyPadded(dst.At(i).Parts(f.store.Width), f.open(x))
	}
}

func (f *quotient[E]) wrap(coeffs view.Vec) Poly[E] { return wrap[E](f.store.Base, coeffs) }
func (f *quotient[E]) open(a Poly[E]) view.Vec {
	return job.Must(contents.OpenPoly(a).CoeffsIn(f.store.Base))
}

func (f *quotient[E]) String() string           { return f.name }
func (f *quotient[E]) Format(a Poly[E]) string  { return a.Text(f.store.Generator) }
func (f *quotient[E]) Zero() Poly[E]            { return f.wrap(view.Vec{}) }
func (f *quotient[E]) One() Poly[E]             { return f.wrap(f.store.Base.One()) }
func (f *quotient[E]) Equal(a, b Poly[E]) bool  { return a.Equal(b) }
func (f *quotient[E]) Neg(a Poly[E]) Poly[E]    { return f.Zero().Sub(a) }
func (f *quotient[E]) Add(a, b Poly[E]) Poly[E] { return f.wrap(f.open(a)).Add(b) }
func (f *quotient[E]) Sub(a, b Poly[E]) Poly[E] { return f.wrap(f.open(a)).Sub(b) }

func (f *quotient[E]) Mul(a, b Poly[E]) Poly[E] {
	return f.wrap(f.store.Base.MulMod(f.open(a), f.open(b), f.store.Modulus))
}

func (f *quotient[E]) Inv(a Poly[E]) (Poly[E], error) {
	coeffs, err := contents.OpenPoly(a).CoeffsIn(f.store.Base)
	if err == nil {
		coeffs, err = f.store.InverseOf(coeffs)
	}
	return f.wrap(coeffs), err
}

func (f *quotient[E]) Validate(a Poly[E]) error {
	if _, err := contents.OpenPoly(a).CoeffsIn(f.store.Base); err != nil || a.Degree() >= f.store.Width {
		return fmt.Errorf("%v over %v is %w of %s", a, a.Field(), field.ErrNotElement, f)
	}
	return nil
}

func (f *quotient[E]) FromRat(x *big.Rat) (Poly[E], error) {
	constant := f.store.Zeros(1)
	err := f.store.PutRat(constant, x)
	return codec[E]{f}.At(constant, 0), err
}

func (f *quotient[E]) Parse(text string) (Poly[E], error) {
	return job.Try(func() Poly[E] { return codec[E]{f}.At(reader.Element(route.Of(f.self), []byte(text)), 0) })
}

func (f *quotient[E]) pack(b field.Block[Poly[E]]) view.Block {
	packed := f.store.New(b.Rows*b.Cols).Block(b.Rows, b.Cols)
	for i := range b.Rows {
		codec[E]{f}.Put(packed.Row(i), b.Data[i*b.Stride:][:b.Cols])
	}
	return packed
}

func (f *quotient[E]) MulBlocks(mode field.Mode, c, a, b field.Block[Poly[E]]) {
	product := f.store.New(c.Rows*c.Cols).Block(c.Rows, c.Cols)
	if mode != field.Set {
		product = f.pack(c)
	}
	f.store.MulBlocks(strided.Mode(mode), product, f.pack(a), f.pack(b))
	for i := range c.Rows {
		for j := range c.Cols {
			c.Data[i*c.Stride+j] = codec[E]{f}.At(product.Row(i), j)
		}
	}
}

func (f *quotient[E]) MulPoly(dst, a, b []Poly[E]) {
	working := route.Of(f.self)
	copy(dst, arith.Unpack[Poly[E]](working, working.MulPolys(arith.PackValid(working, a), arith.PackValid(working, b))))
}
