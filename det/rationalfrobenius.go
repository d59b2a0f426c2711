package det

import (
	"context"
	"math/big"
	"math/bits"
	"slices"

	"github.com/popov/popov/internal/ints"
	"github.com/popov/popov/internal/job"
	"github.com/popov/popov/internal/multimod"
	"github.com/popov/popov/internal/parallel"
	"github.com/popov/popov/internal/polyjob"
	"github.com/popov/popov/internal/strided"
	"github.com/popov/popov/internal/trace"
	"github.com/popov/popov/ring"
)

var unluckyPrime = trace.Declare("rational invariant factors: an unlucky prime")

// rationalInvariantFactors lifts the invariant factors from primes that agree on their degrees, and proves the result.
//
// Let Z = scale·m be integral, and let f1 | ... | fr be the lifted candidates for Z. A prime can only
// raise the degrees of the determinantal divisors, so the true ones have at most the candidates'
// degrees. It remains to show that, for each irreducible q and each j, the kernel of q^j(Z) is as large as the
// candidates say. It is, modulo every prime taken. So it is over the rationals once their product exceeds
//   - the coefficients of f1···fr and of the characteristic polynomial, which are then equal;
//   - the entries of fr(Z), which is then zero: that settles every q^j that does not divide gcd(fr, fr');
//   - the minors of the other q^j(Z), whose ranks are then no higher than modulo the primes.
func rationalInvariantFactors(ctx context.Context, m strided.Block[*big.Rat]) []rationalPoly {
	cleared := multimod.Constant(ctx, m)
	scale, radius := integralRadius(m)
	var (
		primes   []multimod.Prime
		images   [][]uint64 // the coefficients of each factor in turn, largest factor first
		degrees  []int
		need     int // bits
		have     int
		attempts int
	)
	for {
		for _, image := range frobeniusImages(job.Quiet(ctx), cleared, m.Rows, &attempts, need-have) {
			if len(image.factors) == 1 { // then it is cyclic over the rationals too
				return []rationalPoly{rationalCharPoly(ctx, m)}
			}
			theirs := ints.Map(len(image.factors), func(k int) int { return image.factors[k].Degree() })
			order := slices.Compare(theirs, degrees)
			if unluckyPrime.If(order != 0 && degrees != nil); order < 0 {
				continue
			}
			if order > 0 {
				primes, images, degrees, have, need = nil, nil, theirs, 0, image.bitsToProve(m.Rows, radius)
			}
			primes, images = append(primes, image.Prime), append(images, image.scaled(scale))
			have += bits.Len64(image.P) - 1
		}
		if job.Report(ctx, float64(have)/float64(need+1)); have <= need {
			continue
		}
		if factors := liftFactors(ctx, primes, images, degrees, scale, radius); factors != nil {
			return factors
		}
		need = 2 * have // the candidates are false: every prime so far was unlucky
	}
}

// integralRadius returns the common denominator, and a number of bits. For Z = scale·m,
// 2^radius exceeds 1 + 2·max(|Z|₁, |Z|∞), and so bounds the 2-norm of Z - λ and 1 + |λ| for every eigenvalue λ.
func integralRadius(m strided.Block[*big.Rat]) (scale *big.Int, radius int) {
	scale = big.NewInt(1)
	for i := range m.Rows {
		multimod.CommonDenominator(scale, m.Row(i))
	}
	sums := make([]big.Int, 2*m.Rows)
	var entry big.Int
	for i := range m.Rows {
		for j, x := range m.Row(i) {
			if x.Sign() != 0 {
				entry.Abs(entry.Mul(entry.Quo(scale, x.Denom()), x.Num()))
				for _, sum := range []*big.Int{&sums[i], &sums[m.Rows+j]} {
					radius = max(radius, sum.Add(sum, &entry).BitLen())
				}
			}
		}
	}
	return scale, radius + 1
}

type frobeniusImage struct {
	multimod.Prime
	factors []ring.Poly[uint64] // largest first
}

// frobeniusImages takes the next few primes, towards so many more bits.
func frobeniusImages(ctx context.Context, m *multimod.Matrix, n int, attempts *int, missing int) []frobeniusImage {
	const mostAtOnce, perEntry = 32, 100
	var images []frobeniusImage
	for ; len(images) == 0 || missing > 0 && len(images) < mostAtOnce; *attempts++ {
		if p := multimod.Nth(*attempts); m.Admits(p) {
			images, missing = append(images, frobeniusImage{Prime: p}), missing-bits.Len64(p.P)+1
		}
	}
	parallel.For(len(images), perEntry*float64(len(images)*n*n), func(k int) {
		job.Check(ctx)
		image := &images[k]
		image.factors = invariantFactors(ctx, image.Field, strided.Over(m.Residues(image.Prime), n, n))
		slices.Reverse(image.factors)
	})
	return images
}

// bitsToProve covers the three bounds, for candidates that pass liftFactors.
func (image frobeniusImage) bitsToProve(n, radius int) int {
	minimal := image.factors[0]
	repeated := job.Must(ring.GCD(minimal, minimal.Derivative())).Degree()
	return radius*max(n, 2*minimal.Degree(), n*repeated) + 1
}

// scaled lists the coefficients of the invariant factors of scale·m.
func (image frobeniusImage) scaled(scale *big.Int) (coeffs []uint64) {
	residue := image.ReduceBig(scale)
	for _, factor := range image.factors {
		for k, c := range factor.Coeffs() {
			coeffs = append(coeffs, image.Mul(c, image.Pow(residue, uint64(factor.Degree()-k))))
		}
	}
	return coeffs
}

// liftFactors returns the invariant factors of m, smallest first. It returns nil if the candidates
// are too large to be true, or do not divide one another.
func liftFactors(ctx context.Context, primes []multimod.Prime, images [][]uint64, degrees []int, scale *big.Int, radius int) []rationalPoly {
	one := big.NewInt(1)
	lifted := multimod.Lift(ctx, primes, images, func(int) *big.Int { return one })
	var factors []rationalPoly
	for _, degree := range degrees {
		coeffs, norm, power := lifted[:degree+1], new(big.Int), big.NewInt(1)
		for _, c := range slices.Backward(coeffs) {
			norm.Add(norm, new(big.Int).Abs(c.Num()))
			c.SetFrac(new(big.Int).Set(c.Num()), power)
			power.Mul(power, scale)
		}
		factor := newRationalPoly(coeffs)
		if norm.BitLen() > radius*degree || len(factors) > 0 && !polyjob.Remainder(factors[len(factors)-1], factor).IsZero() {
			return nil
		}
		factors, lifted = append(factors, factor), lifted[degree+1:]
	}
	slices.Reverse(factors)
	return factors
}
