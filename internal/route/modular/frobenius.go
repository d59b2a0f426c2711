package modular

import (
	"math/big"
	"slices"

	"github.com/popov/popov/internal/block"
	"github.com/popov/popov/internal/block/ints"
	"github.com/popov/popov/internal/block/primes"
	"github.com/popov/popov/internal/block/rational"
	"github.com/popov/popov/internal/block/view"
	"github.com/popov/popov/internal/check/trace"
	"github.com/popov/popov/internal/kernel/bigint"
	"github.com/popov/popov/internal/kernel/rns"
)

// Similarity is the generic algorithms that MinPoly and InvariantFactors run modulo primes.
type Similarity struct {
	// InvariantFactors returns those other than 1, smallest first.
	InvariantFactors block.Algorithm[view.Block, []view.Vec]
	CharPoly         block.Algorithm[view.Block, view.Vec]
}

var (
	unluckyPrime   = trace.Declare("rational invariant factors: an unlucky prime")
	morePrimesKill = trace.Declare("rational minimal polynomial: the bound needs more primes")
)

// A search collects the largest invariant factors of Z = scale·m, which is integral, from the primes
// that agree on their degrees. A prime can only raise the degrees of the determinantal divisors, so
// of two lists of degrees, largest first, the one that is lexicographically higher is nearer the truth.
type search struct {
	Rationals
	n, wanted int // factors
	scale     *big.Int
	// 2^radius exceeds 1 + 2·max(|Z|₁, |Z|∞), and so the 2-norm of Z - λ, and 1 + |λ|, for every eigenvalue λ.
	radius  int
	supply  *supply
	generic Similarity
	degrees []int
	images  []image[[]view.Vec]
}

func (r Rationals) newSearch(operation string, m view.Block, wanted int, generic Similarity) *search {
	z := rational.Constants(m).Clear(quietly(r.f).Integers(), rational.Altogether)
	rows, cols := normBits(r.f, z)
	s := &search{Rationals: r, n: m.Rows, wanted: wanted, scale: z.Scales[0], radius: max(rows, cols) + 1, supply: &supply{f: r.f, ints: z.Ints}, generic: generic}
	s.supply.keepIn(r.openJob(operation, m.Rows, m.Cols, m.At), func(factors [][]uint64) bool {
		return 1 <= len(factors) && len(factors) <= wanted && len(slices.Concat(factors...))-len(factors) <= s.n &&
			!slices.ContainsFunc(factors, func(factor []uint64) bool { return len(factor) < 2 || factor[len(factor)-1] != 1 })
	})
	return s
}

// largestFirst is the image at one prime.
func (s *search) largestFirst(p primes.Prime, residues view.Vec) ([]view.Vec, bool) {
	factors := s.generic.InvariantFactors(p.Field, residues.Block(s.n, s.n))
	slices.Reverse(factors)
	return factors[:min(s.wanted, len(factors))], true
}

func degreesOf(m image[[]view.Vec]) []int {
	return ints.Map(len(m.value), func(k int) int { return m.value[k].Len() - 1 })
}

// confirm checks the proved factors at a spare prime, if they rest on another run's images. No prime gives higher degrees than the true ones.
func (s *search) confirm(factors []rns.Ints) {
	for s.supply.hasDoubts() {
		spare := s.supply.spare(s.largestFirst)
		switch slices.Compare(degreesOf(spare), s.degrees) {
		case 0:
			for k, factor := range factors {
				s.supply.requireAgreement(factor, spare.Prime, view.Slice[uint64](spare.value[k]))
			}
			return
		case 1:
			s.supply.refuseResult()
		}
		s.supply.audit(s.images[:1], s.largestFirst)
	}
}

// advance takes primes towards so many bits. It reports whether Z is cyclic modulo one, and so over the rationals.
func (s *search) advance(bits int) (cyclic bool) {
	const mostAtOnce = 32
	for _, m := range s.supply.gather(min(bits-bitsOf(s.images), mostAtOnce*primeBits(s.f)), s.largestFirst) {
		order := slices.Compare(degreesOf(m), s.degrees)
		differs := unluckyPrime.If(order != 0 && s.degrees != nil)
		if order > 0 {
			s.degrees, s.images = degreesOf(m), nil
		}
		if order >= 0 {
			s.images = append(s.images, m)
		}
		if differs || s.degrees[0] == s.n { // so one image may have decided alone
			s.supply.audit(s.images[:1], s.largestFirst)
		}
	}
	return s.degrees[0] == s.n
}

// candidates lifts the factors of Z, which are monic with integer coefficients if they are true.
func (s *search) candidates() (factors []rns.Ints) {
	count := ints.Sum(s.degrees) + len(s.degrees)
	all := combine(s.f, s.images, count, func(dst []uint64, m image[[]view.Vec]) {
		for _, factor := range m.value {
			dst = dst[copy(dst, view.Slice[uint64](factor)):]
		}
	}).times(bigint.One, 0, count)
	for _, degree := range s.degrees {
		factors, all = append(factors, all.Slice(0, degree+1)), all.Slice(degree+1, all.Len())
	}
	return factors
}

