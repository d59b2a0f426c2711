// Package property_test runs package suite over every built-in field, and tests what concerns several packages.
package property_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"golang.org/x/exp/constraints"

	"github.com/popov/popov/field"
	"github.com/popov/popov/property_test/suite"
	"github.com/popov/popov/ring"
)

// To add a field, add a line.
var fields = []namedTest{
	over(prime(2)),
	over(prime(3)),
	over(prime(251)),  // the last in one byte
	over(prime(4093)), // the last in two
	over(prime(7681)), // has only short transforms
	over(prime(131071)),
	over(prime(4194301)),              // a long sum of its products just passes one transform prime
	over(prime(1<<26 - 5)),            // the last for one IFMA
	over(prime(998244353)),            // has its own transforms
	over(prime(1<<32 - 5)),            // the last for halves of a word
	over(prime(1<<52 - 47)),           // the last for two IFMA
	over(prime(18446744069414584321)), // Goldilocks
	over(prime(1<<64 - 59)),
	over(binary[uint8](1, 0)),
	over(binary[uint8](8, 0x11B)),
	over(binary[uint16](16, 0x1100B)),
	over(binary[uint32](23, 0)),
	over(binary[uint64](64, 0)),
	over(bigPrime("57896044618658097711785492504343953926634992332820282019728792003956564819949")), // 2^255 - 19
	over(bigPrime("18446744073709551629")),                                                          // the first of two words
	over(bigPrime("2")),
	over(extension(prime(3), 0, 1, 1, 3)), // GF(27), by x^3 + 2x + 1
	over(finite(18446744069414584321, 2)),
	over(extension(extension(prime(2), 0, 1, 2), 0, 1, 3)), // GF(64) over GF(4)
	over(extension(binary[uint8](1, 0), 0, 1, 2, 7, 128)),  // GF(2^128)
	over(rationals),
	over(extension(rationals, 0, 2)), // QQ(i)
	over(fractions(rationals, "t")),
	over(fractions(prime(2), "t")),
	over(fractions(fractions(prime(65521), "s"), "t")),
	over(fractions(undeclared, "x")),
	over(outsider),
	over(modelled),
	over(generated),
}

func TestProperties(t *testing.T) {
	for _, f := range fields {
		t.Run(f.name, f.run)
	}
}

type namedTest struct {
	name string
	run  func(t *testing.T)
}

func over[E any](build source[E]) namedTest {
	f, sample := build()
	return namedTest{fmt.Sprintf("%s in %T", f, f.Zero()), func(t *testing.T) {
		t.Parallel()
		suite.Run(t, f, sample)
	}}
}

// A source makes a field, with a way to draw its elements.
type source[E any] func() (field.Field[E], func(*rand.Rand) E)

func prime(p uint64) source[uint64] {
	return func() (field.Field[uint64], func(*rand.Rand) uint64) {
		return must(field.NewPrime(p)), func(r *rand.Rand) uint64 { return r.Uint64N(p) }
	}
}

func binary[E constraints.Unsigned](k int, modulus uint64) source[E] {
	return func() (field.Field[E], func(*rand.Rand) E) {
		return must(field.NewBinary[E](k, modulus)), func(r *rand.Rand) E { return E(r.Uint64() >> (64 - k)) }
	}
}

func bigPrime(digits string) source[*big.Int] {
	return func() (field.Field[*big.Int], func(*rand.Rand) *big.Int) {
		p, _ := new(big.Int).SetString(digits, 10)
		return must(field.NewBigPrime(p)), func(r *rand.Rand) *big.Int {
			return new(big.Int).Exp(new(big.Int).SetUint64(r.Uint64()), big.NewInt(5), p)
		}
	}
}

func rationals() (field.Field[*big.Rat], func(*rand.Rand) *big.Rat) {
	return field.Rationals{}, func(r *rand.Rand) *big.Rat { return big.NewRat(r.Int64N(11)-5, max(1, r.Int64N(8)-3)) }
}

// extension takes the modulus as a sum of powers of x.
func extension[E any](base source[E], exponents ...int) source[ring.Poly[E]] {
	return func() (field.Field[ring.Poly[E]], func(*rand.Rand) ring.Poly[E]) {
		f, sample := base()
		modulus := must(ring.NewPoly(f))
		for _, exponent := range exponents {
			modulus = modulus.Add(ring.Monomial(f, exponent))
		}
		return must(ring.NewExtension(modulus)), func(r *rand.Rand) ring.Poly[E] {
			coeffs := make([]E, modulus.Degree())
			for i := range coeffs {
				coeffs[i] = sample(r)
			}
			return must(ring.NewPoly(f, coeffs...))
		}
	}
}

