package property_test

import (
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/popov/popov/det"
	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/arith/primes"
	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/kernel/tuning"
	"github.com/popov/popov/internal/route"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/normalform"
	"github.com/popov/popov/polymatrix"
	"github.com/popov/popov/ring"
)

// direct is the rationals under another type, which the library takes the generic way.
type direct struct{ field.Rationals }

type (
	rationalField = field.Field[*big.Rat]
	rationalDense = *matrix.Dense[*big.Rat]
	rationalPolys = *polymatrix.Matrix[*big.Rat]
)

// firstPrimes multiplies the tier's primes from up to but excluding to, of both sequences that the routes take.
func firstPrimes(tier simd.Tier, from, to int) *big.Int {
	product := big.NewInt(1)
	for i := from; i < to; i++ {
		for _, p := range slices.Compact([]uint64{primes.Nth(tier.Setup(), i).P, primes.NthOfShortSupply(tier.Setup(), i).P}) {
			product.Mul(product, new(big.Int).SetUint64(p))
		}
	}
	return product
}

// An adversary draws input from the very primes that the modular routes will take.
type adversary struct {
	*rapid.T
	setup   simd.Setup
	unlucky []*big.Int
}

func against(tier simd.Tier, t *rapid.T) adversary {
	limits := rapid.SampledFrom([]tuning.Thresholds{tuning.Default, tuning.Minimal}).Draw(t, "thresholds")
	limits.MultimodularSize = 1
	limits.LiftingPercent = rapid.SampledFrom([]int{1e9, 100, 0}).Draw(t, "LiftingPercent")
	limits.LongIntegerBits, limits.TreeBits = max(limits.LongIntegerBits, 2000), max(limits.TreeBits, 2000)
	limits.ResiduePercent = rapid.SampledFrom([]int{0, 100}).Draw(t, "ResiduePercent")
	from := rapid.IntRange(0, 3).Draw(t, "first prime")
	some := firstPrimes(tier, from, from+rapid.IntRange(1, 4).Draw(t, "primes"))
	return adversary{t, simd.Setup{Tier: tier, Limits: &limits}, []*big.Int{firstPrimes(tier, 0, 30), some}}
}

func (t adversary) size(most int) int {
	return (rapid.IntRange(0, most).Draw(t.T, "size") + most) % (most + 1) // rapid favours the low end
}

func (t adversary) small() *big.Rat { return big.NewRat(rapid.Int64Range(-2, 2).Draw(t.T, "small"), 1) }

// number is small, or vanishes, does not exist or passes for a small one modulo the primes.
func (t adversary) number() *big.Rat {
	x, unlucky := t.small(), new(big.Rat).SetInt(rapid.SampledFrom(t.unlucky).Draw(t.T, "unlucky"))
	switch rapid.SampledFrom([]string{"small", "multiple", "small", "congruent", "fraction", "multiple"}).Draw(t.T, "kind") {
	case "multiple":
		return unlucky
	case "congruent":
		return x.Add(x, unlucky)
	case "fraction":
		return x.Quo(x, unlucky)
	}
	return x
}

func (t adversary) polys(rows, cols, degree int, number func() *big.Rat) rationalPolys {
	return must(polymatrix.FromFunc(field.Rationals{}, rows, cols, func(int, int) ring.Poly[*big.Rat] {
		coeffs := make([]*big.Rat, 1+t.size(degree))
		for k := range coeffs {
			coeffs[k] = number()
		}
		return must(ring.NewPoly(field.Rationals{}, coeffs...))
	}))
}

// matrix returns the text of a matrix with the numbers as its entries, or hidden in its pivots and minors, which may be too few.
func (t adversary) matrix(rows, cols, degree int) string {
	if rapid.IntRange(0, 2).Draw(t.T, "hidden") == 2 {
		return t.polys(rows, cols, degree, t.number).String()
	}
	rank := t.size(max(rows, cols))
	pivots := must(polymatrix.Diagonal(field.Rationals{}, t.polys(1, rank, degree, t.number).Row(0)...))
	return t.polys(rows, rank, 0, t.small).Mul(pivots).Mul(t.polys(rank, cols, min(degree, 1), t.small)).String()
}

// agree compares the answers, and the errors, of the two routes.
func (t adversary) agree(answers func(f rationalField, say func(values ...any))) {
	var said [2][]string
	for i, f := range []rationalField{route.Tuned(field.Rationals{}, t.setup), direct{}} {
		answers(f, func(values ...any) { said[i] = append(said[i], fmt.Sprintln(values...)) })
	}
	for k, want := range said[1] {
		if said[0][k] != want {
			t.Fatalf("answer %d is %.400s through primes, and directly %.400s", k, said[0][k], want)
		}
	}
}

func onEveryTier(t *testing.T, property func(t adversary)) {
	t.Parallel()
	for _, tier := range simd.Tiers() {
		t.Run(tier.String(), rapid.MakeCheck(func(t *rapid.T) { property(against(tier, t)) }))
	}
}

