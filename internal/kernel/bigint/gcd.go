package bigint

import (
	"math/big"
	"math/bits"
	"slices"
)

// GCD returns the greatest common divisor, which is not negative.
func (r Ring) GCD(a, b *big.Int) *big.Int {
	const halvingOverhead = 6 // in products
	if IsOne(a) || IsOne(b) {
		return One
	}
	if len(b.Bits()) == 1 {
		return wordGCD(a.Bits(), uint(b.Bits()[0]))
	}
	for min(a.BitLen(), b.BitLen()) > halvingOverhead*r.longBits() {
		p := newPair(a, b)
		r.shrink(p, p.rows[0][0].BitLen()/2)
		if a, b = p.rows[0][0], p.rows[1][0]; b.Sign() != 0 {
			_, rest := r.DivMod(a, b)
			a, b = b, rest
		}
	}
	return new(big.Int).GCD(nil, nil, a, b)
}

// wordGCD takes a natural number and a nonzero word.
func wordGCD(a []big.Word, b uint) *big.Int {
	var rest uint
	for _, word := range slices.Backward(a) {
		_, rest = bits.Div(rest, uint(word), b)
	}
	for rest != 0 {
		b, rest = rest, b%rest
	}
	if b == 1 {
		return One
	}
	return new(big.Int).SetUint64(uint64(b))
}

// LCM returns the least common multiple of two positive integers.
func (r Ring) LCM(a, b *big.Int) *big.Int {
	if a.Cmp(b) == 0 {
		return a
	}
	return r.Mul(a, r.Quo(b, r.GCD(a, b)))
}

// Fraction returns n ≡ d·x modulo m, with d > 0 and |n| < 2^bits. If some such pair has
// d·2^bits far below m, and n far below 2^bits, this is that pair up to a factor.
func (r Ring) Fraction(x, m *big.Int, bits int) (n, d *big.Int) {
	_, x = r.DivMod(x, m)
	p := newPair(m, x)
	r.shrink(p, bits)
	if n, d = p.rows[1][0], p.rows[1][2]; d.Sign() < 0 {
		return new(big.Int).Neg(n), new(big.Int).Neg(d)
	}
	return n, d
}

// A pair is two rows (w, u, v), each with w = u·a + v·b, that span the same lattice as (a, 1, 0) and (b, 0, 1).
// The first w is the larger, and neither is negative.
type pair struct{ rows [2][3]*big.Int }

func newPair(a, b *big.Int) *pair {
	zero := new(big.Int)
	p := &pair{[2][3]*big.Int{{a, One, zero}, {b, zero, One}}}
	p.settle()
	return p
}

func (p *pair) settle() {
	for i := range p.rows {
		if row := &p.rows[i]; row[0].Sign() < 0 {
			*row = [3]*big.Int{new(big.Int).Neg(row[0]), new(big.Int).Neg(row[1]), new(big.Int).Neg(row[2])}
		}
	}
	if p.rows[0][0].Cmp(p.rows[1][0]) < 0 {
		p.rows[0], p.rows[1] = p.rows[1], p.rows[0]
	}
}

// shrink takes steps of Euclid's algorithm until the smaller w has at most target bits.
//
// The steps that gain g bits depend only on the top 2g bits and a margin, so they come from a recursive call on
// those. Whatever they are, they are unimodular. So a wrong last step costs time, and never a gcd.
func (r Ring) shrink(p *pair, target int) {
	const margin, wordGain = 8, 27
	mostGain := max(wordGain, p.rows[0][0].BitLen()/4)
	for p.rows[1][0].BitLen() > target {
		a, b := p.rows[0][0], p.rows[1][0]
		gain := min(a.BitLen()-target-margin, mostGain, (a.BitLen()-margin)/2-1)
		if gain > margin && b.BitLen() > a.BitLen()-gain+margin {
			drop := uint(a.BitLen() - 2*gain - margin)
			top := newPair(new(big.Int).Rsh(a, drop), new(big.Int).Rsh(b, drop))
			if gain <= wordGain {
				top.shrinkWords(gain + margin)
			} else {
				r.Step(0)
				r.shrink(top, gain+margin)
			}
			if r.apply(p, top); p.rows[1][0].Cmp(b) < 0 {
				continue
			}
		}
		if a, b = p.rows[0][0], p.rows[1][0]; b.BitLen() > target {
			q, rest := r.DivMod(a, b)
			less := func(k int) *big.Int { return new(big.Int).Sub(p.rows[0][k], r.Mul(q, p.rows[1][k])) }
			p.rows[0], p.rows[1] = p.rows[1], [3]*big.Int{rest, less(1), less(2)}
		}
	}
}

// shrinkWords is shrink for a new pair that fits int64.
func (p *pair) shrinkWords(target int) {
	first, second := [3]int64{p.rows[0][0].Int64(), 1, 0}, [3]int64{p.rows[1][0].Int64(), 0, 1}
	for second[0]>>target > 0 {
		q := first[0] / second[0]
		first, second = second, [3]int64{first[0] - q*second[0], first[1] - q*second[1], first[2] - q*second[2]}
	}
	for k := range 3 {
		p.rows[0][k], p.rows[1][k] = big.NewInt(first[k]), big.NewInt(second[k])
	}
}

// apply combines the rows of p as the cofactors of steps say.
func (r Ring) apply(p, steps *pair) {
	old := p.rows
	for i, row := range steps.rows {
		for k := range 3 {
			p.rows[i][k] = r.MulAdd(row[1], old[0][k], row[2], old[1][k])
		}
	}
	p.settle()
}
