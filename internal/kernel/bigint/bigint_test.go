package bigint

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"pgregory.net/rapid"

	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/kernel/tuning"
)

// draw gives random words, all ones, or long runs of both, which is where carries and estimates go wrong.
func draw(t *rapid.T, label string) *big.Int {
	r, kind := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, label), 0)), rapid.IntRange(0, 2).Draw(t, "kind")
	words := make([]uint64, r.IntN(1<<r.IntN(9)))
	for i := range words {
		words[i] = []uint64{r.Uint64(), ^uint64(0), -uint64(r.IntN(2))}[kind]
	}
	x := SetWords(new(big.Int), words)
	if x.Rsh(x, r.UintN(64)); r.IntN(2) == 0 {
		x.Neg(x)
	}
	return x
}

func TestAgainstMathBig(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		z := Ring{simd.Setup{Tier: rapid.SampledFrom(simd.Tiers()).Draw(t, "tier"), Limits: &tuning.Minimal}, func(float64) {}}
		a, b, c := draw(t, "a"), draw(t, "b"), draw(t, "c")
		same := func(what string, got, want *big.Int) {
			if got.Cmp(want) != 0 {
				t.Fatalf("%s is %x, want %x", what, got, want)
			}
		}
		same("ab", z.Mul(a, b), new(big.Int).Mul(a, b))
		ac, bc := new(big.Int).Mul(a, c), new(big.Int).Mul(b, c)
		same("the gcd", z.GCD(ac, bc), new(big.Int).GCD(nil, nil, ac, bc))

		d := new(big.Int).Add(new(big.Int).Abs(b), One)
		q, m := z.DivMod(ac, d)
		same("the quotient", q, new(big.Int).Div(ac, d))
		same("the remainder", m, new(big.Int).Mod(ac, d))

		half := max(a.BitLen(), d.BitLen()) + 8
		modulus := new(big.Int).Add(new(big.Int).Lsh(d, uint(2*half+8-d.BitLen())), One) // coprime to d
		x := new(big.Int).ModInverse(d, modulus)
		numerator, denominator := z.Fraction(x.Mul(x, a), modulus, half)
		if new(big.Rat).SetFrac(numerator, denominator).Cmp(new(big.Rat).SetFrac(a, d)) != 0 {
			t.Fatalf("%x/%x came back as %x/%x", a, d, numerator, denominator)
		}
	})
}
