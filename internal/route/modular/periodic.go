package modular

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/popov/popov/internal/fields/rational"
	"github.com/popov/popov/internal/kernel/bigint"
	"github.com/popov/popov/internal/kernel/intfactor"
	"github.com/popov/popov/internal/kernel/rns"
	"github.com/popov/popov/internal/storage/view"
)

// A periodic matrix has no eigenvalues but zero and roots of unity. By Kronecker's theorem, the powers of any other
// rational matrix have entries whose length grows with the exponent. So only these have powers with long exponents.
//
// Its minimal polynomial divides x^nilpotent·(x^period - 1)^unipotent.
type periodic struct {
	nilpotent, unipotent int
	period               *big.Int
}

// IsLongExponent reports whether a power of a matrix of this size is better found from its minimal polynomial than by squaring.
func IsLongExponent(exponent *big.Int, size int) bool { return exponent.BitLen() > max(128, size) }

// asPeriodic fails unless each factor of the minimal polynomial is x or cyclotomic.
func (r Rationals) asPeriodic(minimal view.Vec) (p periodic, ok bool) {
	p.period = bigint.One
	for _, power := range r.Factor(minimal) {
		if r.f.Equal(power.Base, r.f.X()) {
			p.nilpotent = power.Exponent
		} else if order := r.orderOfRoot(power.Base); order > 0 {
			p.period, p.unipotent = r.f.Integers().LCM(p.period, big.NewInt(int64(order))), max(p.unipotent, power.Exponent)
		} else {
			return p, false
		}
	}
	return p, true
}

// orderOfRoot returns the k for which g is the k-th cyclotomic polynomial, or 0. That has degree φ(k), and k < 7·φ(k) for every k below 10^11.
func (r Rationals) orderOfRoot(g view.Vec) int {
	f := quietly(r.f)
	if constant, _ := view.Slice[rational.Number](g)[0].Int64(); max(constant, -constant) != 1 {
		return 0
	}
	for k := 1; k < 7*g.Len(); k++ {
		totient := k
		for _, p := range intfactor.Small(int64(k)) {
			totient -= totient / int(p)
		}
		if totient == g.Len()-1 && f.Equal(f.Cyclotomic(k), g) {
			return k
		}
	}
	return 0
}

// Order returns that of an invertible matrix with this minimal polynomial. It fails if that is infinite.
func (r Rationals) Order(minimal view.Vec) (order *big.Int, isFinite bool) {
	// The coefficients of a polynomial whose roots are on the unit circle are at most binomial ones.
	if slices.ContainsFunc(view.Slice[rational.Number](minimal), func(x rational.Number) bool { return !x.IsInt() || x.Num().BitLen() > minimal.Len() }) {
		return nil, false
	}
	p, ok := r.asPeriodic(minimal)
	return new(big.Int).Set(p.period), ok && p.unipotent <= 1
}

// split writes an exponent of at least p.nilpotent as rest + turns·period, with the least rest that is as large.
func (p periodic) split(exponent *big.Int) (turns, rest *big.Int) {
	nilpotent := big.NewInt(int64(p.nilpotent))
	turns, rest = new(big.Int).QuoRem(new(big.Int).Sub(exponent, nilpotent), p.period, new(big.Int))
	return turns, rest.Add(rest, nilpotent)
}

// PowerOfX returns x^exponent modulo a minimal polynomial, for a long exponent. It fails unless the matrix is periodic.
//
// With u = x^period - 1, the power is x^rest·(1 + u)^turns. Since x^rest·u^unipotent is zero, the binomial sum stops there.
func (r Rationals) PowerOfX(minimal view.Vec, exponent *big.Int) (power view.Vec, ok bool) {
	f := quietly(r.f)
	p, ok := Over(f).asPeriodic(minimal)
	if !ok {
		return power, false
	}
	turns, rest := p.split(exponent)
	z, m := f.Integers(), f.NewModulus(minimal)
	x := f.Reduce(f.X(), m)
	term, u, binomial := f.PowMod(x, rest, m), f.SubPolys(f.PowMod(x, p.period, m), f.One()), bigint.One
	for j := range int64(p.unipotent) {
		if j > 0 {
			term, binomial = f.MulMod(term, u, m), z.Quo(z.Mul(binomial, new(big.Int).Sub(turns, big.NewInt(j-1))), big.NewInt(j))
		}
		power = f.AddPolys(power, f.Scaled(fractions(f, rns.Of(binomial), bigint.One), term))
	}
	return power, true
}

// powerBits is about the length of the last binomial coefficient of PowerOfX, from below: C(n, k) ≥ (n/k)^k.
func (p periodic) powerBits(exponent *big.Int) float64 {
	turns, _ := p.split(exponent)
	k := max(0, p.unipotent-1)
	return float64(k) * float64(max(0, turns.BitLen()-1-bits.Len(uint(k))))
}
