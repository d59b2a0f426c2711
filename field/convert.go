package field

import (
	"fmt"
	"math/big"
)

// FromInt returns n times the 1 of f. So over GF(2^k) it is 0 or 1, and no bit pattern.
func FromInt[E any](f Field[E], n int64) E { return timesOne(f, big.NewInt(n)) }

// FromRat returns the element of f that x stands for. Over GF(2^k), k > 1, that is a bit pattern.
// A denominator that is zero in f gives an error that wraps [ErrNotInvertible].
func FromRat[E any](f Field[E], x *big.Rat) (E, error) {
	if converter, ok := f.(Converter[E]); ok {
		return converter.FromRat(x)
	}
	return quotient(f, x, func(n *big.Int) E { return timesOne(f, n) })
}

func timesOne[E any](f Field[E], n *big.Int) E {
	sum, magnitude := f.Zero(), new(big.Int).Abs(n)
	for i := magnitude.BitLen() - 1; i >= 0; i-- {
		if sum = f.Add(sum, sum); magnitude.Bit(i) == 1 {
			sum = f.Add(sum, f.One())
		}
	}
	if n.Sign() < 0 {
		return f.Neg(sum)
	}
	return sum
}

// quotient divides the images of the numerator and the denominator.
func quotient[E any](f Field[E], x *big.Rat, image func(*big.Int) E) (E, error) {
	if x.IsInt() {
		return image(x.Num()), nil
	}
	denominator := image(x.Denom())
	inverse, err := f.Inv(denominator)
	switch {
	case f.Equal(denominator, f.Zero()):
		return f.Zero(), fmt.Errorf("the denominator is zero in %s, so %w", f, ErrNotInvertible)
	case err != nil:
		return f.Zero(), fmt.Errorf("the denominator %s is %w in %s", f.Format(denominator), ErrNotInvertible, f)
	}
	return f.Mul(image(x.Num()), inverse), nil
}

func errZeroInverse(f fmt.Stringer) error { return fmt.Errorf("0 is %w in %s", ErrNotInvertible, f) }
