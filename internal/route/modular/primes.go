package modular

import (
	"math/bits"
	"sync"

	"github.com/popov/popov/internal/block"
	"github.com/popov/popov/internal/kernel/modp"
	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/run/job"
)

// prime is a prime with its working field.
type prime struct {
	*modp.Modulus
	field *block.Field
}

// bits is what p adds to a product of primes, at the least.
func (p prime) bits() int { return bits.Len64(p.P) - 1 }

// found keeps the sequence of each tier as far as it is known.
var found struct {
	sync.Mutex
	primes [simd.AVX512 + 1][]uint64
}

// Nth returns prime number i of a tier's fixed falling sequence. They have the size that gives
// the most bits for the time and, where that leaves enough of them, roots of unity.
func Nth(tier simd.Tier, i int) uint64 {
	candidate, step := uint64(1<<50+1), uint64(1<<20)
	if tier == simd.AVX2 {
		candidate, step = 1<<27+1, 2
	}
	found.Lock()
	defer found.Unlock()
	primes := &found.primes[tier]
	if len(*primes) > 0 {
		candidate = (*primes)[len(*primes)-1]
	}
	for len(*primes) <= i {
		if candidate -= step; candidate <= step {
			job.Failf("the result is too large: it needs more than %d primes", len(*primes))
		}
		if modp.IsPrime(candidate) {
			*primes = append(*primes, candidate)
		}
	}
	return (*primes)[i]
}

// primesFor takes primes that divide no denominator of m, from number *next on, until
// their product has so many bits or there are most of them. It takes at least one.
func (r Rationals) primesFor(m *cleared, next *int, bits, most int) (primes []prime) {
	for quiet := job.Quiet(r.Ctx); len(primes) == 0 || bits > 0 && len(primes) < most; *next++ {
		r.Check()
		if p := (prime{Modulus: modp.New(Nth(r.Tier, *next), r.Setup)}); p.ReduceBig(m.denominator) != 0 {
			p.field = r.PrimeField(p.P, r.Setup).In(quiet)
			primes, bits = append(primes, p), bits-p.bits()
		}
	}
	return primes
}