func TestRoutesAgreeOnSystems(t *testing.T) {
	onEveryTier(t, func(t adversary) {
		rows, cols, more := t.size(4), t.size(4), t.size(2)
		left, right, mixer := t.matrix(rows, cols, 0), t.matrix(more, cols, 0), t.matrix(more, rows, 0)
		t.agree(func(f rationalField, say func(...any)) {
			a, b := parse(f, left).Coeff(0), parse(f, right).Coeff(0)
			inSpan := parse(f, mixer).Coeff(0).Mul(a)
			say(inSpan)
			say(matrix.Rank(ctx, a))
			say(matrix.ReducedEchelon(ctx, a))
			say(matrix.LeftKernel(ctx, a))
			say(matrix.RightKernel(ctx, a))
			for _, b := range []rationalDense{b, inSpan, inSpan.Stack(b)} {
				say(matrix.SolveLeft(ctx, a, b))
				say(matrix.SolveRight(ctx, a.Transpose(), b.Transpose()))
			}
		})
	})
}

func TestRoutesAgreeOnSquareMatrices(t *testing.T) {
	onEveryTier(t, func(t adversary) {
		n := t.size(4)
		text := t.matrix(n, n, 0)
		t.agree(func(f rationalField, say func(...any)) {
			a := parse(f, text).Coeff(0)
			zero := must(matrix.Zero(f, n, n))
			twice := a.Augment(zero).Stack(zero.Augment(a))
			say(matrix.Determinant(ctx, a))
			say(matrix.Inverse(ctx, a))
			say(det.CharPoly(ctx, a))
			say(det.MinPoly(ctx, a))
			say(det.InvariantFactors(ctx, a))
			if n <= 2 {
				say(det.MinPoly(ctx, twice))
				say(det.InvariantFactors(ctx, twice))
			}
		})
	})
}

func TestRoutesAgreeOnBases(t *testing.T) {
	onEveryTier(t, func(t adversary) {
		rows, cols := t.size(3), t.size(2)
		text, square := t.matrix(rows, cols, 1), t.matrix(cols, cols, 1)
		shift := rapid.SliceOfN(rapid.IntRange(-2, 3), rows, rows).Draw(t.T, "shift")
		orders := rapid.SliceOfN(rapid.IntRange(0, 3), cols, cols).Draw(t.T, "orders")
		t.agree(func(f rationalField, say func(...any)) {
			a, b := parse(f, text), parse(f, square)
			say(a.Mul(b))
			say(polymatrix.Rank(ctx, a))
			say(det.Determinant(ctx, b))
			say(polymatrix.SolveLeft(ctx, b, a))
			say(normalform.KernelBasis(ctx, a, shift))
			say(normalform.ApproximantBasis(ctx, a, orders, shift))
		})
	})
}

func TestRoutesAgreeOnForms(t *testing.T) {
	onEveryTier(t, func(t adversary) {
		rows := t.size(3)
		cols := t.size(min(3, 5-rows))
		text, shift := t.matrix(rows, cols, 1), rapid.SliceOfN(rapid.IntRange(-2, 3), cols, cols).Draw(t.T, "shift")
		t.agree(func(f rationalField, say func(...any)) {
			a := parse(f, text)
			say(normalform.Popov(ctx, a, shift))
			say(normalform.Hermite(ctx, a))
			say(normalform.Smith(ctx, a))
		})
	})
}

// Modulo its primes, a modulus may lose a degree or gain a repeated factor, and an entry may be a zero divisor.
// The Galois group of x^9 - x - 1 is the symmetric one, so one prime in 9! splits it.
func TestANumberFieldThatRarelySplits(t *testing.T) {
	qq := field.Rationals{}
	k := must(ring.NewExtension(must(ring.Parse(qq, "x^9 - x - 1"))))
	a := must(matrix.FromFunc(k, 3, 3, parse(qq, "[[x^3, 5, x], [0, x^3, 7], [1, 0, x^3]]").At))
	if got, err := matrix.Determinant(ctx, a); err != nil || !got.Equal(rationalPolyOf("-x^4 + x + 36")) {
		t.Errorf("the determinant is %v, %v", got, err)
	}
}

func TestRoutesAgreeOverNumberFields(t *testing.T) {
	onEveryTier(t, func(t adversary) {
		pattern := rapid.SampledFrom([]string{"x^2 + 17", "x^2 + #", "#*x^2 + 1", "x^3 - #", "x^2 + # + #^2"}).Draw(t.T, "modulus")
		modulus, n := strings.ReplaceAll(pattern, "#", rapid.SampledFrom(t.unlucky).Draw(t.T, "unlucky").String()), t.size(3)
		text := t.matrix(n, n, 1)
		t.agree(func(f rationalField, say func(...any)) {
			var k field.Field[ring.Poly[*big.Rat]]
			if _, generic := f.(direct); generic {
				k = must(ring.NewExtension(must(ring.Parse(f, modulus))))
			} else {
				k = route.Tuned(must(ring.NewExtension(must(ring.Parse(field.Rationals{}, modulus)))), t.setup)
				f = field.Rationals{}
			}
			a := must(matrix.FromFunc(k, n, n, parse(f, text).Truncate(2).At))
			say(a.Mul(a))
			say(matrix.Determinant(ctx, a))
			say(det.CharPoly(ctx, a))
			say(matrix.Inverse(ctx, a))
			say(matrix.LeftKernel(ctx, a))
			if zero := must(matrix.Zero(k, n, n)); n <= 2 {
				say(det.InvariantFactors(ctx, a.Augment(zero).Stack(zero.Augment(a))))
			}
		})
	})
}
