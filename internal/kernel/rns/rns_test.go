package rns

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/popov/popov/internal/kernel/bigint"
	"github.com/popov/popov/internal/kernel/modp"
	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/kernel/tuning"
)

// upTo returns the ends of the range, the numbers around each power of two where the representation changes, and some of every length.
func upTo(r *rand.Rand, most *big.Int) Ints {
	values := []*big.Int{new(big.Int), most, new(big.Int).Neg(most)}
	add := func(x *big.Int) {
		if x.Cmp(most) <= 0 {
			values = append(values, x, new(big.Int).Neg(x))
		}
	}
	for _, bits := range []uint{0, 26, 49, 50, 62, 63, 64, 128} {
		add(new(big.Int).Lsh(bigint.One, bits))
		add(new(big.Int).Sub(new(big.Int).Lsh(bigint.One, bits), bigint.One))
	}
	for range 150 {
		x := new(big.Int).Mul(most, new(big.Int).SetUint64(r.Uint64()))
		add(x.Rsh(x, uint(64+r.IntN(2)*r.IntN(most.BitLen()))))
	}
	return Of(values...)
}

func TestResiduesAndBack(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for _, tier := range simd.Tiers() {
		for _, limits := range []*tuning.Thresholds{&tuning.Default, &tuning.Minimal} {
			z := bigint.Ring{Setup: simd.Setup{Tier: tier, Limits: limits}, Step: func(float64) {}}
			for _, candidate := range []uint64{1<<27 - 1, 1<<50 - 1} {
				var primes []*modp.Modulus
				for _, count := range []int{1, 2, 3, 11, 64, 65} {
					for ; len(primes) < count; candidate -= 2 {
						if modp.IsPrime(candidate) {
							primes = append(primes, modp.New(candidate, z.Setup))
						}
					}
					basis := NewBasis(z, primes)
					v := upTo(r, new(big.Int).Rsh(basis.Product, SpareBits))
					all := Concat(v, Of(new(big.Int).Exp(big.NewInt(-3), big.NewInt(5001), nil)))
					residues := Residues(z, all, primes)
					lifted := basis.Lift(residues.ColRange(0, v.Len()), nil)
					for j := range all.Len() {
						i := r.IntN(count)
						if want := new(big.Int).Mod(all.At(j), new(big.Int).SetUint64(primes[i].P)); residues.At(i, j) != want.Uint64() {
							t.Fatalf("%s: %v is %d modulo %d", tier, all.At(j), residues.At(i, j), primes[i].P)
						}
						if j < v.Len() && (lifted.At(j).Cmp(v.At(j)) != 0 || lifted.IsSmall(j) != v.IsSmall(j)) {
							t.Fatalf("%s, %d primes: %v lifts to %v", tier, count, v.At(j), lifted.At(j))
						}
					}
				}
			}
		}
	}
}
