package intfactor

import (
	"math/big"

	"github.com/popov/popov/internal/kernel/bigint"
	"github.com/popov/popov/internal/kernel/modp"
)

type verdict int

const (
	composite verdict = iota
	probable          // it passes the Baillie-PSW test, and no proof is in reach
	prime
)

// primality takes a number with no factor below 2^16.
func primality(n *big.Int, check func()) verdict {
	proved := map[bool]verdict{true: prime, false: composite}
	switch next := new(big.Int).Add(n, bigint.One); {
	case n.IsUint64():
		return proved[modp.IsPrime(n.Uint64())]
	case int(next.TrailingZeroBits()) == n.BitLen():
		return proved[modp.IsPrime(uint64(n.BitLen())) && lucasLehmer(n, check)]
	case !passesFermat(n, check) || !n.ProbablyPrime(0):
		return composite
	}
	return byJacobiSums(n, check)
}

// passesFermat is a first test that can be cancelled.
func passesFermat(n *big.Int, check func()) bool {
	r, x := residues{n: n}, big.NewInt(1)
	for i := n.BitLen() - 1; i >= 0; i-- {
		if check(); n.Bit(i) == 1 {
			r.mul(x, x, new(big.Int).Mul(x, big.NewInt(3)))
		} else {
			r.mul(x, x, x)
		}
	}
	return x.Cmp(big.NewInt(3)) == 0
}

// lucasLehmer decides n = 2^p - 1, for an odd prime p.
func lucasLehmer(n *big.Int, check func()) bool {
	s, high, minusTwo := big.NewInt(4), new(big.Int), new(big.Int).Sub(n, big.NewInt(2))
	for range n.BitLen() - 2 {
		for s.Add(s.Mul(s, s), minusTwo); s.BitLen() > n.BitLen(); s.Add(s.And(s, n), high) {
			high.Rsh(s, uint(n.BitLen()))
		}
		check()
	}
	return s.Sign() == 0 || s.Cmp(n) == 0
}
