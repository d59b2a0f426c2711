package ring

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/builtin"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/fields/fraction"
	"github.com/popov/popov/internal/route"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/storage/view"
	"github.com/popov/popov/internal/text/entry"
	"github.com/popov/popov/internal/text/reader"
)

// Fraction is an element of K(t), where K has elements of type E. It is immutable, and in lowest terms.
// Make one with [NewFraction] or with the methods of its field.
//
// Go's zero value is 0 in whichever field of fractions it meets. By itself it has no field.
type Fraction[E any] struct {
	_     [0]func() // == would compare addresses
	of    *fractions[E]
	value fraction.Fraction
}

// NewFractions returns K(t), the fractions of polynomials over k. They print and read in the given variable. It
// is a letter, and then letters, digits and underscores, and the elements of k must not use it. Else the error wraps [field.ErrNotField].
//
// For more parameters, take the fractions of the result. The field is a [field.Parser], which reads such as (s + 1)/(s*t^2 - 2) and t^-2.
func NewFractions[E any](k field.Field[E], variable string) (field.Field[Fraction[E]], error) {
	return job.Try(func() field.Field[Fraction[E]] {
		base := route.Of(k)
		if !entry.IsName(variable) || slices.Contains(base.Names, variable) {
			job.Failf("%s(%s) is %w: %[2]q is no name, or is taken", base.Name, variable, field.ErrNotField)
		}
		s, description := route.FractionStore(base, variable), &builtin.Description{Family: builtin.Fractions}
		f := &fractions[E]{builtin.NewMark(description), s.Field}
		description.Tower = route.Tower[Fraction[E]]{Store: s, Codec: fractionCodec[E]{f}, Working: f.working}
		return f
	})
}

// NewFraction returns numerator/denominator in a field from [NewFractions]. If the denominator is zero, the error wraps [field.ErrNotInvertible].
func NewFraction[E any](f field.Field[Fraction[E]], numerator, denominator Poly[E]) (Fraction[E], error) {
	return job.Try(func() Fraction[E] {
		if f == nil || f.Zero().of == nil {
			job.Failf("%v is %w of fractions", f, field.ErrNotField)
		}
		own := f.Zero().of
		above, below := job.Must(contents.OpenPoly(numerator).CoeffsIn(own.k.Base)), job.Must(contents.OpenPoly(denominator).CoeffsIn(own.k.Base))
		if below.Len() == 0 {
			job.Failf("the denominator is zero, which is %w", field.ErrNotInvertible)
		}
		return own.wrap(own.k.Divider(below)(above))
	})
}

func (x Fraction[E]) required() *fractions[E] {
	if x.of == nil {
		job.Fail(arith.ErrNoField)
	}
	return x.of
}

// Numerator returns that, as a polynomial over K.
func (x Fraction[E]) Numerator() Poly[E] { return wrap[E](x.required().k.Base, x.value.Num) }

// Denominator returns that, which is monic.
func (x Fraction[E]) Denominator() Poly[E] {
	return wrap[E](x.required().k.Base, x.of.k.Den(x.value))
}

// Eval returns the value of x at a point. At a pole, the error wraps [field.ErrNotInvertible].
func (x Fraction[E]) Eval(point E) (E, error) {
	return job.Try(func() E {
		k := x.required().k
		c := arith.Scalar(k.Base, point)
		below := k.Base.ValueAt(k.Den(x.value), c)
		if k.Base.IsZero(below) {
			job.Failf("%v has a pole at %s, where its denominator is %w", x, k.Base.Format(c), field.ErrNotInvertible)
		}
		return arith.EdgeOf[E](k.Base).At(k.Base.Scaled(k.Base.Inverse(below), k.Base.ValueAt(x.value.Num, c)), 0)
	})
}

// String writes x as SageMath and GP read it: "(t^2 + 1)/(2*t)".
func (x Fraction[E]) String() string {
	if x.of == nil {
		return "0"
	}
	return x.of.k.Format(x.value)
}

