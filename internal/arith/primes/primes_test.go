package primes_test

import (
	"math"
	"math/big"
	"testing"

	"github.com/popov/popov/internal/arith/primes"
	"github.com/popov/popov/internal/kernel/simd"
)

func TestCoveringPassesFourTimesTheBound(t *testing.T) {
	for _, tier := range simd.Tiers() {
		for bits := uint(26); bits < 600; bits += 7 {
			bound, product, last := new(big.Int).Lsh(big.NewInt(3), bits), big.NewInt(1), uint64(math.MaxUint64)
			for _, p := range primes.Covering(tier.Setup(), bound, func(float64) {}) {
				n := new(big.Int).SetUint64(p.P)
				if p.P >= last || !n.ProbablyPrime(0) {
					t.Fatalf("%d, after %d, is not a lower prime", p.P, last)
				}
				product, last = n.Mul(n, product), p.P
			}
			if product.Cmp(new(big.Int).Lsh(bound, 2)) <= 0 {
				t.Errorf("on %v, the primes for %v multiply to %v", tier, bound, product)
			}
		}
	}
}

func TestTheShortSupplyOutlastsItsLimit(t *testing.T) {
	for i, bits := 0, 0; bits <= 6*primes.ShortSupplyBits; i++ {
		p := primes.NthOfShortSupply(simd.Vector.Setup(), i)
		if bits += p.Bits(); p.P%2048 != 1 {
			t.Fatalf("%d lacks roots of unity", p.P)
		}
	}
}
