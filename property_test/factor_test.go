package property_test

import (
	"errors"
	"fmt"
	"maps"
	"math/big"
	"math/bits"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/popov/popov/det"
	"github.com/popov/popov/det/spectral"
	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/route"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/ring"
)

type rationalPoly = ring.Poly[*big.Rat]

func rationalPolyOf(text string) rationalPoly { return must(ring.Parse(field.Rationals{}, text)) }

// radicals returns the polynomial of the sums ±√p ± √q ..., which is irreducible, but has only factors of degree 1 and 2 modulo every prime.
func radicals(primes ...int64) rationalPoly {
	n := 1 << len(primes)
	return must(det.CharPoly(ctx, must(matrix.FromFunc(field.Rationals{}, n, n, func(i, j int) *big.Rat {
		if bits.OnesCount(uint(i^j)) != 1 {
			return new(big.Rat)
		} else if i > j {
			return big.NewRat(primes[bits.TrailingZeros(uint(i^j))], 1)
		}
		return big.NewRat(1, 1)
	}))))
}

// irreducible draws a polynomial that is so by Eisenstein's criterion or by the theory of fields, and substitutes ax + b.
func (t adversary) irreducible() rationalPoly {
	p := radicals([]int64{2, 3, 5, 7}[:t.size(4)]...)
	if rapid.Bool().Draw(t.T, "Eisenstein") {
		p = ring.Monomial(field.Rationals{}, 1+t.size(7))
		for k := p.Degree() - 1; k >= 0; k-- {
			c := 3*rapid.Int64Range(-1<<40, 1<<40).Draw(t.T, "coefficient") + 1
			p = p.Add(ring.Monomial(field.Rationals{}, k).Scale(big.NewRat(3*c, 1)))
		}
	}
	scale := rapid.SampledFrom([]*big.Rat{big.NewRat(1, 1), big.NewRat(-7, 2), new(big.Rat).SetInt(t.unlucky[1])}).Draw(t.T, "scale")
	linear := must(ring.NewPoly(field.Rationals{}, t.small(), scale))
	return must(must(ring.ComposeMod(ctx, p, linear, ring.Monomial(field.Rationals{}, p.Degree()+1))).Monic())
}

func TestPlantedRationalFactors(t *testing.T) {
	onEveryTier(t, func(t adversary) {
		want, product := map[string]int{}, rationalPolyOf("3/5")
		for range 1 + t.size(3) {
			p := t.irreducible()
			for range 1 + t.size(1) {
				want[p.String()], product = want[p.String()]+1, product.Mul(p)
			}
		}
		got, tuned := map[string]int{}, must(ring.NewPoly(route.Tuned(field.Rationals{}, t.setup), product.Coeffs()...))
		for _, power := range must(ring.Factor(ctx, tuned)) {
			got[power.Base.String()] = power.Exponent
		}
		if !maps.Equal(got, want) {
			t.Fatalf("got %v; want %v", got, want)
		}
	})
}

func TestKnownRationalFactors(t *testing.T) {
	long := "1" + strings.Repeat("0", 3000)
	for want, p := range map[string]rationalPoly{
		"[64]":                                 radicals(2, 3, 5, 7, 11, 13),
		"[32 32]":                              radicals(2, 3, 5, 7, 11).Mul(radicals(2, 3, 5, 7, 13)),
		"[1 1 2 2 2 4 4 4 4 8 8 8 8 16 16 32]": rationalPolyOf("x^120 - 1"),
		"[256]":                                rationalPolyOf("x^256 + 1"),
		"[2 2 3]":                              rationalPolyOf(fmt.Sprintf("(x^2 - 2*%s)*(x^2 + x + %[1]s)*(x^3 + 3*%[1]s*x + 3)", long)),
	} {
		factors := must(ring.Factor(ctx, p))
		if got := fmt.Sprint(ints.Map(len(factors), func(k int) int { return factors[k].Base.Degree() })); got != want {
			t.Errorf("the degrees are %s; want %s", got, want)
		}
	}
}

// The roots are u ± √d. So |d| lies between the squares of the least and the greatest distance from u to a disc.
func TestPlantedComplexRoots(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		u, d := rapid.Int64Range(-99, 99).Draw(t, "u"), rapid.SampledFrom([]int64{2, 7, -1, -3, 1<<40 + 1}).Draw(t, "d")
		roots := must(ring.ComplexRoots(ctx, rationalPolyOf(fmt.Sprintf("(x - (%d))^2 - (%d)", u, d)), rapid.IntRange(1, 300).Draw(t, "digits")))
		if len(roots) != 2 {
			t.Fatalf("got %d roots", len(roots))
		}
		for _, root := range roots {
			distance := new(big.Rat).Sub(root.Re, big.NewRat(u, 1))
			if d < 0 {
				distance.Set(root.Im)
			}
			low, high := new(big.Rat).Sub(distance.Abs(distance), root.Radius), new(big.Rat).Add(distance, root.Radius)
			if square := big.NewRat(max(d, -d), 1); low.Mul(low, low).Cmp(square) > 0 || high.Mul(high, high).Cmp(square) < 0 {
				t.Fatalf("%v is no root", root.Enclosure)
			}
		}
	})
}

