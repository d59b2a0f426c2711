package extension

import (
	"math/big"
	"slices"

	"github.com/popov/popov/internal/algorithm/factor"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/kernel/gf2k"
	"github.com/popov/popov/internal/kernel/intfactor"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/storage/view"
)

// conwayBits bounds the order up to which the Conway polynomial is searched for. It is part of the released behaviour.
const conwayBits = 20

// KnowsConway reports whether DefaultModulus is the Conway polynomial.
func KnowsConway(p *big.Int, k int) bool {
	return p.Bit(0) == 0 && k <= len(gf2k.Conway) ||
		k <= conwayBits && new(big.Int).Exp(p, big.NewInt(int64(k)), nil).Cmp(big.NewInt(1<<conwayBits)) <= 0
}

// DefaultModulus returns the modulus that ring.NewFiniteField documents, over a built-in prime field.
// The search ends, since it comes to every monic polynomial of degree k, and one is irreducible.
func DefaultModulus(f *arith.Field, k int) view.Vec {
	switch p := f.Finite.Order(); {
	case !KnowsConway(p, k):
	case p.Bit(0) == 1:
		return conway(f, p.Uint64(), k)
	default:
		coeffs := make([]uint64, k)
		for i := range coeffs {
			coeffs[i] = gf2k.Conway[k-1] >> i & 1
		}
		return monicWith(f, coeffs)
	}
	for height := uint64(0); ; height++ {
		for tail, more := make([]uint64, k), true; more; more = increment(tail, height) {
			if modulus := monicWith(f, tail); slices.Max(tail) == height && factor.IsIrreducible(f, modulus) {
				return modulus
			}
		}
	}
}

func monicWith(f *arith.Field, tail []uint64) view.Vec {
	poly := f.Zeros(len(tail) + 1)
	f.Copy(arith.Lead(poly), f.One())
	for i, c := range tail {
		if c != 0 {
			job.Require(f.PutRat(poly.At(i), new(big.Rat).SetUint64(c)))
		}
	}
	return poly
}

// increment counts with digits up to most, lowest first. It returns false when they come round to zero.
func increment(digits []uint64, most uint64) bool {
	for i := range digits {
		if digits[i]++; digits[i] <= most {
			return true
		}
		digits[i] = 0
	}
	return false
}

// conway finds the Conway polynomial by its definition. Write the candidates as Σ (-1)^(k-i)·c[i]·x^i, and order them by
// c[k-1], then c[k-2] and so on. It is the first in which x has order p^k - 1 and, for each d that divides k, the power
// of x that lies in GF(p^d) is a root of the Conway polynomial of degree d. For d = 1 that power is c[0].
// Roots that agree in the subfields are always the norms of some primitive element, so there is one, and the search ends.
func conway(f *arith.Field, p uint64, k int) view.Vec {
	units := func(d int) int64 {
		return new(big.Int).Exp(big.NewInt(int64(p)), big.NewInt(int64(d)), nil).Int64() - 1
	}
	c, free, below := make([]uint64, k), 0, map[int]view.Vec{}
	if k > 1 {
		c[0], free = uint64(intfactor.PrimitiveRoot(int64(p))), 1
	}
	for _, r := range intfactor.Small(int64(k)) {
		below[k/int(r)] = conway(f, p, k/int(r)) // and these agree with the lower ones
	}
	orders := intfactor.Small(units(k))
	for ; ; increment(c[free:], p-1) {
		tail := slices.Clone(c)
		for i := k - 1; i >= 0; i -= 2 {
			tail[i] = (p - tail[i]) % p
		}
		m := f.NewModulus(monicWith(f, tail))
		power := func(exponent int64) view.Vec {
			return f.PowMod(f.Reduce(f.X(), m), big.NewInt(exponent), m)
		}
		fits := f.Equal(power(units(k)), f.One())
		for d, lower := range below {
			fits = fits && isRoot(f, power(units(k)/units(d)), lower, m)
		}
		if fits && !slices.ContainsFunc(orders, func(r int64) bool { return f.Equal(power(units(k)/r), f.One()) }) {
			return m.Poly
		}
	}
}

func isRoot(f *arith.Field, x, poly view.Vec, m arith.Modulus) bool {
	var value view.Vec
	for i := poly.Len() - 1; i >= 0; i-- {
		value = f.AddPolys(f.MulMod(value, x, m), poly.At(i))
	}
	return value.Len() == 0
}
