package property_test

import (
	"fmt"
	"math/big"
	"math/bits"
	"testing"

	"github.com/popov/popov/det"
	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/block/primes"
	"github.com/popov/popov/internal/check/families"
	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/polymatrix"
)

// direct is the rationals under another type, which the library takes the generic way.
type direct struct{ field.Rationals }

func routesAgree(t *testing.T, name string, n int, entry func(i, j int) *big.Rat) {
	t.Helper()
	var answers []string
	for _, f := range []field.Field[*big.Rat]{field.Rationals{}, direct{}} {
		a := families.Over(f, nil).Build(n, n, entry)
		answers = append(answers, fmt.Sprint(must(det.CharPoly(ctx, a)), must(matrix.Determinant(ctx, a)),
			must(det.Determinant(ctx, must(polymatrix.FromCoeffs(a, a.Transpose())))), must(det.InvariantFactors(ctx, a))))
	}
	if answers[0] != answers[1] {
		t.Errorf("%s: through primes %.300s\nand directly %.300s", name, answers[0], answers[1])
	}
}

func power(base, exponent int64) *big.Int {
	return new(big.Int).Exp(big.NewInt(base), big.NewInt(exponent), nil)
}

// The determinant of a Hadamard matrix meets the bound. The scales carry it across the end of each prime.
func TestHadamardMatrices(t *testing.T) {
	for exponent := range int64(60) {
		scale := new(big.Rat).SetInt(new(big.Int).Sub(power(2, exponent+1), big.NewInt(exponent%2)))
		for _, n := range []int{4, 8}[:1+(exponent+1)%10/9] {
			routesAgree(t, fmt.Sprint("scale ", scale), n, func(i, j int) *big.Rat {
				if (bits.OnesCount(uint(i&j))%2 == 1) != (i == 0 && exponent%3 == 0) {
					return new(big.Rat).Neg(scale)
				}
				return scale
			})
		}
	}
}

func TestAwkwardRationals(t *testing.T) {
	prime := func(i int) *big.Int { return new(big.Int).SetUint64(primes.Nth(simd.Active().Setup(), i).P) }
	routesAgree(t, "our primes as denominators", 4, func(i, j int) *big.Rat {
		return new(big.Rat).SetFrac(big.NewInt(int64(i*i+j+1)), prime((i+2*j)%5))
	})
	routesAgree(t, "thousands of digits", 3, func(i, j int) *big.Rat {
		return new(big.Rat).SetFrac(power(int64(-3-i-4*j), 2001), power(7, int64(100*i)))
	})
	routesAgree(t, "the ends of int64", 3, func(i, j int) *big.Rat {
		return new(big.Rat).SetInt64([]int64{-1 << 63, 1<<63 - 1, -1}[(i+i*j)%3])
	})
}

// Modulo the first primes, these matrices have other invariant factors than over the rationals.
func TestUnluckyPrimes(t *testing.T) {
	for _, indices := range [][]int{{0}, {1}, {0, 1, 2}} {
		unlucky := big.NewInt(1)
		for _, i := range indices {
			unlucky.Mul(unlucky, new(big.Int).SetUint64(primes.Nth(simd.Active().Setup(), i).P))
		}
		for text, want := range map[string]string{
			"[[0, %v, 0], [0, 0, 0], [0, 0, 0]]":                        "[x x^2]",
			"[[0, 1, 0, 0], [0, 0, 0, 0], [0, 0, 0, %v], [0, 0, 0, 0]]": "[x^2 x^2]",
			"[[0, 0, 0], [0, 0, 0], [0, 0, %v]]":                        fmt.Sprintf("[x x^2 - %v*x]", unlucky),
		} {
			a := parse(field.Rationals{}, fmt.Sprintf(text, unlucky)).Coeff(0)
			if got := fmt.Sprint(must(det.InvariantFactors(ctx, a))); got != want {
				t.Errorf("%v has %s, want %s", a, got, want)
			}
		}
	}
}
