package intfactor

import (
	"math/big"
	"slices"
)

// PrimitiveRoot returns the least one modulo a small prime. Every prime has one, so the search ends.
func PrimitiveRoot(p int64) int64 {
	for g, factors := int64(1), Small(p-1); ; g++ {
		if !slices.ContainsFunc(factors, func(r int64) bool {
			return new(big.Int).Exp(big.NewInt(g), big.NewInt((p-1)/r), big.NewInt(p)).Int64() == 1
		}) {
			return g
		}
	}
}

// Small returns the distinct prime factors of a small number.
func Small(n int64) (factors []int64) {
	for r := int64(2); n > 1; r++ {
		if r*r > n {
			r = n
		}
		if n%r == 0 {
			factors = append(factors, r)
		}
		for n%r == 0 {
			n /= r
		}
	}
	return factors
}
