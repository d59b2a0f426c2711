package property_test

import (
	"errors"
	"fmt"
	"math/big"
	"math/bits"
	"slices"
	"strings"
	"testing"

	"github.com/popov/popov/det"
	"github.com/popov/popov/det/spectral"
	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/check/families"
	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/normalform"
	"github.com/popov/popov/polymatrix"
	"github.com/popov/popov/ring"
)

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
	prime := func(i int) *big.Int { return firstPrimes(simd.Active(), i, i+1) }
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
	for _, span := range [][2]int{{0, 1}, {1, 2}, {0, 3}, {0, 30}} {
		unlucky := firstPrimes(simd.Active(), span[0], span[1])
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

// These are the inputs on which a bound or a certificate has the last word.
func TestCloseCalls(t *testing.T) {
	qq, unlucky := field.Rationals{}, firstPrimes(simd.Active(), 0, 30)
	fill := func(text string) string { return strings.ReplaceAll(text, "#", unlucky.String()) }
	expect := func(got fmt.Stringer, want string) {
		t.Helper()
		if want = fill(want); !slices.Equal(strings.Fields(got.String()), strings.Fields(want)) {
			t.Errorf("got %.200s, want %.200s", got, want)
		}
	}
	// Modulo the first thirty primes, each result is a much simpler one.
	expect(must(normalform.KernelBasis(ctx, parse(qq, fill("[[1], [x + #]]")), nil)), "[[x + #, -1]]")
	expect(must(normalform.Hermite(ctx, parse(qq, fill("[[x], [x + #]]")))), "[[1], [0]]")
	expect(must(normalform.Hermite(ctx, parse(qq, fill("[[#*x + 1], [#*x^2 + x]]")))), "[[x + 1/#], [0]]")
	expect(must(normalform.Smith(ctx, parse(qq, fill("[[x, #], [0, x]]")))), "[[1, 0], [0, x^2]]")
	expect(must(det.MinPoly(ctx, parse(qq, fill("[[1, #, 0], [0, 1, 0], [0, 0, 1]]")).Coeff(0))), "x^2 - 2*x + 1")
	expect(must(matrix.SolveLeft(ctx, must(matrix.Identity(qq, 3)), parse(qq, fill("[[1, #, 0]]")).Coeff(0))), "[[1, #, 0]]")

	// The minors are short, but modulo each of them the two entries have the common root 10.
	digits := must(ring.NewPoly(qq))
	for _, digit := range unlucky.String() {
		digits = digits.Shift(1).Add(must(ring.NewPoly(qq, big.NewRat(int64(digit-'0'), 1))))
	}
	expect(must(normalform.Smith(ctx, must(polymatrix.Diagonal(qq, must(ring.Parse(qq, "x - 10")), digits)))).At(0, 0), "1")

	// This is unimodular modulo each of them, and its entries can be lifted from fewer.
	third := func(k int) *big.Int { return firstPrimes(simd.Active(), 10*k, 10*k+10) }
	cycle := parse(qq, fmt.Sprintf("[[1, %v, 0], [0, 1, %v], [%v*x, 0, 1]]", third(0), third(1), third(2)))
	expect(must(det.Determinant(ctx, must(normalform.Hermite(ctx, cycle)))), "x + 1/#")

	// Diagonal matrices have the largest minimal polynomials for their norms. The scales carry them across the end of a prime.
	for exponent := range int64(60) {
		c := new(big.Rat).SetInt(new(big.Int).Sub(power(2, exponent+1), big.NewInt(1)))
		minusC := qq.Neg(c)
		a, want := must(matrix.Diagonal(qq, c, c, minusC, minusC)), "x^2 - "+qq.Mul(c, c).RatString()
		expect(must(det.MinPoly(ctx, a)), want)
		expect(must(det.InvariantFactors(ctx, a))[0], want)
	}

	// The value of this minimal polynomial at the norm is longer than the norm's power, by a bit for each degree.
	eigenvalues, want := make([]*big.Rat, 80), ring.Monomial(qq, 0)
	for i := range eigenvalues {
		eigenvalues[i] = big.NewRat(1<<20-1-int64(i), 1)
		want = want.Mul(must(ring.NewPoly(qq, qq.Neg(eigenvalues[i]), qq.One())))
	}
	expect(must(det.MinPoly(ctx, must(matrix.Diagonal(qq, append(eigenvalues, eigenvalues[0])...)))), want.String())

	// This solution is far shorter than Cramer's bound.
	long := must(matrix.FromFunc(qq, 8, 8, func(i, j int) *big.Rat { return new(big.Rat).SetInt(power(int64(2+8*i+j), 200)) }))
	short := must(matrix.FromFunc(qq, 40, 8, func(i, j int) *big.Rat { return big.NewRat(int64(i-j), 3) }))
	expect(must(matrix.SolveLeft(ctx, long, short.Mul(long))), short.String())

	// One long entry among short ones.
	const n = 24
	entry := func(i, j int) *big.Rat {
		if i == 3 && j == 5 {
			return new(big.Rat).SetInt(unlucky)
		}
		return big.NewRat(int64(i*j%7-3), 1)
	}
	a, b := must(matrix.FromFunc(qq, n, n, entry)), must(matrix.FromFunc(direct{}, n, n, entry))
	expect(a.Mul(a), b.Mul(b).String())
}

// With a modulus that is not irreducible, a determinant needs no division. An inverse must end, and name the zero divisor.
func TestReducibleNumberField(t *testing.T) {
	qq := field.Rationals{}
	k := must(ring.NewExtension(must(ring.Parse(qq, "x^2 - 1"))))
	a := must(matrix.FromFunc(k, 3, 3, parse(qq, "[[x - 1, 0, 0], [0, 1, 0], [0, 0, 1]]").At))
	if got, err := matrix.Determinant(ctx, a); err != nil || !got.Equal(a.At(0, 0)) {
		t.Errorf("the determinant is %v, %v", got, err)
	}
	if got, err := matrix.Inverse(ctx, a); !errors.Is(err, field.ErrNotInvertible) {
		t.Errorf("got %v, %v", got, err)
	}
}

// Hadamard's bound is exact for Sylvester's matrices. Their multiples cross the limit of one word.
func TestCharPolyAtTheEdgeOfAWord(t *testing.T) {
	for _, n := range []int{4, 8, 16} {
		for scale := int64(1); scale < 1<<17; scale += 1 + scale/16 {
			entry := func(i, j int) *big.Rat { return big.NewRat(scale*int64(1-2*(bits.OnesCount(uint(i&j))%2)), 1) }
			square := must(ring.Parse(field.Rationals{}, fmt.Sprintf("(x^2 - %d)^%d", int64(n)*scale*scale, n/2)))
			if chi := must(det.CharPoly(ctx, must(matrix.FromFunc(field.Rationals{}, n, n, entry)))); !chi.Equal(square) {
				t.Fatalf("size %d, scale %d: got %v; want %v", n, scale, chi, square)
			}
		}
	}
}

// An eigenvalue as large as the norm makes the value of the minimal polynomial exceed that of its leading term.
func TestMinPolyOfALargeEigenvalue(t *testing.T) {
	const degree, eigenvalue = 120, 1<<20 - 3
	m := families.Integers()
	a := m.Build(degree+1, degree+1, func(i, j int) *big.Rat { // rows 0 and 1 both lead to 2
		return big.NewRat(map[int]int64{max(i+1, 2): 1, i: eigenvalue}[j], 1)
	})
	linear := must(ring.NewPoly(m.Field, big.NewRat(-eigenvalue, 1), big.NewRat(1, 1)))
	if got := must(det.MinPoly(ctx, a)); !got.Equal(ring.Product(m.Field, slices.Repeat([]ring.Poly[*big.Rat]{linear}, degree)...)) {
		t.Errorf("the minimal polynomial has degree %d, or is wrong", got.Degree())
	}
}

func TestAPrimeThatMovesAPivot(t *testing.T) {
	read := func(text string) *matrix.Dense[*big.Rat] {
		return must(matrix.Read(field.Rationals{}, strings.NewReader(strings.ReplaceAll(text, "#", firstPrimes(simd.Active(), 0, 1).String()))))
	}
	if got := must(matrix.ReducedEchelon(ctx, read("[[#, 1, 0], [-#, -1, 0], [0, 0, 1]]"))); !got.Equal(read("[[1, 1/#, 0], [0, 0, 1], [0, 0, 0]]")) {
		t.Errorf("the echelon form is %v", got)
	}
}

func TestLongPowerOfARotation(t *testing.T) {
	zero, one := new(big.Rat), big.NewRat(1, 1)
	turn := families.Must(matrix.FromRows(field.Rationals{}, [][]*big.Rat{{zero, big.NewRat(-1, 1)}, {one, zero}}))
	exponent := new(big.Int).Lsh(big.NewInt(1), 1000)
	if power := families.Must(spectral.Power(ctx, turn, exponent.Add(exponent, big.NewInt(1)))); !power.Equal(turn) {
		t.Errorf("4k + 1 quarter turns are\n%v", power)
	}
}
