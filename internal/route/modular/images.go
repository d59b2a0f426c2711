// Package modular computes over the rationals through prime fields, or by p-adic lifting.
//
// Every result is proved, by a bound computed with upward rounding or by a certificate, stated beside its code.
// A guess, such as a reconstructed fraction, decides only when to try the proof. Two facts are used throughout.
//
// An integer that is zero modulo some primes, and less than their product in magnitude, is zero. So the
// residues give an integer once the product passes four times its magnitude: that is rns.SpareBits.
//
// Only finitely many primes are unlucky. Imagine the generic algorithm run over the rationals, and multiply the numerators and
// denominators of the input and of all the nonzero numbers that it computes. Modulo a prime that does not divide this product, every test
// for zero comes out the same, so the algorithm takes the same steps, and gives the reduction of the true result.
// A supply never gives a prime twice. So every search that draws a further prime in each round ends up with lucky ones alone.
package modular

import (
	"math"
	"math/big"
	"slices"

	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/arith/primes"
	"github.com/popov/popov/internal/fields/rational"
	"github.com/popov/popov/internal/kernel/rns"
	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/route/search"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/run/memory"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// Rationals is the route of the rationals. Package route describes its methods.
type Rationals struct {
	f *arith.Field // which keeps each element as a rational.Number
}

// Over returns the route of f.
func Over(f *arith.Field) Rationals { return Rationals{f} }

// A supply takes a list of integers to one prime after another.
type supply struct {
	f    *arith.Field
	ints rns.Ints
	next int // the number of the next prime
	// avoids, if not nil, is not zero modulo any prime that is drawn.
	avoids *big.Int
	saved  *savings // or nil
	// sequence, if not nil, has primes that suit the work better than those of the tier.
	sequence func(setup simd.Setup, i int) primes.Prime
}

// An image is what was computed modulo one prime.
type image[T any] struct {
	primes.Prime
	value T
}

// Weight is the bits of the prime.
func (m image[T]) Weight() int { return m.Bits() }

// perPrime is the work of one prime, in the route's own unit of progress. The algorithms in the prime fields count none.
const perPrime = 1000

// primeBits is about what each prime adds.
func primeBits(f *arith.Field) int { return primes.Nth(f.Setup, 0).Bits() }

// expectBits states the work of the job, as that of primes with so many bits.
func expectBits(f *arith.Field, bits int) { f.Expect(float64(bits/primeBits(f)+2) * perPrime) }

// quietly returns f with its cancellation, and without its meter.
func quietly(f *arith.Field) *arith.Field { return f.In(job.Quiet(f.Ctx)) }

// draw returns further primes: at least one, and until they have so many bits.
// It skips only the saved primes that it gave first, and the divisors of s.avoids, which are finitely many.
func (s *supply) draw(bits int) (batch []primes.Prime) {
	for quiet := job.Quiet(s.f.Ctx); len(batch) == 0 || bits > 0; s.next++ {
		s.f.Check()
		p, isNew := s.nth(s.next)
		if isNew && (s.avoids == nil || p.ReduceBig(s.avoids) != 0) {
			p.Field = p.Field.In(job.Forked(quiet))
			batch, bits = append(batch, p), bits-p.Bits()
		}
	}
	return batch
}

func (s *supply) nth(i int) (p primes.Prime, isNew bool) {
	sequence := s.sequence
	if sequence == nil {
		sequence = primes.Nth
	}
	if s.saved == nil {
		return sequence(s.f.Setup, i), true
	}
	return s.saved.nth(sequence, s.f.Setup, i)
}

// preferRoots is for work on m that multiplies polynomials, and needs primes of so many bits. It refuses only those that divide a scale.
func (s *supply) preferRoots(m rational.Cleared, bits int) {
	for _, scale := range m.Scales {
		bits += scale.BitLen() - 1
	}
	if bits <= primes.ShortSupplyBits {
		s.sequence = primes.NthOfShortSupply
	}
}

// take computes images modulo the primes of one draw, in parallel.
// The residues do not outlast compute, which may refuse a prime. Those are left out.
func take[T any](s *supply, bits int, compute func(p primes.Prime, residues view.Vec) (value T, ok bool)) []image[T] {
	return imagesAt(s, s.draw(bits), compute)
}

func imagesAt[T any](s *supply, batch []primes.Prime, compute func(p primes.Prime, residues view.Vec) (value T, ok bool)) (images []image[T]) {
	if len(batch) == 0 {
		return nil
	}
	const perInteger = 20 // nanoseconds, at the least
	images = make([]image[T], len(batch))
	rns.EachPrime(quietly(s.f).Integers(), s.ints, primes.Moduli(batch), perInteger*float64(s.ints.Len()), func(i int, residues []uint64) {
		if value, ok := compute(batch[i], view.Of(residues)); ok {
			images[i] = image[T]{batch[i], value}
		}
		s.f.Did(perPrime)
	})
	return slices.DeleteFunc(images, func(m image[T]) bool { return m.Modulus == nil })
}

// sourceOf returns take as a source of images.
func sourceOf[T any](s *supply, compute func(p primes.Prime, residues view.Vec) (T, bool)) search.Source[image[T]] {
	return func(bits int) []image[T] { return take(s, bits, compute) }
}

// cover is take until the images that are not refused have more than so many bits.
func cover[T any](s *supply, bits int, compute func(p primes.Prime, residues view.Vec) (T, bool)) []image[T] {
	return search.Cover(sourceOf(s, compute), bits)
}

// bitsOf is a lower bound on the bits of the product of the primes.
func bitsOf[T any](images []image[T]) int { return search.Weight(images) }

// A combination is a list of residues for each of several primes.
type combination struct {
	*rns.Basis
	f        *arith.Field
	residues strided.Block[uint64]

	factor  *big.Int // the last that was asked for
	factors []uint64
}

// combine has put write the count residues of each image over zeros.
func combine[T any](f *arith.Field, images []image[T], count int, put func(dst []uint64, m image[T])) *combination {
	c, list := &combination{f: quietly(f), residues: strided.Make[uint64](len(images), count)}, make([]primes.Prime, len(images))
	for i, m := range images {
		f.Check()
		list[i] = m.Prime
		put(c.residues.Row(i), m)
	}
	c.Basis = rns.NewBasis(c.f.Integers(), primes.Moduli(list))
	return c
}

func (c *combination) modulus() *big.Int { return c.Product }

func (c *combination) times(factor *big.Int, from, to int) rns.Ints {
	if factor != c.factor {
		c.factor, c.factors = factor, rns.Residues(c.f.Integers(), rns.Of(factor), c.Primes).Data
	}
	return c.Lift(c.residues.ColRange(from, to), c.factors)
}

// copyResidues is the put of combine for images that are vectors.
func copyResidues(dst []uint64, m image[view.Vec]) { copy(dst, view.Slice[uint64](m.value)) }

// fractions returns the numerators over the denominator, in lowest terms.
func fractions(f *arith.Field, numerators rns.Ints, denominator *big.Int) view.Vec {
	numbers := memory.Make[rational.Number](numerators.Len())
	rational.Over(quietly(f).Integers(), numbers, numerators, denominator)
	return view.Of(numbers)
}

// whole stands for all the coefficients of a polynomial.
const whole = math.MaxInt

// withScales returns a supply of the integers of m, followed by its scales.
func withScales(f *arith.Field, m rational.Cleared) *supply {
	if !m.HasScales() {
		return &supply{f: f, ints: m.Ints}
	}
	return &supply{f: f, ints: rns.Concat(m.Ints, rns.Of(m.Scales...))}
}

// unscale turns the residues of withScales into those of the matrix before it was cleared. It fails if p divides a denominator.
func unscale(p primes.Prime, m rational.Cleared, residues view.Vec) (entries view.Vec, ok bool) {
	all := view.Slice[uint64](residues)
	scales := all[m.Len():]
	if slices.Contains(scales, 0) {
		return entries, false
	}
	for i, scale := range scales {
		scales[i] = p.Inv(scale)
	}
	if len(scales) > 0 {
		m.EachEntry(func(i, j, from, to int) {
			for at := from; at < to; at++ {
				all[at] = p.Mul(all[at], scales[m.Side.Line(i, j)])
			}
		})
	}
	return residues.To(m.Len()), true
}