// unscaled turns a factor of Z into one of m.
func (s *search) unscaled(factor rns.Ints) view.Vec {
	z, coeffs, power := quietly(s.f).Integers(), make([]rational.Number, factor.Len()), bigint.One
	for k := factor.Len() - 1; k >= 0; k, power = k-1, z.Mul(power, s.scale) {
		z.Step(0)
		coeffs[k] = rational.Quotient(z, factor.At(k), power)
	}
	return view.Of(coeffs)
}

// valueBits is such that Σ |factor[k]|·(2^bits)^k is below 2^valueBits.
func valueBits(factor rns.Ints, bits int) int {
	var sum size
	for k := range factor.Len() {
		sum = sum.plus(sizeOf(factor, k).times(size{1, k * bits}))
	}
	return sum.bits()
}

// MinPoly lifts the minimal polynomial f of Z from the primes that give it the highest degree, which is at most the true one.
// Modulo each of them f(Z) = 0. So it is zero once their product exceeds its entries, and then f is the true one.
func (r Rationals) MinPoly(m view.Block, generic Similarity) view.Vec {
	s := r.newSearch("minpoly", m, 1, generic)
	for need := 0; ; {
		if s.advance(need) {
			return r.CharPoly(m, generic.CharPoly)
		}
		// The entries of Z^k are below 2^(k·(radius-1)), and f has the term Z^degree.
		need = max(need, s.degrees[0]*(s.radius-1)+1)
		enough := s.degrees[0]*s.radius + rns.SpareBits // for the true f
		s.supply.doPart(enough-bitsOf(s.images), s.largestFirst)
		if expectBits(r.f, need); bitsOf(s.images) <= need {
			continue
		}
		f := s.candidates()[0]
		if !morePrimesKill.If(valueBits(f, s.radius-1) > bitsOf(s.images)) {
			s.confirm([]rns.Ints{f})
			return s.unscaled(f)
		}
		if need = min(enough, grown(bitsOf(s.images))); bitsOf(s.images) > enough {
			s.supply.audit(s.images, s.largestFirst)
			need = grown(bitsOf(s.images))
		}
	}
}

// InvariantFactors lifts them all, and proves the result. If there is only one, it is the characteristic polynomial.
//
// Let f1 | ... | fr be the lifted candidates for Z. The true determinantal divisors have at most the candidates'
// degrees. It remains to show that, for each irreducible q and each j, the kernel of q^j(Z) is as large as the
// candidates say. It is, modulo every prime taken. So it is over the rationals once their product exceeds
//   - the coefficients of f1···fr and of the characteristic polynomial, which are then equal;
//   - the entries of fr(Z), which is then zero: that settles every q^j that does not divide gcd(fr, fr');
//   - the minors of the other q^j(Z), whose ranks are then no higher than modulo the primes.
func (r Rationals) InvariantFactors(m view.Block, generic Similarity) []view.Vec {
	s := r.newSearch("frobenius", m, m.Rows, generic)
	for need, least := 0, 0; ; {
		if s.advance(need) {
			return []view.Vec{r.CharPoly(m, generic.CharPoly)}
		}
		need = max(least, s.bitsToProve())
		s.supply.doPart(need-bitsOf(s.images), s.largestFirst)
		if expectBits(s.f, need); bitsOf(s.images) <= need {
			continue
		}
		if factors := s.liftFactors(); factors != nil {
			return factors
		}
		s.supply.audit(s.images, s.largestFirst)
		least = 2 * bitsOf(s.images) // the candidates are false: every prime so far was unlucky
	}
}

// bitsToProve covers the three bounds, for candidates that pass liftFactors.
func (s *search) bitsToProve() int {
	f, minimal := s.images[0].Field, s.images[0].value[0]
	repeated := f.GCD(minimal, f.Derivative(minimal)).Len() - 1
	return s.radius*max(s.n, 2*s.degrees[0], s.n*repeated) + rns.SpareBits
}

// liftFactors returns the invariant factors of m, smallest first. It returns nil if the candidates
// are too large to be true, or do not divide one another.
func (s *search) liftFactors() (factors []view.Vec) {
	var previous view.Vec
	candidates := s.candidates()
	for k, candidate := range candidates {
		if valueBits(candidate, 0) > s.radius*s.degrees[k] {
			return nil
		}
		integral := fractions(s.f, candidate, bigint.One)
		if _, remainder := quietly(s.f).DivMod(previous, integral); remainder.Len() > 0 {
			return nil
		}
		previous, factors = integral, append(factors, s.unscaled(candidate))
	}
	s.confirm(candidates)
	slices.Reverse(factors)
	return factors
}
