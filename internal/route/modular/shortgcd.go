package modular

import (
	"slices"

	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/fields/rational"
	"github.com/popov/popov/internal/kernel/modp"
	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/view"
)

// shortLength bounds the polynomials whose gcd is first sought in words.
const shortLength = 96

var (
	shortPrime = modp.New(1<<62-57, simd.Portable.Setup())
	inOneWord  = trace.Optional("gcd over the rationals, modulo one prime")
)

// shortCofactors is Cofactors for short polynomials, with the same certificate. It fails unless they are coprime
// modulo one prime, or else their gcd there lifts to a short polynomial that divides them. It may leave out the cofactors if they are not wanted.
func (r Rationals) shortCofactors(a, b view.Vec, areWanted bool) (g, aOverG, bOverG view.Vec, ok bool) {
	if !inOneWord.If(max(a.Len(), b.Len()) <= shortLength) {
		return g, a, b, false
	}
	var residues [2][shortLength]uint64
	var smalls [2][shortLength]int64
	p, pair, areSmall := shortPrime, [2]view.Vec{a, b}, true
	for k, poly := range pair {
		if !rational.Constants(poly.Row()).IsIntegral() {
			poly = rational.Integral(r.f.Integers(), poly)
		}
		for i, x := range view.Slice[rational.Number](poly) {
			n, isSmall := x.Int64()
			if smalls[k][i], residues[k][i] = n, p.Reduce(uint64(n)+p.P*2); !isSmall {
				residues[k][i], areSmall = p.ReduceBig(x.Num()), false
			}
		}
	}
	if residues[0][a.Len()-1] == 0 || residues[1][b.Len()-1] == 0 {
		return g, a, b, false
	}
	image := p.GCD(residues[0][:a.Len()], residues[1][:b.Len()])
	if len(image) == 1 || !areSmall {
		return r.f.One(), a, b, len(image) == 1
	}
	// The primitive gcd has a leading coefficient that divides both of theirs.
	lead := ints.GCD(smalls[0][a.Len()-1], smalls[1][b.Len()-1])
	scale, divisor, content := p.Mul(p.Reduce(uint64(lead)), p.Inv(image[len(image)-1])), make([]int64, len(image)), int64(0)
	for i, x := range image {
		if divisor[i] = int64(p.Mul(x, scale)); divisor[i] > int64(p.P/2) {
			divisor[i] -= int64(p.P)
		}
		content = ints.GCD(content, divisor[i])
	}
	for i := range divisor {
		divisor[i] /= content
	}
	var quotients [2]view.Vec
	for k, poly := range pair {
		quotient := exactQuotient(smalls[k][:poly.Len()], divisor)
		if quotient == nil {
			return g, a, b, false
		}
		if areWanted {
			quotients[k] = r.withLead(quotient, arith.Lead(poly))
		}
	}
	return r.withLead(divisor, r.f.One()), quotients[0], quotients[1], true
}

// withLead returns the multiple of a that has this leading coefficient.
func (r Rationals) withLead(a []int64, lead view.Vec) view.Vec {
	numbers := make([]rational.Number, len(a))
	for i, x := range a {
		numbers[i] = rational.FromInt(x)
	}
	if v := view.Of(numbers); !r.f.Equal(arith.Lead(v), lead) {
		return r.f.Scaled(view.Of([]rational.Number{rational.Ratio(view.Slice[rational.Number](lead)[0], a[len(a)-1])}), v)
	}
	return view.Of(numbers)
}

// exactQuotient returns a/b, and overwrites a, whose coefficients are below 2^62. It returns nil if there is a remainder, or if a sum could overflow.
func exactQuotient(a, b []int64) []int64 {
	degree, largest := len(b)-1, max(slices.Max(b), -slices.Min(b))
	for top := len(a) - 1; top >= degree; top-- {
		q := a[top] / b[degree]
		if q*b[degree] != a[top] || max(q, -q) > 1<<62/shortLength/largest {
			return nil
		}
		for j, c := range b[:degree] {
			a[top-degree+j] -= q * c
		}
		a[top] = q
	}
	if slices.ContainsFunc(a[:degree], func(c int64) bool { return c != 0 }) {
		return nil
	}
	return a[degree:]
}
