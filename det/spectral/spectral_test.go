package spectral_test

import (
	"errors"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/popov/popov/det"
	"github.com/popov/popov/det/spectral"
	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/check/families"
	"github.com/popov/popov/internal/check/seeded"
	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/route"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/ring"
)

func checkFrobenius[E any](t *testing.T, name string, a *matrix.Dense[E]) {
	t.Helper()
	form, p, err := spectral.Frobenius(ctx, a)
	if err != nil || !p.Mul(a).Equal(form.Mul(p)) || must(matrix.Rank(ctx, p)) < a.Rows() {
		t.Fatalf("%s over %v: the transform is wrong: %v", name, a.Field(), err)
	}
	first, previous := 0, ring.Monomial(a.Field(), 0)
	for _, factor := range must(det.InvariantFactors(ctx, a)) {
		block := ints.Range(first, first+factor.Degree())
		if !form.Submatrix(block, block).Equal(must(matrix.Companion(factor))) || !factor.Rem(previous).IsZero() {
			t.Fatalf("%s over %v: the block at %d is wrong", name, a.Field(), first)
		}
		first, previous = first+factor.Degree(), factor
	}
}

// These sizes reach the block methods at the default thresholds.
func TestLargeForms(t *testing.T) {
	const n = 340
	for i, p := range []uint64{2, 3, 131071} {
		maker := families.Prime(p)
		for k, family := range families.Names {
			if k%3 != i && !*seeded.Long {
				continue
			}
			a := maker.Square(family, n)
			checkFrobenius(t, family, a)
			checkFrobenius(t, family+", twice, beside zeros", maker.Build(2*n, 2*n, func(i, j int) uint64 {
				if size := n - n/3; i/size == j/size && i < 2*size {
					return a.At(i%size, j%size)
				}
				return 0
			}))
			if half := must(spectral.Power(ctx, a, big.NewInt(1<<40+5))); !half.Mul(half).Equal(must(spectral.Power(ctx, a, big.NewInt(1<<41+10)))) {
				t.Errorf("%s modulo %d: the powers disagree", family, p)
			}
		}
	}
}

func checkEveryTier[E any](t *testing.T, a *matrix.Dense[E]) {
	t.Helper()
	transforms := map[string]bool{}
	for _, tier := range simd.Tiers() {
		_, p, _ := spectral.Jordan(ctx, must(matrix.FromFunc(route.Tuned(a.Field(), tier.Setup()), a.Rows(), a.Cols(), a.At)))
		transforms[p.String()] = true
	}
	if len(transforms) != 1 || transforms["<nil>"] {
		t.Errorf("over %v there are %d transforms", a.Field(), len(transforms))
	}
}

func TestTransformsAreTheSameOnEveryTier(t *testing.T) {
	checkEveryTier(t, families.Prime(3).Square("nilpotent", 300))
	checkEveryTier(t, families.Integers().Square("nilpotent", 12))
}

func TestRationalTransformsAreShort(t *testing.T) {
	const n, mostBits = 30, 40
	maker := families.Over(field.Rationals{}, func(r *rand.Rand) *big.Rat { return big.NewRat(r.Int64N(3)-1, 1) })
	a := maker.Square("nilpotent", n)
	_, p, err := spectral.Jordan(ctx, a)
	if err != nil {
		t.Fatal(err)
	}
	for at := range n * n {
		if x := p.At(at/n, at%n); !x.IsInt() || x.Num().BitLen() > mostBits {
			t.Fatalf("the transform has the entry %v", x)
		}
	}
}

