// Package vanhoeij factors squarefree polynomials over the integers, by the method of M. van Hoeij,
// "Factoring polynomials and the knapsack problem", Journal of Number Theory 95 (2002).
//
// Each true factor is the product of some of the factors modulo a power of a prime. A lattice is kept that provably holds
// each such choice, and sorts the local factors into classes that no true factor divides up. So once the
// product of each class divides the polynomial exactly, those are its irreducible factors.
package vanhoeij

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/popov/popov/internal/algorithm/euclid"
	"github.com/popov/popov/internal/algorithm/factor"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/arith/primes"
	"github.com/popov/popov/internal/kernel/lattice"
	"github.com/popov/popov/internal/kernel/modp"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// A Poly has integer coefficients, from degree 0 up.
type Poly = []*big.Int

var (
	byDegrees = trace.Declare("rational factors: irreducible by the degrees modulo primes")
	byLattice = trace.Declare("rational factors: the lattice joins local factors")
	tooShort  = trace.Declare("rational factors: a class is no factor at this precision")
)

// Factor returns the irreducible factors of a primitive squarefree polynomial of positive degree, which x does not divide.
// within is any field bound to the job.
//
// The lattice is reduced in floating point, so nothing proves that it ever finds the classes. The search ends
// all the same: each round squares the modulus, and at a precision far beyond any that has been needed, Zassenhaus's method finishes.
func Factor(within *arith.Field, a Poly) []Poly {
	if len(a) == 2 {
		return []Poly{a}
	}
	radius := rootBits(a)
	f, local := choosePrime(within, a, radius)
	if byDegrees.If(local == nil) {
		return []Poly{a}
	}
	lifted, knapsack := newLifting(a, f, local), lattice.New(len(local), within.Check)
	for mostBits := len(a) * factorBits(a); lifted.modulus.BitLen() <= mostBits; lifted.square() {
		failed := 0 // the number of classes that last did
		try := func() []Poly {
			classes := knapsack.Classes()
			if len(classes) > knapsack.Rank() || len(classes) == failed {
				return nil
			}
			factors := lifted.factorsOf(classes)
			if tooShort.If(factors == nil) {
				failed = len(classes)
			}
			byLattice.If(factors != nil && len(factors) < len(local))
			return factors
		}
		if factors := try(); factors != nil {
			return factors
		}
		for values, bits := range lifted.constraints(radius, knapsack.Weight) {
			if knapsack.Constrain(values, bits) {
				if factors := try(); factors != nil {
					return factors
				}
			}
		}
	}
	return lifted.zassenhaus(knapsack.Classes())
}

// rootBits is such that every complex root is below 2^rootBits, by Fujiwara's bound. It is at least 1.
func rootBits(a Poly) (bits int) {
	n := len(a) - 1
	for k := 1; k <= n; k++ {
		bits = max(bits, ints.CeilDiv(max(0, a[n-k].BitLen()-a[n].BitLen()+1), k))
	}
	return bits + 1
}

// choosePrime returns the field and the factors for the prime that gives the fewest, of a few where a stays squarefree and of its degree.
// It returns no factors if their degrees show that a is irreducible: the degree of a true factor is a sum of local degrees, for every prime.
// The primes that it skips divide the leading coefficient or the discriminant, neither of which is zero. So the search ends.
func choosePrime(within *arith.Field, a Poly, radius int) (best *arith.Field, local []view.Vec) {
	const fewFactors, shortRoots = 16, 25
	var fewest []factor.Class
	count, possible := len(a), new(big.Int).Not(new(big.Int)) // bit d: a factor could have degree d
	// The first prime has transforms of its own. But such primes split cyclotomic polynomials, so the others are of no special form.
	step := uint64(4) << bits.Len(uint(len(a)))
	for p, tried := uint64(1<<50+1), 0; tried == 0 || count > fewFactors && tried < 3+count/64 || radius > shortRoots && tried < 6; {
		if p -= step; !modp.IsPrime(p) {
			continue
		}
		prime, residues := primes.New(p, within.Setup), make([]uint64, len(a))
		for i, c := range a {
			residues[i] = prime.ReduceBig(c)
		}
		f, image := prime.Field.In(within.Ctx), view.Of(residues)
		if f.Length(image) < len(a) || euclid.GCD(f, image, f.Derivative(image)).Len() > 1 {
			continue
		}
		classes, sums, found := factor.ByDegree(f, f.Monic(image)), big.NewInt(1), 0
		for _, class := range classes {
			for range class.Count() {
				sums.Or(sums, new(big.Int).Lsh(sums, uint(class.Degree)))
				found++
			}
		}
		if possible.And(possible, sums); int(new(big.Int).Rsh(possible, 1).TrailingZeroBits()) == len(a)-2 {
			return nil, nil
		}
		if tried, step = tried+1, 2; found < count {
			best, fewest, count = f, classes, found
		}
	}
	return best, factor.Split(best, fewest)
}

// factorsOf returns the factor for each class, or nil if one has none. The largest is what the others leave.
func (l *lifting) factorsOf(classes [][]int) (factors []Poly) {
	local, products := l.tree.Factors(), make([]view.Vec, len(classes))
	if len(classes) == 1 {
		return []Poly{l.a}
	}
	for k, class := range classes {
		products[k] = l.MulAll(strided.Pick(local, class))
	}
	slices.SortStableFunc(products, func(p, q view.Vec) int { return p.Len() - q.Len() })
	rest := l.a
	for _, product := range products[:len(products)-1] {
		var found Poly
		if found, rest = l.takeOut(rest, product); rest == nil {
			return nil
		}
		factors = append(factors, found)
	}
	return append(factors, rest)
}

// takeOut returns the primitive factor of a that a product of local factors stands for, and its cofactor. That is nil if the division is not exact.
func (l *lifting) takeOut(a Poly, product view.Vec) (found, cofactor Poly) {
	found, content, half := l.integers(l.Scaled(l.residues(a[len(a)-1:]), product)), new(big.Int), new(big.Int).Rsh(l.modulus, 1)
	for _, c := range found {
		if c.Cmp(half) > 0 {
			c.Sub(c, l.modulus)
		}
		content = l.Integers().GCD(content, c)
	}
	for i, c := range found {
		found[i] = l.Integers().Quo(c, content)
	}
	return found, exactQuotient(l.Field, a, found)
}

// exactQuotient returns a/b, or nil. A true one is within Mignotte's bound, which stops a false one early.
func exactQuotient(within *arith.Field, a, b Poly) Poly {
	if b[0].Sign() == 0 || new(big.Int).Rem(a[0], b[0]).Sign() != 0 {
		return nil
	}
	rest, most, degree := make([]big.Int, len(a)), 0, len(b)-1
	for i, c := range a {
		rest[i].Set(c)
		most = max(most, c.BitLen()+2*len(a))
	}
	quotient, product := make(Poly, len(a)-degree), new(big.Int)
	for i := len(quotient) - 1; i >= 0; i-- {
		within.Check()
		if quotient[i], _ = new(big.Int).QuoRem(&rest[i+degree], b[degree], product); product.Sign() != 0 || quotient[i].BitLen() > most {
			return nil
		}
		for j, c := range b[:degree] {
			rest[i+j].Sub(&rest[i+j], product.Mul(quotient[i], c))
		}
	}
	if slices.ContainsFunc(rest[:degree], func(c big.Int) bool { return c.Sign() != 0 }) {
		return nil
	}
	return quotient
}
