// Package fraction is the working representation of K(t), over any working field K. It nests: K(s, t) is K(s)(t).
package fraction

import (
	"fmt"
	"strings"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/arith/notation"
	"github.com/popov/popov/internal/storage/view"
)

// A Fraction is an element in lowest terms, with a monic denominator. Its zero value is 0, and its polynomials are never modified.
type Fraction struct {
	Num view.Vec
	den view.Vec // empty for 1
}

// Polynomial returns a trimmed polynomial as a fraction.
func Polynomial(a view.Vec) Fraction { return Fraction{Num: a} }

// IsPolynomial reports whether the denominator is 1.
func (x Fraction) IsPolynomial() bool { return x.den.Len() == 0 }

// Degree is the higher of those of the numerator and the denominator.
func (x Fraction) Degree() int { return max(x.Num.Len(), x.den.Len(), 1) - 1 }

// A GCD returns the monic greatest common divisor of two polynomials of positive degree, and what is left of each. Package route has one for each field.
type GCD = func(f *arith.Field, a, b view.Vec) (g, aOverG, bOverG view.Vec)

// Field is the arithmetic of Base(Variable), one element at a time. Its gcds are those of Knuth's section 4.5.1, which stay short.
type Field struct {
	Base     *arith.Field
	Variable string
	gcd      GCD
}

// Over returns k with its base replaced by the same field in a job.
func (k Field) Over(base *arith.Field) Field { return Field{base, k.Variable, k.gcd} }

// Den returns the denominator.
func (k Field) Den(x Fraction) view.Vec {
	if x.IsPolynomial() {
		return k.Base.One()
	}
	return x.den
}

// cancel is GCD, for any polynomials but zero.
func (k Field) cancel(a, b view.Vec) (g, aOverG, bOverG view.Vec) {
	f := k.Base
	if a.Len() == 1 || b.Len() == 1 {
		return f.One(), a, b
	}
	aZeros, bZeros := f.Valuation(a), f.Valuation(b)
	if shared := min(aZeros, bZeros); aZeros == a.Len()-1 || bZeros == b.Len()-1 {
		return f.Shifted(f.One(), shared), a.From(shared), b.From(shared)
	} else if k.isOne(arith.Lead(a)) && f.Equal(a, b) {
		return a, f.One(), f.One()
	}
	return k.gcd(f, a, b)
}

func (k Field) isOne(a view.Vec) bool { return k.Base.Equal(a, k.Base.One()) }

// times multiplies trimmed polynomials.
func (k Field) times(a, b view.Vec) view.Vec {
	if a.Len() > b.Len() || k.isOne(b) {
		a, b = b, a
	}
	switch {
	case k.isOne(a):
		return b
	case a.Len() == 1:
		return k.Base.Trim(k.Base.Scaled(a, b))
	}
	return k.Base.Trim(k.Base.MulPolys(a, b))
}

// Coprime takes coprime polynomials, of which the denominator is monic.
func Coprime(num, den view.Vec) Fraction {
	if den.Len() == 1 || num.Len() == 0 {
		return Fraction{Num: num}
	}
	return Fraction{num, den}
}

// Divider returns the function that puts a trimmed polynomial over this one, which is not zero.
func (k Field) Divider(den view.Vec) func(num view.Vec) Fraction {
	scale := k.Base.Inverse(arith.Lead(den))
	monic := k.times(scale, den)
	return func(num view.Vec) Fraction {
		if num.Len() == 0 {
			return Fraction{}
		}
		g, num, rest := k.cancel(num, den)
		if g.Len() == 1 {
			return Coprime(k.times(scale, num), monic)
		}
		return Coprime(k.times(scale, num), k.times(scale, rest))
	}
}

// The methods below are those of field.Field.

func (k Field) Zero() Fraction             { return Fraction{} }
func (k Field) One() Fraction              { return Fraction{Num: k.Base.One()} }
func (k Field) Neg(a Fraction) Fraction    { return Fraction{k.Base.Negated(a.Num), a.den} }
func (k Field) Sub(a, b Fraction) Fraction { return k.Add(a, k.Neg(b)) }

func (k Field) String() string {
	if _, isNested := k.Base.Store.(*Store); isNested && k.Base.IsBuiltin {
		return strings.TrimSuffix(k.Base.Name, ")") + "," + k.Variable + ")"
	}
	return k.Base.Name + "(" + k.Variable + ")"
}

func (k Field) Equal(a, b Fraction) bool {
	return a.Num.Len() == b.Num.Len() && (a.Num.Len() == 0 || k.Base.Equal(a.Num, b.Num) && k.Base.Equal(a.den, b.den))
}

func (k Field) Add(a, b Fraction) Fraction {
	switch {
	case a.Num.Len() == 0:
		return b
	case b.Num.Len() == 0:
		return a
	case a.IsPolynomial() && b.IsPolynomial():
		return Fraction{Num: k.Base.AddPolys(a.Num, b.Num)}
	}
	shared, onlyA, onlyB := k.cancel(k.Den(a), k.Den(b))
	sum := k.Base.AddPolys(k.times(a.Num, onlyB), k.times(b.Num, onlyA))
	if sum.Len() == 0 {
		return Fraction{}
	}
	_, sum, shared = k.cancel(sum, shared)
	return Coprime(sum, k.times(k.times(onlyA, onlyB), shared))
}

func (k Field) Mul(a, b Fraction) Fraction {
	if a.Num.Len() == 0 || b.Num.Len() == 0 {
		return Fraction{}
	}
	_, aNum, bDen := k.cancel(a.Num, k.Den(b))
	_, bNum, aDen := k.cancel(b.Num, k.Den(a))
	return Coprime(k.times(aNum, bNum), k.times(aDen, bDen))
}

func (k Field) Inv(a Fraction) (Fraction, error) {
	if a.Num.Len() == 0 {
		return a, fmt.Errorf("0 is %w in %s", field.ErrNotInvertible, k)
	}
	scale := k.Base.New(1)
	if err := k.Base.Invert(scale, arith.Lead(a.Num)); err != nil {
		return a, err
	}
	return Coprime(k.times(scale, k.Den(a)), k.times(scale, a.Num)), nil
}

func (k Field) Format(x Fraction) string {
	ground := Ground(k.Base)
	return k.Text(x, notation.Plain, func(name string) string { return name }, ground.Format)
}