func finite(p uint64, k int) source[ring.Poly[uint64]] {
	return func() (field.Field[ring.Poly[uint64]], func(*rand.Rand) ring.Poly[uint64]) {
		base := must(field.NewPrime(p))
		return must(ring.NewFiniteField(p, k)), func(r *rand.Rand) ring.Poly[uint64] {
			coeffs := make([]uint64, k)
			for i := range coeffs {
				coeffs[i] = r.Uint64N(p)
			}
			return must(ring.NewPoly(base, coeffs...))
		}
	}
}

// fractions draws mostly constants, since the oracles are slow on the others.
func fractions[E any](base source[E], variable string) source[ring.Fraction[E]] {
	return func() (field.Field[ring.Fraction[E]], func(*rand.Rand) ring.Fraction[E]) {
		k, sample := base()
		f := must(ring.NewFractions(k, variable))
		return f, func(r *rand.Rand) ring.Fraction[E] {
			above, below := []E{sample(r)}, []E{k.One()}
			switch r.IntN(8) {
			case 0, 1:
				above = append(above, k.One())
			case 2:
				below = []E{sample(r), k.One()}
			}
			return must(ring.NewFraction(f, must(ring.NewPoly(k, above...)), must(ring.NewPoly(k, below...))))
		}
	}
}

// unknown is GF(3) with only the required methods, so that the library must find its characteristic.
type unknown struct{ field.Field[uint64] }

func (unknown) String() string { return "unknown" }

func undeclared() (field.Field[uint64], func(*rand.Rand) uint64) {
	f, sample := prime(3)()
	return unknown{f}, sample
}

// tally is an element of GF(7) as a user might write it at their most awkward: one
// mark more than its value. It is not comparable, and Go's zero value is no element.
type tally []struct{}

func (t tally) value() int { return len(t[1:]) }

// tallies has only the required methods.
type tallies struct{}

func outsider() (field.Field[tally], func(*rand.Rand) tally) {
	return tallies{}, func(r *rand.Rand) tally { return newTally(r.IntN(7)) }
}

func newTally(n int) tally            { return make(tally, (n+7)%7+1) }
func (tallies) Zero() tally           { return newTally(0) }
func (tallies) One() tally            { return newTally(1) }
func (tallies) Add(a, b tally) tally  { return newTally(a.value() + b.value()) }
func (tallies) Sub(a, b tally) tally  { return newTally(a.value() - b.value()) }
func (tallies) Neg(a tally) tally     { return newTally(-a.value()) }
func (tallies) Mul(a, b tally) tally  { return newTally(a.value() * b.value()) }
func (tallies) Equal(a, b tally) bool { return a.value() == b.value() }
func (tallies) Format(a tally) string { return fmt.Sprint(a.value()) }
func (tallies) String() string        { return "tallies" }

func (tallies) Inv(a tally) (tally, error) {
	if a.value() == 0 {
		return nil, field.ErrNotInvertible
	}
	return newTally([]int{1: 1, 4, 5, 2, 3, 6}[a.value()]), nil
}

// strokes are tallies that have a model, and print and parse as a row of strokes.
type strokes struct{ tallies }

func modelled() (field.Field[tally], func(*rand.Rand) tally) {
	_, sample := outsider()
	return strokes{}, sample
}

func (strokes) String() string        { return "strokes" }
func (strokes) Format(a tally) string { return "<" + strings.Repeat("!", a.value()) + ">" }

func (f strokes) Parse(text string) (tally, error) {
	if x := newTally(strings.Count(text, "!")); f.Format(x) == text {
		return x, nil
	}
	return nil, fmt.Errorf("%q is no row of strokes", text)
}

func (strokes) Model() field.Model[tally] {
	return field.NewModel(must(field.NewPrime(7)), func(x tally) uint64 { return uint64(x.value()) }, func(x uint64) tally { return newTally(int(x)) })
}

func generated() (field.Field[uint8], func(*rand.Rand) uint8) {
	f, sample := binary[uint8](2, 0)()
	return generatedPairs{pairs{f}}, sample
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}