// MarshalText returns the String. In JSON, a fraction is that string.
func (x Fraction[E]) MarshalText() ([]byte, error) { return []byte(x.String()), nil }

// UnmarshalText sets x to what MarshalText wrote. The text does not name its field,
// so x must already be an element of it, such as its Zero. On an error, x is left as it was.
func (x *Fraction[E]) UnmarshalText(text []byte) error {
	read, err := job.Try(func() Fraction[E] { return job.Must(x.required().Parse(string(text))) })
	if err == nil {
		*x = read
	}
	return err
}

// fractions is K(t) on the elements that users see.
type fractions[E any] struct {
	builtin.Mark
	k fraction.Field
}

func (f *fractions[E]) working() *arith.Field                { return route.Of[Fraction[E]](f) }
func (f *fractions[E]) wrap(x fraction.Fraction) Fraction[E] { return Fraction[E]{of: f, value: x} }

func (f *fractions[E]) open(x Fraction[E]) fraction.Fraction {
	if x.of == f || x.of == nil {
		return x.value
	} else if f.String() != x.of.String() {
		job.Failf("%w: %s and %s", field.ErrMismatch, f, x.of)
	}
	from := x.of.k
	return fraction.Coprime(f.k.Base.Adopt(from.Base, x.value.Num), f.k.Base.Adopt(from.Base, from.Den(x.value)))
}

func (f *fractions[E]) String() string                { return f.k.String() }
func (f *fractions[E]) Format(a Fraction[E]) string   { return f.k.Format(f.open(a)) }
func (f *fractions[E]) Zero() Fraction[E]             { return f.wrap(f.k.Zero()) }
func (f *fractions[E]) One() Fraction[E]              { return f.wrap(f.k.One()) }
func (f *fractions[E]) Equal(a, b Fraction[E]) bool   { return f.k.Equal(f.open(a), f.open(b)) }
func (f *fractions[E]) Neg(a Fraction[E]) Fraction[E] { return f.wrap(f.k.Neg(f.open(a))) }
func (f *fractions[E]) Add(a, b Fraction[E]) Fraction[E] {
	return f.wrap(f.k.Add(f.open(a), f.open(b)))
}
func (f *fractions[E]) Sub(a, b Fraction[E]) Fraction[E] {
	return f.wrap(f.k.Sub(f.open(a), f.open(b)))
}
func (f *fractions[E]) Mul(a, b Fraction[E]) Fraction[E] {
	return f.wrap(f.k.Mul(f.open(a), f.open(b)))
}

func (f *fractions[E]) Inv(a Fraction[E]) (Fraction[E], error) {
	return job.Try(func() Fraction[E] { return f.wrap(job.Must(f.k.Inv(f.open(a)))) })
}

func (f *fractions[E]) Validate(a Fraction[E]) error {
	if a.of != f && a.of != nil && a.of.String() != f.String() {
		return fmt.Errorf("%v in %v is %w of %s", a, a.of, field.ErrNotElement, f)
	}
	return nil
}

func (f *fractions[E]) FromRat(x *big.Rat) (Fraction[E], error) {
	constant := f.k.Base.Zeros(1)
	if err := f.k.Base.PutRat(constant, x); err != nil {
		return f.Zero(), err
	}
	return f.wrap(fraction.Polynomial(f.k.Base.Trim(constant))), nil
}

func (f *fractions[E]) Parse(text string) (Fraction[E], error) {
	return job.Try(func() Fraction[E] { return fractionCodec[E]{f}.At(reader.Element(f.working(), []byte(text)), 0) })
}

// fractionCodec converts between those elements and the store's.
type fractionCodec[E any] struct{ *fractions[E] }

func (f fractionCodec[E]) At(v view.Vec, i int) Fraction[E] {
	return f.wrap(view.Slice[fraction.Fraction](v)[i])
}

func (f fractionCodec[E]) Put(dst view.Vec, src []Fraction[E]) {
	for i, x := range src {
		view.Slice[fraction.Fraction](dst)[i] = f.open(x)
	}
}
