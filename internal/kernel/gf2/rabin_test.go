package gf2

import (
	"math/big"
	"testing"
)

func requireIrreducible(t *testing.T, m *big.Int, want bool) {
	t.Helper()
	var primes []int
	for r := 2; r < m.BitLen(); r++ {
		if (m.BitLen()-1)%r == 0 && big.NewInt(int64(r)).ProbablyPrime(0) {
			primes = append(primes, r)
		}
	}
	if got, isDecided := active.IsIrreducible(func(float64) {}, vecOf(m, m.BitLen()), primes); got != want || !isDecided {
		t.Fatalf("%x: irreducible is %t, and decided is %t", m, got, isDecided)
	}
}

func TestRabinMatchesTrialDivision(t *testing.T) {
	for m := int64(4); m < 1<<13; m++ {
		isIrreducible := true
		for d := int64(2); d < min(m, 1<<7); d++ {
			isIrreducible = isIrreducible && remainder(big.NewInt(m), big.NewInt(d)).Sign() != 0
		}
		requireIrreducible(t, big.NewInt(m), isIrreducible)
	}
}

// The moduli are those of AES-GCM and of NIST's binary curves. A polynomial written backwards is irreducible too.
// The product of the two divides x^(2^n) - x, so only a gcd shows that it is reducible.
func TestRabinOnSeveralWords(t *testing.T) {
	for _, terms := range [][]int{{128, 7, 2, 1, 0}, {163, 7, 6, 3, 0}, {233, 74, 0}, {409, 87, 0}} {
		m, backwards, product := new(big.Int), new(big.Int), new(big.Int)
		for _, i := range terms {
			m.SetBit(m, i, 1)
			backwards.SetBit(backwards, terms[0]-i, 1)
		}
		for _, i := range terms {
			product.Xor(product, new(big.Int).Lsh(backwards, uint(i)))
		}
		requireIrreducible(t, m, true)
		requireIrreducible(t, backwards, true)
		requireIrreducible(t, product, false)
	}
}
