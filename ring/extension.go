package ring

import (
	"fmt"
	"math/big"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/block"
	"github.com/popov/popov/internal/block/contents"
	"github.com/popov/popov/internal/block/extension"
	"github.com/popov/popov/internal/block/factor"
	"github.com/popov/popov/internal/block/store"
	"github.com/popov/popov/internal/block/strided"
	"github.com/popov/popov/internal/block/view"
	"github.com/popov/popov/internal/route"
	"github.com/popov/popov/internal/route/builtin"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/text/reader"
)

// NewExtension returns the field K[x]/(modulus). Its elements are the
// polynomials over K of lower degree. They print and read in the variable a, or in b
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
		base, generator := modulus.field(), 'a'
		if below, ok := base.Store.(*extension.Store); ok {
			generator = []rune(below.Generator)[0] + 1
		}
		s := extension.NewStore(base, base.Monic(modulus.coeffs()), string(generator))
		f := &quotient[E]{Description: &builtin.Description{Family: builtin.Extension}, store: s, name: s.Name()}
		if f.self = f; base.Finite != nil {
			if !factor.IsIrreducible(base, s.Modulus) {
				job.Failf("%s is %w: its modulus is reducible", f, field.ErrNotField)
			}
			f.self = finiteQuotient[E]{f}
		}
		return f.self
	})
}

// quotient is an extension on the elements that users see, and the codec of its store.
type quotient[E any] struct {
	*builtin.Description
	store *extension.Store
	name  string
	self  field.Field[Poly[E]]
}

type finiteQuotient[E any] struct{ *quotient[E] }

func (f finiteQuotient[E]) Order() *big.Int { return f.store.Order() }

// Extension is for package route.
func (f *quotient[E]) Extension() (*extension.Store, store.Codec[Poly[E]]) { return f.store, f }

// WorkingModel is for package route, which cannot name E when this field is the model of another.
func (f *quotient[E]) WorkingModel() *block.Field { return route.Of(f.self) }

func (f *quotient[E]) At(v view.Vec, i int) Poly[E] { return f.wrap(f.store.Coeffs(v.At(i))) }

func (f *quotient[E]) Put(dst view.Vec, src []Poly[E]) {
	for i, x := range src {
		f.store.Base.CopyPadded(dst.At(i).Parts(f.store.Width), f.open(x))
	}
}

func (f *quotient[E]) wrap(coeffs view.Vec) Poly[E] { return wrap[E](f.store.Base, coeffs) }
func (f *quotient[E]) open(a Poly[E]) view.Vec {
	return job.Must(contents.Poly(a).CoeffsIn(f.store.Base))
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
	coeffs, err := contents.Poly(a).CoeffsIn(f.store.Base)
	if err == nil {
		coeffs, err = f.store.InverseOf(coeffs)
	}
	return f.wrap(coeffs), err
}

func (f *quotient[E]) Validate(a Poly[E]) error {
	if _, err := contents.Poly(a).CoeffsIn(f.store.Base); err != nil || a.Degree() >= f.store.Width {
		return fmt.Errorf("%v over %v is %w of %s", a, a.Field(), field.ErrNotElement, f)
	}
	return nil
}

func (f *quotient[E]) FromRat(x *big.Rat) (Poly[E], error) {
	constant := f.store.Zeros(1)
	err := f.store.PutRat(constant, x)
	return f.At(constant, 0), err
}

func (f *quotient[E]) Parse(text string) (Poly[E], error) {
	return job.Try(func() Poly[E] { return f.At(reader.Element(route.Of(f.self), []byte(text)), 0) })
}

func (f *quotient[E]) pack(b field.Block[Poly[E]]) view.Block {
	packed := f.store.New(b.Rows*b.Cols).Block(b.Rows, b.Cols)
	for i := range b.Rows {
		f.Put(packed.Row(i), b.Data[i*b.Stride:][:b.Cols])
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
			c.Data[i*c.Stride+j] = f.At(product.Row(i), j)
		}
	}
}

func (f *quotient[E]) MulPoly(dst, a, b []Poly[E]) {
	working := route.Of(f.self)
	copy(dst, block.Unpack[Poly[E]](working, working.MulPolys(block.Take(working, a), block.Take(working, b))))
}
