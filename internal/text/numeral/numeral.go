// Package numeral says which element of a field a number or a name in a text stands for, and the reverse.
package numeral

import (
	"fmt"
	"math"
	"math/big"
	"sync"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/arith/notation"
	"github.com/popov/popov/internal/arith/store"
	"github.com/popov/popov/internal/builtin"
	"github.com/popov/popov/internal/fields/extension"
	"github.com/popov/popov/internal/fields/fraction"
	"github.com/popov/popov/internal/fields/rational"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// Field is a working field, with what texts need to know of it.
type Field struct {
	*arith.Field
	// P is nil unless this is a built-in GF(P^K), made in one step from GF(P).
	P *big.Int
	K int
	// Below is nil unless this is a symbolic field: a built-in field of fractions, or an extension of that or of the rationals.
	// Constants is the highest field below that is not symbolic, or the field itself.
	Below, Constants *Field

	words     store.WordStore  // of a built-in field on words, or nil
	extension *extension.Store // of a built-in extension, or nil
	isConway  func() bool
	shortName func() string
}

// Of describes f.
func Of(f *arith.Field) *Field {
	n := &Field{Field: f, K: 1}
	if n.Constants = n; !f.Required().IsBuiltin {
		return n
	}
	n.words, _ = f.Store.(store.WordStore)
	n.extension, _ = f.Store.(*extension.Store)
	switch {
	case f.Family == builtin.WordPrime || f.Family == builtin.BigPrime:
		n.P = f.Finite.Order()
	case f.Family == builtin.Binary:
		n.P, n.K = big.NewInt(2), f.Finite.Order().BitLen()-1
	case f.Family == builtin.Fractions:
		n.Below = Of(fraction.Of(f).Base)
		n.Constants = n.Below.Constants
	case n.extension != nil && f.Grows:
		n.Below = Of(n.extension.Base)
		n.Constants = n.Below.Constants
	case n.extension != nil:
		if base := Of(n.extension.Base); base.P != nil && base.K == 1 {
			n.P, n.K = base.P, n.extension.Width
		}
	}
	if n.HasGenerator() {
		n.isConway, n.shortName = sync.OnceValue(n.hasConwayModulus), sync.OnceValue(n.describe)
	}
	return n
}

// Meaning says which element a written number stands for.
type Meaning int

// The meanings. They differ only in a field that is not a prime field.
const (
	AsTheFieldReads Meaning = iota // field.FromRat
	Multiple                       // n is n·1
	DigitPattern                   // in GF(p^k), the digits of n in base p are the coefficients
)

// PutSmall is Put for the commonest numbers, with no allocation. It reports whether it could.
func (f *Field) PutSmall(dst view.Vec, n int64, meaning Meaning, spare *[1]uint64) bool {
	switch {
	case f.IsBuiltin && f.Family == builtin.Rationals:
		view.Slice[rational.Number](dst)[0] = rational.FromInt(n)
		return true
	case f.words == nil || n == math.MinInt64:
		return false
	case f.K > 1:
		if spare[0] = uint64(n); n < 0 || spare[0]>>f.K != 0 || n > 1 && meaning == Multiple {
			return false
		}
	default:
		p := f.P.Uint64()
		if spare[0] = uint64(max(n, -n)); spare[0] >= p {
			spare[0] %= p
		}
		if n < 0 && spare[0] != 0 {
			spare[0] = p - spare[0]
		}
	}
	f.words.PutWords(dst, spare[:])
	return true
}

// PutBits sets dst, which is zero, to a word for each element: 0 or 1.
func (f *Field) PutBits(dst view.Vec, bits []uint64) {
	switch {
	case f.IsBuiltin && f.Family == builtin.Rationals:
		for j, numbers := 0, view.Slice[rational.Number](dst); j < len(numbers); j++ {
			numbers[j] = rational.FromInt(int64(bits[j] & 1))
		}
	case f.words != nil:
		f.words.PutWords(dst, bits)
	default:
		for j, bit := range bits {
			if bit == 1 {
				f.Copy(dst.At(j), f.One())
			}
		}
	}
}

// Put sets the scalar dst to the element that x stands for.
func (f *Field) Put(dst view.Vec, x *big.Rat, meaning Meaning) error {
	switch {
	case f.Below != nil:
		constant := f.Constants.Zeros(1)
		err := f.Constants.Put(constant, x, meaning)
		f.Copy(dst, f.Embed(constant))
		return err
	case meaning == Multiple && (f.P == nil || f.K > 1):
		return f.putMultiple(dst, x)
	case meaning == DigitPattern && f.extension != nil && f.P != nil:
		return f.putDigits(dst, x)
	}
	return f.PutRat(dst, x)
}

func (f *Field) putMultiple(dst view.Vec, x *big.Rat) error {
	below := f.Multiple(x.Denom())
	if f.IsZero(below) {
		return fmt.Errorf("the denominator is zero in %s, so %w", f.Name, field.ErrNotInvertible)
	}
	f.Scale(strided.Set, dst, f.Inverse(below), f.Multiple(x.Num()))
	return nil
}

// Annuls reports whether n·1 is zero, so that the integers modulo n map into the field.
func (f *Field) Annuls(n *big.Int) bool {
	if f.P != nil {
		return new(big.Int).Rem(n, f.P).Sign() == 0
	}
	return f.IsZero(f.Multiple(n))
}

// putDigits also takes a negative number or a fraction, if P is odd and it is made of single digits.
func (f *Field) putDigits(dst view.Vec, x *big.Rat) error {
	if f.P.Bit(0) == 1 && x.Num().CmpAbs(f.P) < 0 && x.Denom().Cmp(f.P) < 0 {
		return f.PutRat(dst, x)
	}
	rest, digit, parts := new(big.Int).Set(x.Num()), new(big.Rat), dst.Parts(f.K)
	for i := 0; i < f.K && x.IsInt() && x.Sign() >= 0; i++ {
		rest.QuoRem(rest, f.P, digit.Num())
		if err := f.extension.Base.PutRat(parts.At(i), digit); err != nil {
			return err
		}
	}
	if rest.Sign() != 0 {
		return fmt.Errorf("%w of %s, whose digit patterns are the integers from 0 to %d^%d - 1", field.ErrNotElement, f.ShortName(), f.P, f.K)
	}
	return nil
}

// Coefficients returns those of an element of GF(P^K) on the powers of its generator, from degree 0 up.
func (f *Field) Coefficients(x view.Vec) []*big.Int {
	coeffs := make([]*big.Int, f.K)
	for i := range coeffs {
		switch {
		case f.extension != nil:
			coeffs[i], _ = new(big.Int).SetString(f.extension.Base.Format(x.Parts(f.K).At(i)), 10)
		case f.K > 1:
			coeffs[i] = big.NewInt(int64(f.words.Word(x, 0) >> i & 1))
		default:
			coeffs[i], _ = new(big.Int).SetString(f.Format(x), 10)
		}
	}
	return coeffs
}

// Pattern returns the integer whose digits in base P are the coefficients.
func (f *Field) Pattern(coeffs []*big.Int) *big.Int {
	n := new(big.Int)
	for i := len(coeffs) - 1; i >= 0; i-- {
		n.Add(n.Mul(n, f.P), coeffs[i])
	}
	return n
}

// Number writes an element as a number: itself, a residue or a digit pattern. Over a symbolic field, it so writes the constants.
func (f *Field) Number(x view.Vec) string {
	switch {
	case f.Below != nil:
		return f.Write(x, Style{notation.Plain, func(name string) string { return name }, f.Constants.Number})
	case f.IsBuiltin && f.Family == builtin.Rationals:
		return view.Slice[rational.Number](x)[0].String()
	case f.extension != nil && f.P != nil:
		return f.Pattern(f.Coefficients(x)).String()
	}
	return f.Format(x)
}

// Digits is about the length of the longest numerator or denominator in v. Over a finite field, where
// elements do not grow, it is 1. It fails for any other field.
func (f *Field) Digits(v view.Vec) (digits int, ok bool) {
	if f.Family != builtin.Rationals {
		return 1, f.Finite != nil
	}
	bits := 0
	for _, x := range view.Slice[rational.Number](v) {
		bits = max(bits, x.Num().BitLen(), x.Denom().BitLen())
	}
	return 3*bits/10 + 1, true
}
