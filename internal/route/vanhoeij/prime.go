package vanhoeij

import (
	"iter"
	"math"
	"math/big"

	"github.com/popov/popov/internal/algorithm/euclid"
	"github.com/popov/popov/internal/algorithm/factor"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/arith/primes"
	"github.com/popov/popov/internal/kernel/modp"
	"github.com/popov/popov/internal/storage/view"
)

// images yields a, made monic, modulo each prime that is 1 modulo step, and where it stays squarefree and keeps both its ends.
// Those that it skips divide an end or the discriminant, none of which is zero. So there is always a next.
//
// Short primes make short powers, and products that fit one transform. Each that fails makes the next longer, as a polynomial with many roots needs.
func images(within *arith.Field, a Poly, step uint64) iter.Seq2[*arith.Field, view.Vec] {
	const first, longest = 1 << 8, 1 << 40
	return func(yield func(*arith.Field, view.Vec) bool) {
		for p := first/step*step + 1; ; p += step {
			if !modp.IsPrime(p) {
				continue
			}
			prime, residues := primes.New(p, within.Setup), make([]uint64, len(a))
			for i, c := range a {
				residues[i] = prime.ReduceBig(c)
			}
			f, image := prime.Field.In(within.Ctx), view.Of(residues)
			if residues[0] == 0 || f.Length(image) < len(a) || euclid.GCD(f, image, f.Derivative(image)).Len() > 1 {
				p += min(p/4, longest) / step * step
			} else if !yield(f, f.Monic(image)) {
				return
			}
		}
	}
}

// choosePrime returns the field and the factors for the prime that gives the fewest, of a few.
// It returns no factors if their degrees show that a is irreducible: the degree of a true factor is a sum of local degrees, for every prime.
func choosePrime(within *arith.Field, a Poly) (best *arith.Field, local []view.Vec) {
	var fewest []factor.Class
	count, tried, possible := len(a), 0, new(big.Int).Not(new(big.Int)) // bit d: a factor could have degree d
	for f, image := range images(within, a, 1) {
		classes, sums, found := factor.ByDegree(f, image), big.NewInt(1), 0
		for _, class := range classes {
			for range class.Count() {
				sums.Or(sums, new(big.Int).Lsh(sums, uint(class.Degree)))
				found++
			}
		}
		if possible.And(possible, sums); int(new(big.Int).Rsh(possible, 1).TrailingZeroBits()) == len(a)-2 {
			return nil, nil
		}
		if found < count {
			best, fewest, count = f, classes, found
		}
		if tried++; !isWorthTrying(a, count, tried) {
			break
		}
	}
	return best, factor.Split(best, fewest)
}

// isWorthTrying weighs another prime against the lattice for so many local factors, and against the lifting of long coefficients.
func isWorthTrying(a Poly, count, tried int) bool {
	const most, perPrime, longBits, forLong = 20, 2000, 1000, 4
	return tried < most && perPrime*float64(tried)*math.Pow(float64(len(a)), 1.5) < math.Pow(float64(count), 4) ||
		tried < forLong && factorBits(a) > longBits+2*len(a)
}
