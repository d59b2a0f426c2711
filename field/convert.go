package field

import (
	"fmt"
	"math/big"
)

// FromRat returns the element of f that x stands for. Over GF(2^k), k > 1, that is a bit pattern.
// A denominator that is zero in f gives an error that wraps [ErrNotInvertible].
func FromRat[E any](f Field[E], x *big.Rat) (E, error) {
	if converter, ok := f.(Converter[E]); ok {
		return converter.FromRat(x)
	}
	return quotient(f, x, func(n *big.Int) E {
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
	})
}

// quotient divides the images of the numerator and the denominator.
func quotient[E any](f Field[E], x *big.Rat, image func(*big.Int) E) (E, error) {
	if x.IsInt() {
		return image(x.Num()), nil
	}
	inverse, err := f.Inv(image(x.Denom()))
	if err != nil {
		return f.Zero(), fmt.Errorf("the denominator is zero in %s, so %w", f, ErrNotInvertible)
	}
	return f.Mul(image(x.Num()), inverse), nil
}

func errZeroInverse(f fmt.Stringer) error { return fmt.Errorf("0 is %w in %s", ErrNotInvertible, f) }
