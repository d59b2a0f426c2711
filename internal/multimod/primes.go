// Package multimod computes over the rationals through many prime fields.
// The number of primes always comes from a bound, computed in exact integers.
package multimod

import (
	"sync"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/job"
	"github.com/popov/popov/internal/modp"
	"github.com/popov/popov/internal/simd"
	"github.com/popov/popov/internal/tuning"
)

// Suits reports whether an n×n problem over f goes through primes.
func Suits[E any](f field.Field[E], n int) bool {
	switch any(f).(type) {
	case field.Rationals, *field.Rationals:
		return n >= max(1, tuning.Get().MultimodularSize)
	}
	return false
}

// Prime is a prime with its field.
type Prime struct {
	*modp.Modulus
	Field field.Field[uint64]
}

// found keeps the sequence of each tier as far as it is known.
var found struct {
	sync.Mutex
	primes [simd.AVX512 + 1][]uint64
}

// Nth returns prime number i of a fixed falling sequence. They have the size that gives
// the most bits for the time and, where that leaves enough of them, roots of unity.
func Nth(i int) Prime {
	tier := simd.Active()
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
	p := (*primes)[i]
	return Prime{modp.New(p, tier), job.Must(field.NewPrime(p))}
}
