package factor

import (
	"errors"
	"math"
	"math/big"
	"math/bits"
	"math/rand/v2"

	"github.com/popov/popov/internal/algorithm/euclid"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/kernel/intfactor"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/view"
)

// An automorphism is a → a^(q^k) modulo a polynomial, where q is the order of the field. That is also a → a(image).
type automorphism struct {
	f     *arith.Field
	m     arith.Modulus
	k     int
	image view.Vec // of x
}

func frobenius(f *arith.Field, m arith.Modulus) automorphism {
	return automorphism{f, m, 1, f.PowMod(f.Reduce(f.X(), m), f.Finite.Order(), m)}
}

// modulo restricts s to a factor of its modulus.
func (s automorphism) modulo(m arith.Modulus) automorphism {
	return automorphism{s.f, m, s.k, s.f.Reduce(s.image, m)}
}

var byComposition = trace.Declare("factoring: a power of Frobenius by composition")

// prepare returns s as a function, to be used about so many times. Both costs are in modular products.
func (s automorphism) prepare(uses int) func(a view.Vec) view.Vec {
	n, q := s.m.Degree(), s.f.Finite.Order()
	powering := float64(uses) * float64(s.k) * (1.2*float64(q.BitLen()) - 1.4)
	if byComposition.If(2*math.Sqrt(float64(n)*(1+float64(uses)/4))+2*float64(uses) < powering) {
		return s.f.NewComposer(s.image, s.m, n, uses).Compose
	}
	exponent := new(big.Int).Exp(q, big.NewInt(int64(s.k)), nil)
	return func(a view.Vec) view.Vec { return s.f.PowMod(a, exponent, s.m) }
}

// iterated returns s applied k > 0 times, and the sum of the images of a under its powers below k. It doubles.
func (s automorphism) iterated(k int, a view.Vec) (power automorphism, sum view.Vec) {
	if k == 1 {
		return s, a
	}
	first, firstSum := s, a
	if k%2 == 1 {
		power, sum = s.iterated(k-1, a)
	} else {
		power, sum = s.iterated(k/2, a)
		first, firstSum = power, sum
	}
	apply := first.prepare(1 + min(1, a.Len()))
	if power.k, power.image = power.k+first.k, apply(power.image); a.Len() > 0 {
		sum = s.f.AddPolys(firstSum, apply(sum))
	}
	return power, sum
}

var bySquarings = trace.Optional("Rabin's test over GF(2), by squarings on words")

// IsIrreducible is Rabin's test. A polynomial of degree n is irreducible if and only if it divides
// x^(q^n) - x, and is coprime to x^(q^d) - x for each d that is n over a prime.
// Most reducible polynomials have a small factor, so the first few d are tried first.
func IsIrreducible(f *arith.Field, monic view.Vec) bool {
	n := monic.Len() - 1
	if n == 1 {
		return true
	}
	var primes []int
	for _, r := range intfactor.Small(int64(n)) {
		primes = append(primes, int(r))
	}
	if f.IsIrreducible != nil && bySquarings.IsOn() {
		if isIrreducible, isDecided := f.IsIrreducible(f.Did, monic, primes); bySquarings.If(isDecided) {
			return isIrreducible
		}
	}
	m := f.NewModulus(monic)
	x, s, early := f.X(), frobenius(f, m), min(n/2, bits.Len(uint(n)))
	var apply func(view.Vec) view.Vec
	for d, image, product := 1, s.image, f.One(); d <= early; d++ {
		if d == 2 {
			apply = s.prepare(early)
		}
		if d > 1 {
			image = apply(image)
		}
		if product = f.MulMod(product, f.SubPolys(image, x), m); (d == early || d&(d-1) == 0) && euclid.GCD(f, m.Poly, product).Len() > 1 {
			return false
		}
	}
	if early == n/2 {
		return true
	}
	last, _ := s.iterated(n, view.Vec{})
	isIrreducible := f.Equal(last.image, x)
	for _, r := range primes {
		if isIrreducible && n/r > early {
			power, _ := s.iterated(n/r, view.Vec{})
			isIrreducible = euclid.GCD(f, m.Poly, f.SubPolys(power.image, x)).Len() == 1
		}
	}
	return isIrreducible
}

// Irreducible returns a monic one of this degree. It draws them from a fixed sequence, and about one in that many serves.
// The search ends by its bound, which only a field whose drawn elements all lie in a subfield comes near.
func Irreducible(f *arith.Field, degree int) view.Vec {
	source, candidate := rand.New(rand.NewPCG(uint64(degree), 0)), f.Shifted(f.One(), degree)
	for range 200 * degree {
		if f.Draw(candidate.To(degree), source); IsIrreducible(f, candidate) {
			return candidate
		}
	}
	job.Failf("%w: this needs elements of %s that its methods do not reach; implement field.Generated, and check its Order", errors.ErrUnsupported, f.Name)
	return candidate
}