func TestOrdersThatNeedHelp(t *testing.T) {
	two := must(field.NewPrime(2))
	companion := func(text string) *matrix.Dense[uint64] { return must(matrix.Companion(must(ring.Parse(two, text)))) }
	// No factor of 2^1018 - 1 matters but a small one.
	if order, err := spectral.Order(ctx, companion("x^1019 + 1")); err != nil || order.Int64() != 1019 {
		t.Errorf("a cycle has the order %v, %v", order, err)
	}
	if !must(spectral.IsPrimitive(ctx, companion("x^1279 + x^216 + 1"))) {
		t.Error("a primitive trinomial is refused")
	}
	if !*seeded.Long {
		return
	}
	// The prime factors of 2^257 - 1 have 15, 25 and 39 digits.
	a := companion("x^257 + x^12 + 1")
	if _, err := spectral.Order(ctx, a); !errors.Is(err, spectral.ErrUnfactored) || !strings.Contains(err.Error(), "2^257 - 1") {
		t.Errorf("got %v", err)
	}
	factor, _ := new(big.Int).SetString("1155685395246619182673033", 10)
	if order, err := spectral.Order(ctx, a, factor); err != nil || order.Text(2) != strings.Repeat("1", 257) {
		t.Errorf("with a factor, got %v, %v", order, err)
	}
}

func TestErrors(t *testing.T) {
	qq, seven := field.Rationals{}, must(field.NewPrime(7))
	wide, square := must(matrix.Zero(seven, 2, 3)), must(matrix.Identity(seven, 2))
	second := func(_ *matrix.Dense[uint64], err error) error { return err }
	_, _, notSquare := spectral.Frobenius(ctx, wide)
	_, tooLong := spectral.Power(ctx, must(matrix.Diagonal(qq, big.NewRat(3, 1))), new(big.Int).Lsh(big.NewInt(1), 100))
	_, badHint := spectral.Order(ctx, square, nil)
	for k, c := range [][2]error{
		{notSquare, matrix.ErrNotSquare}, {tooLong, matrix.ErrLimit}, {badHint, field.ErrNotElement},
		{second(spectral.Power(ctx, square, nil)), field.ErrNotElement},
		{second(spectral.Power[uint64](ctx, nil, big.NewInt(2))), field.ErrNotField},
		{second(spectral.Krylov(ctx, square, wide, []int{1})), matrix.ErrShape},
		{second(spectral.Krylov(ctx, square, square, []int{1, -1})), matrix.ErrShape},
		{second(spectral.Krylov(ctx, square, square, nil)), matrix.ErrShape},
		{second(spectral.Conjugator(ctx, square, must(matrix.Identity(seven, 3)))), spectral.ErrNotSimilar},
		{second(spectral.Conjugator(ctx, square, must(matrix.Identity(must(field.NewPrime(5)), 2)))), field.ErrMismatch},
	} {
		if !errors.Is(c[0], c[1]) {
			t.Errorf("case %d gave %v; want %v", k, c[0], c[1])
		}
	}
}

// The matrix has a nilpotent block, a unipotent one, and two of order 6 that are joined. Squaring is the oracle.
func TestLongPowersOfPeriodicMatrices(t *testing.T) {
	a, err := matrix.Read(field.Rationals{}, strings.NewReader(`
		0 1 0 0 0 0 0  0 1/2
		0 0 0 0 0 0 0  0 0
		0 0 1 3 0 0 0  0 0
		0 0 0 1 1 0 0  0 0
		0 0 0 0 1 0 0  0 0
		0 0 0 0 0 0 1  1 0
		0 0 0 0 0 -1 1 0 1
		0 0 0 0 0 0 0  0 1
		0 0 0 0 0 0 0 -1 1`))
	if err != nil {
		t.Fatal(err)
	}
	want, exponent := a, big.NewInt(1)
	for range 200 {
		want = want.Mul(want)
		exponent.Lsh(exponent, 1)
	}
	for range 7 {
		if got, err := spectral.Power(t.Context(), a, exponent); err != nil || !got.Equal(want) {
			t.Fatalf("the power %v is %v, %v", exponent, got, err)
		}
		want = want.Mul(a)
		exponent.Add(exponent, big.NewInt(1))
	}
}
