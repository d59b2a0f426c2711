package bigint

import "math/big"

// A Divisor is a positive integer, ready to divide many others.
type Divisor struct {
	ring       Ring
	d          *big.Int
	reciprocal *big.Int // about 2^(bits of d + precision)/d; nil if d is short
	precision  int
}

// guardBits keep the error of an estimated quotient within a few units.
const guardBits = 32

// Divisor prepares for quotients of about so many bits. Longer ones take several rounds.
func (r Ring) Divisor(d *big.Int, quotientBits int) Divisor {
	const newtonOverhead = 4 // in products
	precision := min(quotientBits, d.BitLen()) + guardBits
	if min(quotientBits, d.BitLen()) <= newtonOverhead*r.longBits() {
		return Divisor{ring: r, d: d}
	}
	return Divisor{r, d, r.reciprocal(d, precision), precision}
}

// reciprocal returns 2^(n+precision)/d within a few units, where d has n bits, by Newton's iteration.
func (r Ring) reciprocal(d *big.Int, precision int) *big.Int {
	d = new(big.Int).Rsh(d, uint(max(0, d.BitLen()-precision-guardBits)))
	scale := uint(d.BitLen() + precision)
	power := new(big.Int).Lsh(One, scale)
	if precision <= max(r.longBits(), 4*guardBits) {
		return power.Quo(power, d)
	}
	half := precision/2 + guardBits
	rough, gap := r.reciprocal(d, half), uint(precision-half)
	excess := power.Sub(power.Rsh(power, gap), r.Mul(d, rough))
	correction := new(big.Int).Rsh(r.Mul(rough, excess), scale-2*gap)
	return correction.Add(correction, new(big.Int).Lsh(rough, gap))
}

// DivMod returns q and m with x = q·d + m and 0 ≤ m < d. The estimates decide only the time: the last round is math/big's.
func (v Divisor) DivMod(x *big.Int) (q, m *big.Int) {
	var found *big.Int
	for n := v.d.BitLen(); v.reciprocal != nil && x.BitLen() > n+guardBits; {
		below := uint(max(0, x.BitLen()-n-v.precision)) // bits of the quotient that wait for later rounds
		top := new(big.Int).Rsh(x, below+uint(n))
		part := new(big.Int).Rsh(v.ring.Mul(top, v.reciprocal), uint(v.precision))
		x = top.Sub(x, new(big.Int).Lsh(v.ring.Mul(part, v.d), below))
		if part = new(big.Int).Lsh(part, below); found != nil {
			part.Add(part, found)
		}
		found = part
	}
	if q, m = new(big.Int).DivMod(x, v.d, new(big.Int)); found != nil {
		q.Add(q, found)
	}
	return q, m
}

// Mod returns the remainder of DivMod.
func (v Divisor) Mod(x *big.Int) *big.Int {
	_, m := v.DivMod(x)
	return m
}

// Multiplier returns a function that multiplies product by x modulo the divisor, up to its sign. It reuses its memory.
func (v Divisor) Multiplier(product *big.Int) func(x *big.Int) {
	var whole, quotient big.Int
	return func(x *big.Int) {
		if v.reciprocal == nil && Len(v.d) <= v.ring.longBits() {
			quotient.QuoRem(whole.Mul(product, x), v.d, product)
		} else {
			product.Set(v.Mod(v.ring.Mul(product, x)))
		}
	}
}

// DivMod is Divisor.DivMod for one division.
func (r Ring) DivMod(x, d *big.Int) (q, m *big.Int) {
	return r.Divisor(d, x.BitLen()-d.BitLen()).DivMod(x)
}

// Quo returns x/d, for a positive d that divides x.
func (r Ring) Quo(x, d *big.Int) *big.Int {
	switch {
	case IsOne(d):
		return x
	case Len(d) <= r.longBits():
		return new(big.Int).Quo(x, d)
	}
	q, _ := r.DivMod(x, d)
	return q
}
