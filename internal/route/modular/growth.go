package modular

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/popov/popov/internal/fields/rational"
	"github.com/popov/popov/internal/storage/view"
)

// PowerBits estimates the length of the longest number in a^exponent, for a square a and a positive exponent. It stops once that is sure to pass most.
//
// It squares until the trace t of some a^k is long. Some eigenvalue z has |z|^k ≥ |t|/n, and a^exponent has an entry of
// at least |z|^exponent/n. The same holds at each prime of the denominator of t. So the estimate is from below.
// The traces of a periodic matrix stay short, so for a long exponent it asks for the minimal polynomial.
func (r Rationals) PowerBits(a view.Block, exponent *big.Int, most float64, minimal func() view.Vec) (estimate float64) {
	const longTrace, patience = 64, 24
	f, power := quietly(r.f), a
	for next := exponent.BitLen() - 2; ; next-- {
		longest, t := 0, f.Zeros(1)
		for i := range a.Rows {
			f.AddTo(t, power.At(i, i))
			for _, x := range view.Slice[rational.Number](power.Row(i)) {
				longest = max(longest, x.Num().BitLen(), x.Denom().BitLen())
			}
		}
		x := view.Slice[rational.Number](t)[0]
		gain := max(x.Num().BitLen()-x.Denom().BitLen()-1-bits.Len(uint(a.Rows)), x.Denom().BitLen()-1, 0)
		if estimate = max(float64(longest), math.Ldexp(float64(gain), min(next+1, 900))); next < 0 || gain > longTrace || estimate > most {
			ratio, _ := new(big.Rat).SetFrac(exponent, new(big.Int).Rsh(exponent, uint(next+1))).Float64()
			return max(estimate, float64(gain)*min(ratio, 0x1p900))
		}
		if exponent.BitLen()-next == patience && IsLongExponent(exponent, a.Rows) {
			if p, ok := Over(f).asPeriodic(minimal()); ok {
				return p.powerBits(exponent)
			}
		}
		if power = f.Product(power, power); exponent.Bit(next) == 1 {
			power = f.Product(power, a)
		}
	}
}
