package vanhoeij

import (
	"math/big"
	"slices"

	"github.com/popov/popov/internal/algorithm/factor"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/kernel/bigint"
	"github.com/popov/popov/internal/kernel/intfactor"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/ints"
)

var deflated = trace.Optional("factoring over QQ: deflation")

// Factor returns the irreducible factors of a primitive squarefree polynomial of positive degree, which x does not divide.
// within is any field bound to the job.
//
// A polynomial in x^q, for a prime q, is first factored in that. Then each factor g gives a smaller problem, g(x^q).
func Factor(within *arith.Field, a Poly) (factors []Poly) {
	step := 0
	for i, c := range a {
		if c.Sign() != 0 {
			step = ints.GCD(step, i)
		}
	}
	if !deflated.If(step > 1) {
		return byKnapsack(within, a)
	}
	q, inner := int(intfactor.Small(int64(step))[0]), Poly(nil)
	for i := 0; i < len(a); i += q {
		inner = append(inner, a[i])
	}
	for _, g := range Factor(within, inner) {
		spread := slices.Repeat(Poly{new(big.Int)}, q*(len(g)-1)+1)
		for i, c := range g {
			spread[q*i] = c
		}
		if mayBePower(within, g, q) {
			factors = append(factors, byKnapsack(within, spread)...)
		} else {
			factors = append(factors, spread)
		}
	}
	return factors
}

// mayBePower is false only if a root of the irreducible g is no q-th power in its field. By Capelli's theorem, g(x^q) is then irreducible.
// The norm of a q-th power is one, and so is its image in each field of residues. It tries some of low degree, for a few primes.
func mayBePower(within *arith.Field, g Poly, q int) bool {
	const tries, enough, lowDegree = 3, 6, 32
	if !bigint.IsPower(new(big.Int).Abs(g[0]), q) || !bigint.IsPower(new(big.Int).Abs(g[len(g)-1]), q) {
		return false
	}
	tried, passed := 0, 0
	for f, image := range images(within, g, uint64(q)) {
		for _, class := range factor.ByDegree(f, image) {
			if class.Degree > lowDegree {
				continue
			}
			m, units := f.NewModulus(class.Product), new(big.Int).Exp(f.Finite.Order(), big.NewInt(int64(class.Degree)), nil)
			if !f.Equal(f.PowMod(f.Reduce(f.X(), m), units.Quo(units, big.NewInt(int64(q))), m), f.One()) {
				return false
			}
			passed += class.Count()
		}
		if tried++; tried == tries || passed >= enough {
			break
		}
	}
	return true
}
