package numeral

import (
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/popov/popov/internal/arith/notation"
	"github.com/popov/popov/internal/builtin"
	"github.com/popov/popov/internal/fields/fraction"
	"github.com/popov/popov/internal/route/points"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/view"
)

// Symbol is the name of the parameter or the root that makes f from the field below.
func (f *Field) Symbol() string { return f.Names[len(f.Names)-1] }

// IsSymbol reports whether a name is that of a parameter or a root above the Constants.
func (f *Field) IsSymbol(name string) bool {
	return slices.Contains(f.Names[len(f.Constants.Names):], name)
}

// Levels lists the symbolic fields from the lowest up to f.
func (f *Field) Levels() []*Field {
	if f.Below == nil {
		return nil
	}
	return append(f.Below.Levels(), f)
}

// MinimalPolynomial is the modulus of a level that has a root. It is empty for one that has a parameter.
func (f *Field) MinimalPolynomial() view.Vec {
	if f.extension == nil {
		return view.Vec{}
	}
	return f.extension.Modulus.Poly
}

// raised takes a scalar of the field just below, and may keep it.
func (f *Field) raised(x view.Vec) view.Vec {
	if f.extension != nil {
		return f.extension.Constants(x)
	}
	return view.Of([]fraction.Fraction{fraction.Polynomial(f.Below.Trim(x))})
}

// Embed takes a scalar of the Constants, and may keep it.
func (f *Field) Embed(x view.Vec) view.Vec {
	if f.Below == nil {
		return x
	}
	return f.raised(f.Below.Embed(x))
}

// PowerOfParameter returns x^n, or fails unless x is a parameter.
func (f *Field) PowerOfParameter(x view.Vec, n int) (power view.Vec, ok bool) {
	if f.Below == nil || f.extension != nil || !view.Slice[fraction.Fraction](x)[0].IsPolynomial() {
		return power, false
	}
	switch poly := view.Slice[fraction.Fraction](x)[0].Num; {
	case poly.Len() == 1:
		if power, ok = f.Below.PowerOfParameter(poly, n); ok {
			power = f.raised(power)
		}
	case f.Below.Equal(poly, f.Below.X()):
		power, ok = view.Of([]fraction.Fraction{fraction.Polynomial(f.Below.Shifted(f.Below.One(), n))}), true
	}
	return power, ok
}

// ProductTerms bounds the number of terms in the parameters that a coefficient of the product of two polynomials has.
func (f *Field) ProductTerms(a, b view.Vec) float64 {
	degrees, terms := make(points.Degrees, len(fraction.Parameters(f.Field))+1), 1.0
	for _, v := range []view.Vec{a, b} {
		t, own := fraction.Flatten(f.Field, f.Concat(v, f.One())), make([]int, len(degrees))
		for k := range t.Entries {
			for j, e := range append(slices.Clip(t.Exponents.Row(k)), ints.Sum(t.Exponents.Row(k))) {
				own[j] = max(own[j], e)
			}
		}
		for j, e := range own {
			degrees[j] += e
		}
		terms *= float64(len(t.Entries))
	}
	return min(terms, degrees.Monomials())
}

// Rational returns x as a number, or fails unless the Constants are the rationals, and x is one of them.
func (f *Field) Rational(x view.Vec) (n *big.Rat, ok bool) {
	if text := f.Number(x); f.Constants.IsBuiltin && f.Constants.Family == builtin.Rationals && strings.Trim(text, "-/0123456789") == "" {
		return new(big.Rat).SetString(text)
	}
	return nil, false
}

var rootOfUnity = regexp.MustCompile(`^(?:zeta|ζ)_?([1-9]\d{0,8})$`)

// OrderInName returns the n of a name such as zeta5, or 0.
func OrderInName(name string) (n int) {
	if parts := rootOfUnity.FindStringSubmatch(name); parts != nil {
		n, _ = strconv.Atoi(parts[1])
	}
	return n
}

// RootOfUnity returns e^(2πi/n), or fails unless it is a power of a root that has such a name as zeta12.
func (f *Field) RootOfUnity(n int) (x view.Vec, ok bool) {
	for _, level := range f.Levels() {
		if order := OrderInName(level.Symbol()); level.extension != nil && n > 0 && order > 0 && order%n == 0 {
			x, _ = f.Named(level.Symbol())
			return f.Power(x, big.NewInt(int64(order/n))), true
		}
	}
	return x, false
}

// SquareRoot returns the principal one of n, or fails unless it is a rational multiple of a product of known
// square roots. A root of a² - d is taken for the principal root of d, and a fourth root of unity for that of -1.
func (f *Field) SquareRoot(n *big.Rat) (x view.Vec, ok bool) {
	type radical struct {
		square *big.Rat
		root   view.Vec
	}
	products := []radical{{big.NewRat(1, 1), f.One()}}
	include := func(square *big.Rat, root view.Vec) {
		const most = 1 << 10
		for _, known := range products[:min(len(products), most)] {
			product := radical{new(big.Rat).Mul(known.square, square), f.Scaled(known.root, root)}
			if known.square.Sign() < 0 && square.Sign() < 0 {
				product.root = f.Negated(product.root)
			}
			products = append(products, product)
		}
	}
	if _, ok := f.Rational(f.One()); !ok {
		return x, false
	} else if i, ok := f.RootOfUnity(4); ok {
		include(big.NewRat(-1, 1), i)
	}
	for _, level := range f.Levels() {
		if m := level.MinimalPolynomial(); m.Len() == 3 && level.Below.IsZero(m.At(1)) {
			if d, ok := level.Below.Rational(level.Below.Negated(m.At(0))); ok && d.Sign() != 0 {
				root, _ := f.Named(level.Symbol())
				include(d, root)
			}
		}
	}
	for _, known := range products {
		if ratio := new(big.Rat).Quo(n, known.square); ratio.Sign() >= 0 {
			scale, x := new(big.Rat).SetFrac(new(big.Int).Sqrt(ratio.Num()), new(big.Int).Sqrt(ratio.Denom())), f.Zeros(1)
			if new(big.Rat).Mul(scale, scale).Cmp(ratio) == 0 && f.PutRat(x, scale) == nil {
				return f.Scaled(x, known.root), true
			}
		}
	}
	return x, false
}

// A Style is a way to write the elements of a symbolic field.
type Style struct {
	notation.Notation
	Name     func(symbol string) string
	Constant func(x view.Vec) string
}

// Write writes the scalar x.
func (f *Field) Write(x view.Vec, style Style) string {
	switch {
	case f.Below == nil:
		return style.Constant(x)
	case f.extension != nil:
		return f.Below.WritePoly(f.extension.Coeffs(x), style.Name(f.Symbol()), style)
	}
	ground := f.Below
	for ground.Below != nil && ground.extension == nil {
		ground = ground.Below
	}
	return fraction.Of(f.Field).Text(view.Slice[fraction.Fraction](x)[0], style.Notation, style.Name, func(c view.Vec) string { return ground.Write(c, style) })
}

// WritePoly writes a polynomial.
func (f *Field) WritePoly(coeffs view.Vec, variable string, style Style) string {
	return style.Sum(coeffs.Len(), variable, func(degree int) string {
		if f.IsZero(coeffs.At(degree)) {
			return ""
		}
		return f.Write(coeffs.At(degree), style)
	})
}
