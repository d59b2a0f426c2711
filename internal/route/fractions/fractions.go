// Package fractions brings rational numbers over one denominator.
package fractions

import "math/big"

// IncludeDenominator raises common to its least common multiple with the denominator of x.
func IncludeDenominator(common *big.Int, x *big.Rat) {
	if !x.IsInt() {
		shared := new(big.Int).GCD(nil, nil, common, x.Denom())
		common.Mul(common, shared.Quo(x.Denom(), shared))
	}
}

// Numerator returns common·x, which must be an integer. The result may be x's own numerator.
func Numerator(x *big.Rat, common *big.Int) *big.Int {
	if x.Sign() == 0 || common.BitLen() == 1 {
		return x.Num()
	}
	scale := new(big.Int).Quo(common, x.Denom())
	return scale.Mul(scale, x.Num())
}
