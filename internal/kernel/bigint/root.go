package bigint

import "math/big"

// PerfectPower returns the least p, and the k, with q = p^k. It takes q > 1.
func PerfectPower(q *big.Int) (p *big.Int, k int) {
	p, k = q, 1
	for r := 2; r < p.BitLen(); {
		if !big.NewInt(int64(r)).ProbablyPrime(0) {
			r++
		} else if root := floorRoot(p, r); new(big.Int).Exp(root, big.NewInt(int64(r)), nil).Cmp(p) == 0 {
			p, k = root, k*r
		} else {
			r++
		}
	}
	return p, k
}

// floorRoot is Newton's method. The root of the upper half of the bits starts it from just above.
func floorRoot(n *big.Int, r int) *big.Int {
	exponent, lower, shift := big.NewInt(int64(r)), big.NewInt(int64(r-1)), uint(n.BitLen()/r/2)
	x := big.NewInt(4)
	if shift > 0 {
		x = floorRoot(new(big.Int).Rsh(n, shift*uint(r)), r)
		x.Lsh(x.Add(x, big.NewInt(1)), shift)
	}
	for {
		next := new(big.Int).Quo(n, new(big.Int).Exp(x, lower, nil))
		if next.Quo(next.Add(next, new(big.Int).Mul(x, lower)), exponent).Cmp(x) >= 0 {
			return x
		}
		x = next
	}
}

// IsPower reports whether a positive n is some integer to the power k.
func IsPower(n *big.Int, k int) bool {
	return new(big.Int).Exp(floorRoot(n, k), big.NewInt(int64(k)), nil).Cmp(n) == 0
}
