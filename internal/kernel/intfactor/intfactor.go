// Package intfactor factors integers within a fixed effort, and proves the primes that it finds.
package intfactor

import (
	"fmt"
	"math/big"
	"slices"
	"sync"

	"github.com/popov/popov/internal/kernel/bigint"
	"github.com/popov/popov/internal/storage/ints"
)

// smallPrimes lists those below 2^16.
var smallPrimes = sync.OnceValue(func() (primes []int64) {
	composite := make([]bool, 1<<16)
	for p := 2; p < len(composite); p++ {
		for k := 2 * p; k < len(composite) && !composite[p]; k += p {
			composite[k] = true
		}
		if !composite[p] {
			primes = append(primes, int64(p))
		}
	}
	return primes
})

// Primes is what is known of the prime factors of some numbers.
type Primes struct {
	Found []*big.Int
	// Left has what is not yet taken apart. Each is coprime to those found.
	Left  []*big.Int
	hints []*big.Int
	check func()
}

// New does what costs little: trial division, and gcds with the hints. It calls check now and then, as Refine does.
// A hint that passes the Baillie-PSW test, and is too long for a proof, is taken for a prime on the caller's word.
func New(numbers, hints []*big.Int, check func()) *Primes {
	p := &Primes{hints: hints, check: check}
	for _, n := range numbers {
		p.add(n)
	}
	var divisor, rest big.Int
	for _, small := range smallPrimes() {
		check()
		if slices.ContainsFunc(p.Left, func(n *big.Int) bool { return rest.Rem(n, divisor.SetInt64(small)).Sign() == 0 }) {
			p.found(big.NewInt(small))
		}
	}
	for _, hint := range hints {
		for _, n := range slices.Clone(p.Left) {
			p.split(n, new(big.Int).GCD(nil, nil, n, hint))
		}
	}
	return p
}

// add keeps the part of n that is coprime to the primes found.
func (p *Primes) add(n *big.Int) {
	for _, prime := range p.Found {
		n = Without(n, prime)
	}
	if !bigint.IsOne(n) {
		p.Left = append(p.Left, n)
	}
}

func (p *Primes) found(prime *big.Int) {
	left := p.Left
	p.Found, p.Left = append(p.Found, prime), nil
	for _, n := range left {
		if n = Without(n, prime); !bigint.IsOne(n) {
			p.Left = append(p.Left, n)
		}
	}
}

// split replaces n by a proper divisor and its cofactor, and reports whether that was one.
func (p *Primes) split(n, divisor *big.Int) bool {
	at := slices.Index(p.Left, n)
	if at < 0 || divisor == nil || bigint.IsOne(divisor) || divisor.Cmp(n) == 0 {
		return false
	}
	p.Left = slices.Delete(p.Left, at, at+1)
	p.add(divisor)
	p.add(new(big.Int).Quo(n, divisor))
	return true
}

// Without returns n with every factor prime taken out.
func Without(n, prime *big.Int) *big.Int {
	for {
		q, r := new(big.Int).QuoRem(n, prime, new(big.Int))
		if r.Sign() != 0 {
			return n
		}
		n = q
	}
}

// Refine takes one step on the least number that is left. Its error says what it could not do.
// Otherwise it has proved a prime or split a number, which can happen only so often. So a loop of steps ends.
func (p *Primes) Refine() error {
	n := slices.MinFunc(p.Left, (*big.Int).Cmp)
	verdict := primality(n, p.check)
	switch {
	case verdict == prime, verdict == probable && slices.ContainsFunc(p.hints, func(hint *big.Int) bool { return hint.Cmp(n) == 0 }):
		p.found(n)
	case verdict == probable:
		return fmt.Errorf("%s seems to be prime, but is too long for a proof; give it as a factor if you know it to be", describe(n))
	default:
		if root, _ := bigint.PerfectPower(n); !p.split(n, root) && !p.split(n, findDivisor(n, p.check)) {
			return fmt.Errorf("no factor of %s was found within the effort; give its prime factors", describe(n))
		}
	}
	return nil
}

func describe(n *big.Int) string {
	const longest = 2000
	digits := n.String()
	if len(digits) <= longest {
		return digits
	}
	return fmt.Sprintf("%s…%s, of %d digits,", digits[:20], digits[len(digits)-20:], len(digits))
}

// Cyclotomic returns Φ[k](p) for each k that divides n. They multiply to p^n - 1.
func Cyclotomic(p *big.Int, n int) (values []*big.Int) {
	divisors := ints.Where(n+1, func(k int) bool { return k > 0 && n%k == 0 })
	for _, k := range divisors {
		value := new(big.Int).Exp(p, big.NewInt(int64(k)), nil)
		value.Sub(value, bigint.One)
		for i, earlier := range values {
			if k%divisors[i] == 0 {
				value.Quo(value, earlier)
			}
		}
		values = append(values, value)
	}
	return values
}

// residues multiplies modulo n, with memory of its own.
type residues struct {
	n                 *big.Int
	product, quotient big.Int
}

// mul sets z to xy, of either sign and below n in magnitude.
func (r *residues) mul(z, x, y *big.Int) *big.Int {
	r.quotient.QuoRem(r.product.Mul(x, y), r.n, z)
	return z
}
