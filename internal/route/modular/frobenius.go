package modular

import (
	"math/big"
	"slices"

	"github.com/popov/popov/internal/block"
	"github.com/popov/popov/internal/block/ints"
	"github.com/popov/popov/internal/block/strided"
	"github.com/popov/popov/internal/block/view"
	"github.com/popov/popov/internal/check/trace"
	"github.com/popov/popov/internal/route/fractions"
)

var unluckyPrime = trace.Declare("rational invariant factors: an unlucky prime")

// InvariantFactors lifts the invariant factors from primes that agree on their degrees, and proves the result.
//
// Let Z = scale·m be integral, and let f1 | ... | fr be the lifted candidates for Z. A prime can only
// raise the degrees of the determinantal divisors, so the true ones have at most the candidates'
// degrees. It remains to show that, for each irreducible q and each j, the kernel of q^j(Z) is as large as the
// candidates say. It is, modulo every prime taken. So it is over the rationals once their product exceeds
//   - the coefficients of f1···fr and of the characteristic polynomial, which are then equal;
//   - the entries of fr(Z), which is then zero: that settles every q^j that does not divide gcd(fr, fr');
//   - the minors of the other q^j(Z), whose ranks are then no higher than modulo the primes.
func (r Rationals) InvariantFactors(m view.Block, generic block.Algorithm[view.Block, []view.Vec], charPoly block.Algorithm[view.Block, view.Vec]) []view.Vec {
	const mostAtOnce = 32
	n, integral := m.Rows, r.clear(m.Rows, false, constantEntries(m))
	scale, radius := integralRadius(view.Typed[*big.Rat](m))
	var (
		primes     []prime
		images     [][]uint64 // the coefficients of each factor in turn, largest factor first
		degrees    []int
		need, have int // bits
		next       int
	)
	for {
		batch := r.primesFor(integral, &next, need+1-have, mostAtOnce)
		found := make([][]view.Vec, len(batch))
		r.eachImage(integral, batch, func(i int, residues view.Vec) {
			found[i] = generic(batch[i].field, residues.Block(n, n))
			slices.Reverse(found[i])
		})
		for i, p := range batch {
			factors := found[i]
			if len(factors) == 1 { // then it is cyclic over the rationals too
				return []view.Vec{r.CharPoly(m, charPoly)}
			}
			theirs := ints.Map(len(factors), func(k int) int { return factors[k].Len() - 1 })
			order := slices.Compare(theirs, degrees)
			if unluckyPrime.If(order != 0 && degrees != nil); order < 0 {
				continue
			}
			if order > 0 {
				primes, images, degrees, have, need = nil, nil, theirs, 0, bitsToProve(p.field, factors[0], n, radius)
			}
			primes, images, have = append(primes, p), append(images, scaled(p, factors, scale)), have+p.bits()
		}
		if r.Expect(float64(need/batch[0].bits()+1) * perPrime); have <= need {
			continue
		}
		if factors := r.liftFactors(primes, images, degrees, scale, radius); factors != nil {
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
		for _, x := range m.Row(i) {
			fractions.IncludeDenominator(scale, x)
		}
	}
	sums := make([]big.Int, 2*m.Rows)
	var entry big.Int
	for i := range m.Rows {
		for j, x := range m.Row(i) {
			entry.Abs(fractions.Numerator(x, scale))
			for _, sum := range []*big.Int{&sums[i], &sums[m.Rows+j]} {
				radius = max(radius, sum.Add(sum, &entry).BitLen())
			}
		}
	}
	return scale, radius + 1
}

// bitsToProve covers the three bounds, for candidates that pass liftFactors.
func bitsToProve(f *block.Field, minimal view.Vec, n, radius int) int {
	repeated := f.GCD(minimal, f.Derivative(minimal)).Len() - 1
	return radius*max(n, 2*(minimal.Len()-1), n*repeated) + 1
}

// scaled lists the coefficients of the invariant factors of scale·m, from those of m.
func scaled(p prime, factors []view.Vec, scale *big.Int) (coeffs []uint64) {
	residue := p.ReduceBig(scale)
	for _, factor := range factors {
		for k, c := range view.Slice[uint64](factor) {
			coeffs = append(coeffs, p.Mul(c, p.Pow(residue, uint64(factor.Len()-1-k))))
		}
	}
	return coeffs
}

// liftFactors returns the invariant factors of m, smallest first. It returns nil if the candidates
// are too large to be true, or do not divide one another.
func (r Rationals) liftFactors(primes []prime, images [][]uint64, degrees []int, scale *big.Int, radius int) (factors []view.Vec) {
	lifted := r.lift(primes, images, big.NewInt(1))
	for _, degree := range degrees {
		coeffs, norm, power := lifted[:degree+1], new(big.Int), big.NewInt(1)
		for _, c := range slices.Backward(coeffs) {
			norm.Add(norm, new(big.Int).Abs(c.Num()))
			c.SetFrac(new(big.Int).Set(c.Num()), power)
			power.Mul(power, scale)
		}
		if norm.BitLen() > radius*degree {
			return nil
		}
		if len(factors) > 0 {
			if _, remainder := r.DivMod(factors[len(factors)-1], view.Of(coeffs)); remainder.Len() > 0 {
				return nil
			}
		}
		factors, lifted = append(factors, view.Of(coeffs)), lifted[degree+1:]
	}
	slices.Reverse(factors)
	return factors
}
