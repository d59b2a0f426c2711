// Package primes supplies the word primes through which wider numbers are computed, each with its working field.
package primes

import (
	"math"
	"math/big"
	"math/bits"
	"sync"

	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/kernel/modp"
	"github.com/popov/popov/internal/kernel/rns"
	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/run/job"
)

// Prime is a prime with its working field, which keeps residues as uint64.
type Prime struct {
	*modp.Modulus
	Field *arith.Field
}

// Bits is what p adds to a product of primes, at the least.
func (p Prime) Bits() int { return bits.Len64(p.P) - 1 }

// New takes any prime.
func New(p uint64, setup simd.Setup) Prime {
	m := modp.New(p, setup)
	return Prime{m, arith.NewResidueField(m, setup)}
}

// keptPrimes is how many keep their fields, and so their roots of unity, between computations.
const keptPrimes = 64

// A sequence is the primes below a start, by a step, as far as they are known.
type sequence struct {
	sync.Mutex
	numbers []uint64
	kept    []Prime
}

// Each tier has a sequence with roots of unity. Those based on Vector also have two of the primes that suit products of half words.
var withRoots, halfWords, halfWordsWithRoots [simd.AVX512 + 1]sequence

// Nth returns prime number i of the tier's fixed falling sequence. They have the size that gives
// the most bits for the time and, where that leaves enough of them, roots of unity.
func Nth(setup simd.Setup, i int) Prime {
	if setup.Tier.Base() == simd.Vector {
		return halfWords[setup.Tier].nth(setup, i, 1<<28+1<<22+1, 2) // the first 200,000 have 28 whole bits
	}
	return NthWithRoots(setup, i)
}

// ShortSupplyBits is the most that NthOfShortSupply should be asked for. Its primes have over six times as many together.
const ShortSupplyBits = 100_000

// NthOfShortSupply is Nth for products of matrices and of short polynomials together. Its primes have roots of unity on every tier, and so may be few.
func NthOfShortSupply(setup simd.Setup, i int) Prime {
	if setup.Tier.Base() == simd.Vector {
		return halfWordsWithRoots[setup.Tier].nth(setup, i, 1<<29+1<<25+1, 1<<11)
	}
	return NthWithRoots(setup, i)
}

// NthWithRoots is Nth for work that is mostly transforms.
func NthWithRoots(setup simd.Setup, i int) Prime {
	return withRoots[setup.Tier].nth(setup, i, 1<<50+1, 1<<20)
}

func (s *sequence) nth(setup simd.Setup, i int, candidate, step uint64) Prime {
	s.Lock()
	defer s.Unlock()
	if len(s.numbers) > 0 {
		candidate = s.numbers[len(s.numbers)-1]
	}
	for len(s.numbers) <= i {
		if candidate -= step; candidate <= step {
			job.Failf("the result is too large: it needs more than %d primes", len(s.numbers))
		}
		if modp.IsPrime(candidate) {
			if s.numbers = append(s.numbers, candidate); len(s.kept) < keptPrimes {
				s.kept = append(s.kept, New(candidate, setup.Tier.Setup()))
			}
		}
	}
	if i < len(s.kept) && setup == setup.Tier.Setup() {
		return s.kept[i]
	}
	return New(s.numbers[i], setup)
}

// Covering returns primes from which rns lifts every integer up to the bound in magnitude. It calls check now and then.
func Covering(setup simd.Setup, bound *big.Int, check func(work float64)) (list []Prime) {
	const narrow = 1<<25 - 39 // the largest prime for the fastest kernel
	if bound.IsInt64() && bound.Int64() <= narrow/2 {
		return []Prime{New(narrow, setup)}
	}
	const roundingError = 1e-6 // far more than that of each logarithm and sum
	for bits := float64(bound.BitLen() + rns.SpareBits); bits > 0; bits -= math.Log2(float64(list[len(list)-1].P)) - roundingError {
		check(0)
		list = append(list, Nth(setup, len(list)))
	}
	return list
}

// Moduli lists the arithmetic of the primes.
func Moduli(list []Prime) []*modp.Modulus {
	moduli := make([]*modp.Modulus, len(list))
	for i, p := range list {
		moduli[i] = p.Modulus
	}
	return moduli
}
