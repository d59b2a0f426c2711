package roots

import (
	"math/big"
	"testing"

	"pgregory.net/rapid"

	"github.com/popov/popov/internal/kernel/bigint"
	"github.com/popov/popov/internal/kernel/simd"
)

// Exact points are the oracle, over a range that no double has.
func TestWideNumbersFollowExactOnes(t *testing.T) {
	z := bigint.Ring{Setup: simd.Portable.Setup(), Step: func(float64) {}}
	rapid.Check(t, func(t *rapid.T) {
		draw := func() Point {
			return Point{big.NewInt(rapid.Int64Range(1, 1<<62).Draw(t, "re")), big.NewInt(rapid.Int64().Draw(t, "im")), rapid.IntRange(-3000, 3000).Draw(t, "scale")}
		}
		p, q := draw(), draw()
		near := func(what string, got wide, want Point, size int) {
			if exactly(got).sub(want).Bits() > size-46 {
				t.Fatalf("the %s is %v, and should be %v", what, got, want)
			}
		}
		near("difference", p.wide().sub(q.wide()), p.sub(q), max(p.Bits(), q.Bits()))
		near("product", p.wide().mul(q.wide()), p.Times(z, q), p.Bits()+q.Bits())
		near("quotient", p.wide().mul(q.wide().inverse()), p.Over(z, q, 100+q.Bits()-p.Bits()), p.Bits()-q.Bits()+2)
		if norm := p.Times(z, p.Conjugate()); norm.Re.BitLen()-norm.Scale > 2*p.Bits() || norm.Re.BitLen()-norm.Scale <= 2*p.Bits()-4 {
			t.Fatalf("%v does not have %d bits", p, p.Bits())
		}
	})
}
