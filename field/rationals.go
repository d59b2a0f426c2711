package field

import (
	"fmt"
	"math/big"
)

// Rationals is the field of rational numbers.
//
// Problems over it are solved modulo primes, or by p-adic lifting, and each
// result is proved by a bound or by a certificate.
type Rationals struct{}

// Zero returns 0.
func (Rationals) Zero() *big.Rat { return new(big.Rat) }

// One returns 1.
func (Rationals) One() *big.Rat { return big.NewRat(1, 1) }

// Add returns a + b.
func (Rationals) Add(a, b *big.Rat) *big.Rat { return new(big.Rat).Add(a, b) }

// Sub returns a - b.
func (Rationals) Sub(a, b *big.Rat) *big.Rat { return new(big.Rat).Sub(a, b) }

// Neg returns -a.
func (Rationals) Neg(a *big.Rat) *big.Rat { return new(big.Rat).Neg(a) }

// Mul returns ab.
func (Rationals) Mul(a, b *big.Rat) *big.Rat { return new(big.Rat).Mul(a, b) }

// Inv returns 1/a, or an error if a is zero.
func (f Rationals) Inv(a *big.Rat) (*big.Rat, error) {
	if a.Sign() == 0 {
		return nil, errZeroInverse(f)
	}
	return new(big.Rat).Inv(a), nil
}

// Equal reports whether a = b.
func (Rationals) Equal(a, b *big.Rat) bool {
	return a.Num().Cmp(b.Num()) == 0 && (a.Sign() == 0 || a.Denom().Cmp(b.Denom()) == 0)
}

// Format writes a as "-3/4" or "5".
func (Rationals) Format(a *big.Rat) string { return a.RatString() }

// String returns "QQ".
func (Rationals) String() string { return "QQ" }

// Validate refuses nil.
func (f Rationals) Validate(a *big.Rat) error {
	if a == nil {
		return fmt.Errorf("nil is %w of %s", ErrNotElement, f)
	}
	return nil
}

// FromRat returns a copy of x.
func (Rationals) FromRat(x *big.Rat) (*big.Rat, error) { return new(big.Rat).Set(x), nil }

// MulBlocks applies the product ab to c. It clears denominators first, so that it sums integers.
func (Rationals) MulBlocks(mode Mode, c, a, b Block[*big.Rat]) {
	columns := make([]integerVector, b.Cols)
	for j := range columns {
		columns[j] = clearDenominators(b.Data[j:], b.Rows, b.Stride)
	}
	var sum, denominator, term big.Int
	for i := range a.Rows {
		row := clearDenominators(a.Data[i*a.Stride:], a.Cols, 1)
		for j, column := range columns {
			dot(&sum, &term, row.numerators, column.numerators)
			product := new(big.Rat).SetFrac(&sum, denominator.Mul(row.denominator, column.denominator))
			switch entry := &c.Data[i*c.Stride+j]; mode {
			case Set:
				*entry = product
			case Add:
				*entry = product.Add(*entry, product)
			case Subtract:
				*entry = product.Sub(*entry, product)
			}
		}
	}
}

type integerVector struct {
	numerators  []*big.Int
	denominator *big.Int
}

func clearDenominators(data []*big.Rat, count, stride int) integerVector {
	v := integerVector{make([]*big.Int, count), big.NewInt(1)}
	for i := range count {
		includeDenominator(v.denominator, data[i*stride])
	}
	for i := range count {
		v.numerators[i] = numerator(data[i*stride], v.denominator)
	}
	return v
}

func dot(sum, term *big.Int, a, b []*big.Int) {
	sum.SetInt64(0)
	for k, x := range a {
		sum.Add(sum, term.Mul(x, b[k]))
	}
}

// includeDenominator raises common to its least common multiple with the denominator of x.
func includeDenominator(common *big.Int, x *big.Rat) {
	if !x.IsInt() {
		shared := new(big.Int).GCD(nil, nil, common, x.Denom())
		common.Mul(common, shared.Quo(x.Denom(), shared))
	}
}

// numerator returns common·x, which must be an integer. The result may be x's own numerator.
func numerator(x *big.Rat, common *big.Int) *big.Int {
	if x.Sign() == 0 || common.BitLen() == 1 {
		return x.Num()
	}
	scale := new(big.Int).Quo(common, x.Denom())
	return scale.Mul(scale, x.Num())
}
