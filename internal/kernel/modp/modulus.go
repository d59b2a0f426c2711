// Package modp computes modulo a prime below 2^64: on scalars, vectors, blocks and polynomials.
package modp

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/kernel/tuning"
)

// Modulus is a prime with its kernels. Residues are the words below it.
type Modulus struct {
	P          uint64
	isPrime    bool      // or else it may not be
	tier       simd.Tier // the base of tileTier
	tileTier   simd.Tier // which decides the width of the tiles on doubles and small primes
	limits     *tuning.Thresholds
	barrett    uint64 // ⌊(2^64-1)/P⌋
	shift      uint   // that sets the top bit of P
	reciprocal uint64 // of P<<shift, as defined by Möller and Granlund
	montgomery uint64 // the inverse of an odd P modulo 2^64
	radix96    uint64 // 2^96 modulo P
	wordTerms  int    // how many products fit in a word

	tile      *simd.WordTile  // nil if products are portable
	paired    *simd.WordTile  // for large products, if not nil
	folded    *simd.Constants // for the tile Folded512, if that serves
	constants simd.Constants
	rate      float64
	limbs     *limbs // for products in doubles, if not nil

	butterflies simd.Butterflies
	combiner    *simd.Combiner // or nil

	roots rootCache
}

// IsPrime is the Miller-Rabin test to the first twelve prime bases, which no composite below 2^64 passes.
func IsPrime(n uint64) bool {
	bases := []uint64{2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37}
	for _, base := range bases {
		if n < 2 || n%base == 0 {
			return n == base
		}
	}
	m, twos := New(n, simd.Portable.Setup()), bits.TrailingZeros64(n-1)
	for _, base := range bases {
		x := m.Pow(base, n>>twos)
		if x == 1 {
			continue
		}
		for i := 1; i < twos && x != n-1; i++ {
			x = m.Mul(x, x)
		}
		if x != n-1 {
			return false
		}
	}
	return true
}

// New prepares arithmetic modulo the prime p.
func New(p uint64, setup simd.Setup) *Modulus { return newModulus(p, true, setup) }

// NewRing takes any modulus above 1. It has products of blocks and of polynomials, and the inverses of units.
func NewRing(n uint64, setup simd.Setup) *Modulus { return newModulus(n, false, setup) }

func newModulus(p uint64, isPrime bool, setup simd.Setup) *Modulus {
	m := &Modulus{P: p, isPrime: isPrime, tier: setup.Tier.Base(), tileTier: setup.Tier, limits: setup.Limits, barrett: math.MaxUint64 / p, shift: uint(bits.LeadingZeros64(p))}
	m.reciprocal, _ = bits.Div64(^(p << m.shift), math.MaxUint64, p<<m.shift)
	m.montgomery = p
	for range 5 { // each step doubles the 3 bits that are right
		m.montgomery *= 2 - p*m.montgomery
	}
	if m.radix96 = bits.Rem64(1<<32, 0, p); p < 1<<32 {
		m.wordTerms = int(min(1<<20, math.MaxUint64/((p-1)*(p-1))))
	}
	m.butterflies = simd.Butterflies{Tier: m.tier, P: p, Floats: simd.FloatConstants(p)}
	m.combiner = simd.CombinerFor(m.tier, p)
	m.chooseTile()
	return m
}

// Characteristic is P, or 0 for a modulus from NewRing.
func (m *Modulus) Characteristic() uint64 {
	if m.isPrime {
		return m.P
	}
	return 0
}

// Add returns a + b.
func (m *Modulus) Add(a, b uint64) uint64 { return m.Sub(a, m.P-b) }

// Sub returns a - b. It allows b = P.
func (m *Modulus) Sub(a, b uint64) uint64 {
	difference, borrow := bits.Sub64(a, b, 0)
	return difference + m.P&-borrow
}

// Neg returns -a.
func (m *Modulus) Neg(a uint64) uint64 { return m.Sub(0, a) }

// Mul returns ab.
func (m *Modulus) Mul(a, b uint64) uint64 {
	if m.P < 1<<32 {
		return m.Reduce(a * b)
	}
	return m.ReduceTwo(bits.Mul64(a, b))
}

// Reduce returns the residue of a word.
func (m *Modulus) Reduce(x uint64) uint64 {
	q, _ := bits.Mul64(x, m.barrett)
	x -= q * m.P
	return min(x, x-m.P)
}

// ReduceTwo returns the residue of high·2^64 + low, for high < P.
func (m *Modulus) ReduceTwo(high, low uint64) uint64 {
	d := m.P << m.shift
	high, low = high<<m.shift|low>>(64-m.shift), low<<m.shift
	q, fraction := bits.Mul64(m.reciprocal, high)
	fraction, carry := bits.Add64(fraction, low, 0)
	r := low - (q+high+carry+1)*d
	_, isOver := bits.Sub64(fraction, r, 0) // as often as not, so no branch may guess it
	if r += d & -isOver; r >= d {
		r -= d
	}
	return r >> m.shift
}

// ReduceBig returns the residue of an integer.
func (m *Modulus) ReduceBig(x *big.Int) uint64 {
	var r uint64
	words := x.Bits()
	for i := len(words) - 1; i >= 0; i-- {
		r = m.ReduceTwo(r>>(64-bits.UintSize), r<<(bits.UintSize-1)<<1|uint64(words[i]))
	}
	if x.Sign() < 0 {
		return m.Neg(r)
	}
	return r
}

// Inv returns 1/a, for a other than zero.
func (m *Modulus) Inv(a uint64) uint64 {
	// r0 ≡ -u0·a and r1 ≡ u1·a throughout.
	r0, r1, u0, u1 := m.P, a, uint64(0), uint64(1)
	for r1 != 1 {
		r0, u0 = r0%r1, u0+r0/r1*u1
		if r0 == 1 {
			return m.P - u0
		}
		r1, u1 = r1%r0, u1+r1/r0*u0
	}
	return u1
}

// Pow returns a^n.
func (m *Modulus) Pow(a, n uint64) uint64 {
	power := uint64(1)
	for ; n > 0; n, a = n>>1, m.Mul(a, a) {
		if n&1 == 1 {
			power = m.Mul(power, a)
		}
	}
	return power
}

// AddVec sets dst to a + b.
func (m *Modulus) AddVec(dst, a, b []uint64) {
	for i := simd.Subtract(m.tier, dst, a, b, m.P, true); i < len(dst); i++ {
		dst[i] = m.Add(a[i], b[i])
	}
}

// SubVec sets dst to a - b.
func (m *Modulus) SubVec(dst, a, b []uint64) {
	for i := simd.Subtract(m.tier, dst, a, b, m.P, false); i < len(dst); i++ {
		dst[i] = m.Sub(a[i], b[i])
	}
}

// ReduceVec reduces words below 2^50·P in place.
func (m *Modulus) ReduceVec(x []uint64) {
	if m.tier == simd.AVX512 && m.P < 1<<63 {
		simd.Reduce512(x, &m.constants)
		return
	}
	if runs := len(x) &^ 7; m.tier == simd.Vector && m.P < 1<<50 {
		simd.Reduce(x[:runs], &m.butterflies.Floats)
		x = x[runs:]
	}
	for i, word := range x {
		x[i] = m.Reduce(word)
	}
}
