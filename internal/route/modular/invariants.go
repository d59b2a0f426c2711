package modular

import (
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/popov/popov/internal/algorithm/euclid"
	"github.com/popov/popov/internal/fields/rational"
	"github.com/popov/popov/internal/kernel/bigint"
	"github.com/popov/popov/internal/kernel/rns"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/view"
)

var (
	bySymmetry = trace.Optional("invariant factors over QQ: a symmetric matrix, from its characteristic polynomial")
	semisimple = trace.Declare("rational invariant factors: proved by a squarefree minimal polynomial")
)

// invariantFactors lifts them all, and proves the result. If there is only one, it is the characteristic polynomial.
// A checkpoint shares out, once and for all, as many primes as any true factors can need.
func (r Rationals) invariantFactors(m rational.Matrix, generic flat[[]view.Vec], charPoly func() view.Vec) []view.Vec {
	s := r.newSearch("frobenius", m, m.Rows, generic)
	// No eigenvalue reaches 2^(radius-1), and no row of xI - Z reaches 2^(radius+1) in proofBits.
	enough, hadamard := s.n*(s.radius+2)+bits.Len(uint(2*s.n))+2*rns.SpareBits, s.minorBitsAt(0)+rns.SpareBits
	for need, least := 0, 0; ; {
		if s.advance(need) {
			return []view.Vec{charPoly()}
		}
		if need = hadamard; s.supply.saved != nil {
			need = enough
		} else if killing := s.degrees[0] * s.radius; killing < hadamard && s.isSemisimple() {
			need = killing + rns.SpareBits
		} else if bySymmetry.If(m.IsSymmetric()) {
			return r.ofDiagonalisable(charPoly())
		}
		need = max(need, least)
		s.supply.doPart(need-bitsOf(s.images), s.largestFirst)
		if expectBits(s.f, need); bitsOf(s.images) <= need {
			continue
		}
		candidates := s.candidates()
		if least = s.proofBits(candidates); least > bitsOf(s.images) {
			least = min(least, grown(bitsOf(s.images)))
		} else if factors := s.chain(candidates); factors != nil {
			s.confirm(candidates)
			return factors
		} else {
			least = grown(bitsOf(s.images))
		}
		if bitsOf(s.images) > enough { // the candidates are false: every prime so far was unlucky
			s.supply.audit(s.images, s.largestFirst)
		}
	}
}

// ofDiagonalisable gives each invariant factor the roots that have at least its multiplicity.
func (r Rationals) ofDiagonalisable(chi view.Vec) (factors []view.Vec) {
	f := quietly(r.f)
	parts, product := Over(f).Squarefree(chi), f.One()
	for k, part := range slices.Backward(parts) {
		count := part.Exponent
		if product = f.MulPolys(product, part.Base); k > 0 {
			count -= parts[k-1].Exponent
		}
		factors = append(factors, slices.Repeat([]view.Vec{product}, count)...)
	}
	return factors
}

// isSemisimple reports whether the minimal polynomial is squarefree modulo the first prime.
func (s *similaritySearch) isSemisimple() bool {
	f, minimal := s.images[0].Field, s.images[0].value[0]
	return euclid.GCD(f, minimal, f.Derivative(minimal)).Len() == 1
}

// minorBitsAt is Hadamard's bound on every minor of xI - Z, for |x| up to 2^reach.
func (s *similaritySearch) minorBitsAt(reach int) int {
	z := s.z
	z.Scales = []*big.Int{new(big.Int).Lsh(bigint.One, uint(reach))}
	return minorBits(s.f, z, true)
}

// proofBits is how many the primes must have, to prove monic integer polynomials f1 | ... | fr that are the invariant factors of Z modulo each.
// They come largest first. There are two proofs.
//
// Let fr be squarefree modulo a prime. As in minPoly, enough primes show that it is the minimal polynomial, so Z is diagonalisable.
// Its irreducible factors are coprime modulo that prime, which so shows how often each is in the characteristic polynomial.
//
// Otherwise, let the roots of f(r-1) be at most ρ ≥ 1, and let H be Hadamard's bound on the minors of xI - Z for |x| ≤ 2ρ.
//
//  1. The product of them all and the characteristic polynomial agree modulo the primes. If those pass the coefficients of both, they are equal.
//  2. Put ones in front to make n, and let C, of degree d, be the product of the first k < n. By Newton's form on its roots, and Cauchy's estimate, the
//     remainder of a k×k minor by C has coefficients of at most 2d·H·2^d. They are zero modulo the primes, and so with enough of those are zero.
//  3. So C divides the gcd of those minors. No prime gives that gcd a lower degree than the true one. So they are equal, for every k.
func (s *similaritySearch) proofBits(candidates []rns.Ints) int {
	norms, d := size{1, 0}, ints.Sum(s.degrees[1:])
	for _, factor := range candidates {
		norms = norms.times(valueAt(factor, 0))
	}
	product := norms.bits()
	if len(candidates) == 1 || ints.Sum(s.degrees) != s.n {
		return math.MaxInt
	}
	reach := 0 // of ρ. By 1 the roots are eigenvalues, and Fujiwara's bound holds too.
	for k, second := 1, candidates[1]; k < second.Len(); k++ {
		if c := second.Len() - 1 - k; !second.IsZero(c) {
			reach = max(reach, min(s.radius-1, 1+ints.CeilDiv(second.Bits(c), k)))
		}
	}
	general := max(product, s.minorBitsAt(reach+1)+d+bits.Len(uint(2*d))) + rns.SpareBits
	if !slices.ContainsFunc(candidates[1].Small[:s.degrees[1]], func(c int64) bool { return c != 0 }) && candidates[1].Large == nil {
		general = max(product, s.minorBitsAt(0)) + rns.SpareBits // C is a power of x, and the remainder is a part of the minor
	}
	if killing := valueAt(candidates[0], s.radius-1).bits(); semisimple.If(killing < general && s.isSemisimple()) {
		return killing
	}
	return general
}

// chain returns the invariant factors of m, smallest first. It returns nil if the candidates do not divide one another.
func (s *similaritySearch) chain(candidates []rns.Ints) (factors []view.Vec) {
	var previous view.Vec
	for k, candidate := range candidates {
		if k > 0 && s.degrees[k] == s.degrees[k-1] { // they agree modulo each prime, and so are equal
			factors = append(factors, factors[k-1])
			continue
		}
		integral := fractions(s.f, candidate, bigint.One)
		if _, remainder := quietly(s.f).DivMod(previous, integral); remainder.Len() > 0 {
			return nil
		}
		previous, factors = integral, append(factors, s.unscaled(candidate))
	}
	slices.Reverse(factors)
	return factors
}
