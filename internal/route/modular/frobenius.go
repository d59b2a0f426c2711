package modular

import (
	"math/big"
	"slices"

	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/arith/primes"
	"github.com/popov/popov/internal/fields/rational"
	"github.com/popov/popov/internal/kernel/bigint"
	"github.com/popov/popov/internal/kernel/rns"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/view"
)

// Similarity is the generic algorithms that MinPoly and InvariantFactors run modulo primes.
type Similarity struct {
	// InvariantFactors returns those other than 1, smallest first.
	InvariantFactors arith.Algorithm[view.Block, []view.Vec]
	CharPoly         arith.Algorithm[view.Block, view.Vec]
}

var (
	unluckyPrime   = trace.Declare("rational invariant factors: an unlucky prime")
	morePrimesKill = trace.Declare("rational minimal polynomial: the bound needs more primes")
)

// A similaritySearch collects the largest invariant factors of Z = scale·m, which is integral, from the primes that agree on their degrees.
//
// The gcd of the k×k minors of xI - Z is monic and integral, so modulo any prime it divides the gcd there. So no prime gives
// the product of the j largest factors a higher degree than the true one, and the lucky primes give the true factors. A search
// keeps the primes whose list of degrees, largest first, is lexicographically highest. Once it has met a lucky prime, those are
// the true degrees, and then the divisibility makes every image that it keeps the reduction of the true factors.
// Each round of its callers draws a further prime, so they come to lift the true factors, which pass their tests.
type similaritySearch struct {
	Rationals
	z         rational.Cleared
	n, wanted int // factors
	scale     *big.Int
	// 2^radius exceeds 1 + 2·max(|Z|₁, |Z|∞), and so the 2-norm of Z - λ, and 1 + |λ|, for every eigenvalue λ.
	radius  int
	supply  *supply
	generic flat[[]view.Vec]
	degrees []int
	images  []image[[]view.Vec]
}

func (r Rationals) newSearch(operation string, m rational.Matrix, wanted int, generic flat[[]view.Vec]) *similaritySearch {
	z := m.Clear(quietly(r.f).Integers(), rational.Altogether)
	rows, cols := normBits(r.f, z)
	s := &similaritySearch{Rationals: r, z: z, n: m.Rows, wanted: wanted, scale: z.Scales[0], radius: max(rows, cols) + 1, supply: &supply{f: r.f, ints: z.Ints}, generic: generic}
	s.supply.keepIn(r.openJob(operation, m), func(factors [][]uint64) bool {
		return 1 <= len(factors) && len(factors) <= wanted && len(slices.Concat(factors...))-len(factors) <= s.n &&
			!slices.ContainsFunc(factors, func(factor []uint64) bool { return len(factor) < 2 || factor[len(factor)-1] != 1 })
	})
	return s
}

// largestFirst is the image at one prime.
func (s *similaritySearch) largestFirst(p primes.Prime, residues view.Vec) ([]view.Vec, bool) {
	factors := s.generic(p.Field, residues)
	slices.Reverse(factors)
	return factors[:min(s.wanted, len(factors))], true
}

func degreesOf(m image[[]view.Vec]) []int {
	return ints.Map(len(m.value), func(k int) int { return m.value[k].Len() - 1 })
}

// confirm checks the proved factors at a spare prime, if they rest on another run's images.
// It draws another only if the spare one gives lower degrees, and so is unlucky.
func (s *similaritySearch) confirm(factors []rns.Ints) {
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
func (s *similaritySearch) advance(bits int) (cyclic bool) {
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
func (s *similaritySearch) candidates() (factors []rns.Ints) {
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
func (s *similaritySearch) unscaled(factor rns.Ints) view.Vec {
	z, coeffs, power := quietly(s.f).Integers(), make([]rational.Number, factor.Len()), bigint.One
	for k := factor.Len() - 1; k >= 0; k, power = k-1, z.Mul(power, s.scale) {
		z.Step(0)
		coeffs[k] = rational.Quotient(z, factor.At(k), power)
	}
	return view.Of(coeffs)
}

// valueAt is Σ |factor[k]|·(2^bits)^k.
func valueAt(factor rns.Ints, bits int) (sum size) {
	for k := range factor.Len() {
		sum = sum.plus(sizeOf(factor, k).times(size{1, k * bits}))
	}
	return sum
}

// MinPoly is the route's.
func (r Rationals) MinPoly(m view.Block, generic Similarity) view.Vec {
	return r.minPoly(rational.Constants(m), generic.flat(m.Rows), func() view.Vec { return r.CharPoly(m, generic.CharPoly) })
}

// InvariantFactors is the route's.
func (r Rationals) InvariantFactors(m view.Block, generic Similarity) []view.Vec {
	return r.invariantFactors(rational.Constants(m), generic.flat(m.Rows), func() view.Vec { return r.CharPoly(m, generic.CharPoly) })
}

func (s Similarity) flat(n int) flat[[]view.Vec] {
	return func(f *arith.Field, entries view.Vec) []view.Vec { return s.InvariantFactors(f, entries.Block(n, n)) }
}

// minPoly lifts a monic f from the minimal polynomials of Z modulo the primes that give the highest degree.
//
// The entries of f(Z) are at most Σ |f[k]|·|Z|^k, where |Z| is the largest sum along a row. Modulo each of the primes f(Z) = 0,
// so it is zero once their product passes that sum. Then the minimal polynomial divides f, and no prime gives a higher degree than it has.
func (r Rationals) minPoly(m rational.Matrix, generic flat[[]view.Vec], charPoly func() view.Vec) view.Vec {
	s := r.newSearch("minpoly", m, 1, generic)
	for need := 0; ; {
		if s.advance(need) {
			return charPoly()
		}
		// The entries of Z^k are below 2^(k·(radius-1)), and f has the term Z^degree.
		need = max(need, s.degrees[0]*(s.radius-1)+1)
		enough := s.degrees[0]*s.radius + rns.SpareBits // for the true f
		s.supply.doPart(enough-bitsOf(s.images), s.largestFirst)
		if expectBits(r.f, need); bitsOf(s.images) <= need {
			continue
		}
		f := s.candidates()[0]
		if !morePrimesKill.If(valueAt(f, s.radius-1).bits() > bitsOf(s.images)) {
			s.confirm([]rns.Ints{f})
			return s.unscaled(f)
		}
		if need = min(enough, grown(bitsOf(s.images))); bitsOf(s.images) > enough {
			s.supply.audit(s.images, s.largestFirst)
			need = grown(bitsOf(s.images))
		}
	}
}
