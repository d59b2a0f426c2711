// Package enclose gives the complex roots of rational polynomials, and the values of others at those, as discs that are proved to hold them.
package enclose

import (
	"cmp"
	"iter"
	"math"
	"math/big"
	"slices"

	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/fields/rational"
	"github.com/popov/popov/internal/kernel/bigint"
	"github.com/popov/popov/internal/kernel/roots"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/view"
)

var bySecular = trace.Required("Aberth's iteration on secular equations")

// A Root is a complex one of an irreducible polynomial over the rationals.
type Root struct {
	// Factor is the index of that polynomial.
	Factor int
	Disc   // whose Im is zero exactly if the root is real

	disc    roots.Disc // unless the root is rational
	isBelow bool       // the disc is that of its conjugate
}

// digitBits is such that an error of 2^-digitBits of a number is less than a quarter of its last place, with so many digits.
func digitBits(digits int) int { return int(float64(digits)*math.Log2(10)) + 4 }

// dyadic returns n/2^scale.
func dyadic(n *big.Int, scale int) *big.Rat {
	if n.Sign() == 0 {
		return new(big.Rat)
	}
	twos := min(int(n.TrailingZeroBits()), scale)
	x := new(big.Rat).SetInt64(0)
	x.Denom().Lsh(bigint.One, uint(scale-twos))
	roots.Shifted(x.Num(), n, -twos)
	return x
}

// within returns the same root with a radius of at most 2^radius.
func (r Root) within(z bigint.Ring, radius int) Root {
	if r.disc.Re == nil {
		return r
	}
	r.disc = r.disc.Within(z, radius)
	if r.Re, r.Im, r.Radius = dyadic(r.disc.Re, r.disc.Scale), dyadic(r.disc.Im, r.disc.Scale), dyadic(bigint.One, -r.disc.Radius); r.isBelow {
		r.Im.Neg(r.Im)
	}
	return r
}

// accurate refines until the radius is so many bits below the root, and below its imaginary part if it has one. Neither is zero, so it ends.
func (r Root) accurate(z bigint.Ring, bits int) Root {
	for r.disc.Re != nil {
		part := r.disc.Point
		if !r.disc.IsReal() {
			part.Re = new(big.Int)
		}
		if goal := part.Bits() - 3 - bits; r.disc.Radius > goal {
			r = r.within(z, max(goal-1, r.disc.Radius-bits-8))
		} else {
			return r.within(z, goal)
		}
	}
	return r
}

// Roots returns those of distinct monic irreducibles and of constants, in discs that are disjoint and small enough for so many digits. Their
// real parts fall. Where the discs cannot tell those apart, their imaginary parts do.
func Roots(f *arith.Field, factors []view.Vec, digits int) (all []Root) {
	defer f.Begin(bySecular, len(factors)).End()
	z := f.Integers()
	for k, g := range factors {
		if g.Len() == 2 {
			all = append(all, Root{Factor: k, Disc: exact(f.Negated(g.At(0)))})
		}
		if g.Len() <= 2 {
			continue
		}
		for _, disc := range roots.Isolate(z, rational.Coefficients(z, g)) {
			all = append(all, Root{Factor: k, disc: disc})
		}
	}
	f.Limits.Threads.For(len(all), 1e5*float64(len(all)), func(i int) { all[i] = all[i].accurate(z, digitBits(digits)) })
	// The roots are distinct, so their discs come apart.
	for bits := 32; ; bits *= 2 {
		crowded := overlapping(all)
		if len(crowded) == 0 {
			break
		}
		for _, i := range crowded {
			all[i] = all[i].within(z, all[i].disc.Radius-bits)
		}
	}
	for _, root := range all {
		if root.Im.Sign() != 0 {
			root.Re, root.Im, root.Radius, root.isBelow = new(big.Rat).Set(root.Re), new(big.Rat).Neg(root.Im), new(big.Rat).Set(root.Radius), true
			all = append(all, root)
		}
	}
	for run := range columns(all) {
		slices.SortStableFunc(all[run[0]:run[1]], func(a, b Root) int { return cmp.Or(b.Im.Cmp(a.Im), b.Re.Cmp(a.Re)) })
	}
	return all
}

// columns sorts the roots by the right ends of their discs. It yields the start and the end of each run whose real parts overlap in a chain.
func columns(all []Root) iter.Seq[[2]int] {
	ends := make(map[*big.Rat]*big.Rat, len(all))
	for _, root := range all {
		ends[root.Re] = new(big.Rat).Add(root.Re, root.Radius)
	}
	slices.SortStableFunc(all, func(a, b Root) int { return ends[b.Re].Cmp(ends[a.Re]) })
	return func(yield func([2]int) bool) {
		for from, to := 0, 0; from < len(all); from = to {
			for left := ends[all[from].Re]; to < len(all) && ends[all[to].Re].Cmp(left) >= 0; to++ {
				if own := new(big.Rat).Sub(all[to].Re, all[to].Radius); own.Cmp(left) < 0 {
					left = own
				}
			}
			if !yield([2]int{from, to}) {
				return
			}
		}
	}
}

// overlapping sorts the roots, and lists those whose discs may meet another.
func overlapping(all []Root) (crowded []int) {
	for run := range columns(all) {
		for i := run[0]; i < run[1]; i++ {
			for j := run[0]; j < run[1]; j++ {
				reach := new(big.Rat).Add(all[i].Radius, all[j].Radius)
				isNear := func(x, y *big.Rat) bool { d := new(big.Rat).Sub(x, y); return d.Abs(d).Cmp(reach) <= 0 }
				if j != i && isNear(all[i].Im, all[j].Im) && isNear(all[i].Re, all[j].Re) {
					crowded = append(crowded, i)
					break
				}
			}
		}
	}
	return crowded
}