func TestRoutesAgreeOnPolynomials(t *testing.T) {
	onEveryTier(t, func(t adversary) {
		parts := t.polys(1, 3, 2, t.number)
		texts := []string{parts.At(0, 0).Mul(parts.At(0, 1)).String(), parts.At(0, 0).Mul(parts.At(0, 2)).String(), parts.At(0, 2).Shift(1).String()}
		t.agree(func(f rationalField, say func(...any)) {
			a, b, c := must(ring.Parse(f, texts[0])), must(ring.Parse(f, texts[1])), must(ring.Parse(f, texts[2]))
			say(ring.GCD(a, b))
			say(ring.Resultant(ctx, a, c))
			say(ring.Squarefree(ctx, a.Mul(b)))
		})
	})
}

// Modulo the first primes that test the sequences, these matrices have other invariant factors, or do not exist.
func TestRationalFormsPassOverBadPrimes(t *testing.T) {
	for _, pattern := range []string{"[[0, #], [0, 0]]", "[[1/#, 0], [0, 2]]", "[[1, 0, 0], [0, 1 + #*x^0, 0], [0, 0, 1]]"} {
		a := parse(field.Rationals{}, strings.ReplaceAll(pattern, "#", firstPrimes(simd.Portable, 0, 3).String())).Coeff(0)
		form, p, err := spectral.Frobenius(ctx, a)
		if err != nil || !p.Mul(a).Equal(form.Mul(p)) || must(matrix.Rank(ctx, p)) < a.Rows() {
			t.Errorf("%s gave %v, %v", pattern, p, err)
		}
	}
}

// Long polynomials reach several rounds of giant steps. x^(q^d) - x is the product of the irreducibles whose degrees divide d.
func TestLongFiniteFactors(t *testing.T) {
	for p, text := range map[uint64]string{2: "x^1024 - x", 3: "x^729 - x", 31: "x^961 - x", 5: "x^700 + x^3 + 2", 131071: "x^500 + x + 5"} {
		f := must(field.NewPrime(p))
		a, product := must(ring.Parse(f, text)), ring.Monomial(f, 0)
		for _, power := range must(ring.Factor(ctx, a)) {
			if product = product.Mul(ring.Product(f, slices.Repeat([]ring.Poly[uint64]{power.Base}, power.Exponent)...)); !must(ring.IsIrreducible(ctx, power.Base)) {
				t.Errorf("modulo %d, the factor %v is reducible", p, power.Base)
			}
		}
		if !product.Equal(a) {
			t.Errorf("modulo %d, the factors of %s do not multiply back", p, text)
		}
	}
}

// pairs is GF(4) with only the required methods and its order.
type pairs struct{ field.Field[uint8] }

func (pairs) Order() *big.Int { return big.NewInt(4) }

type generatedPairs struct{ pairs }

func (generatedPairs) Generator() uint8 { return 2 }

func TestFactorsNeedEveryElement(t *testing.T) {
	bare := pairs{must(field.NewBinary[uint8](2, 0))}
	if factors, err := ring.Factor(ctx, must(ring.NewPoly[uint8](bare, 1, 1, 1))); !errors.Is(err, errors.ErrUnsupported) || !strings.Contains(err.Error(), "field.Generated") {
		t.Errorf("with no generator, got %v, %v", factors, err)
	}
	for want, p := range map[string]ring.Poly[uint8]{
		"[{2 1} {3 1}]": must(ring.NewPoly[uint8](generatedPairs{bare}, 1, 1, 1)),
		"[{1 1} {2 1}]": must(ring.NewPoly[uint8](bare, 2, 3, 1)), // whose coefficients reach the rest
	} {
		if roots, err := ring.Roots(ctx, p); fmt.Sprint(roots) != want {
			t.Errorf("the roots of %v are %v, %v", p, roots, err)
		}
	}
	if _, err := ring.Factor(ctx, must(ring.Parse(direct{}, "x^2 - 1"))); !errors.Is(err, errors.ErrUnsupported) {
		t.Errorf("a field that is not known to be finite gave %v", err)
	}
	if _, err := ring.Factor(ctx, ring.Poly[uint8]{}); !errors.Is(err, field.ErrNotInvertible) {
		t.Errorf("zero gave %v", err)
	}
}

// Trinomials have a test of their own. Factoring does not use it.
func TestIrreducibleTrinomials(t *testing.T) {
	f, count := must(field.NewPrime(2)), 0
	for n := 120; n < 130; n++ {
		for k := 1; k <= n-64; k += 1 + n%3 {
			p := must(ring.Parse(f, fmt.Sprintf("x^%d + x^%d + 1", n, k)))
			factors := must(ring.Factor(ctx, p))
			if want := len(factors) == 1 && factors[0].Exponent == 1; must(ring.IsIrreducible(ctx, p)) != want {
				t.Errorf("%v has %d factors", p, len(factors))
			} else if want {
				count++
			}
		}
	}
	if count == 0 {
		t.Error("none was irreducible")
	}
}
