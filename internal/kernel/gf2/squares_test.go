package gf2

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/popov/popov/internal/kernel/simd"
)

var active = Field{simd.Active().Setup()}

func vecOf(n *big.Int, length int) Vec {
	v := Over(make([]uint64, WordsFor(length)), length)
	Fill(v, func(i int) uint64 { return uint64(n.Bit(i)) })
	return v
}

// remainder works bit by bit, on integers.
func remainder(x, m *big.Int) *big.Int {
	for x = new(big.Int).Set(x); x.BitLen() >= m.BitLen(); {
		x.Xor(x, new(big.Int).Lsh(m, uint(x.BitLen()-m.BitLen())))
	}
	return x
}

func TestSquares(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for degree := 2; degree < 330; degree++ {
		for k, squarerOf := range []func(Vec) (squarer, float64){active.squarerByBarrett, squarerByShifts}[:min(2, 1+degree/64)] {
			m, x := new(big.Int).SetBit(big.NewInt(1), degree, 1), new(big.Int)
			for range []int{degree, 3}[k] {
				m.SetBit(m, random.IntN(degree-63*k), 1)
			}
			for i := range degree {
				x.SetBit(x, i, random.UintN(2))
			}
			square, _ := squarerOf(vecOf(m, degree+1))
			got := vecOf(x, degree).wordsFrom(0, WordsFor(degree))
			for range 3 {
				next := new(big.Int)
				for i := range degree {
					next.SetBit(next, 2*i, x.Bit(i))
				}
				x = remainder(next, m)
				square(got)
				whole := new(big.Int)
				for i := range 64 * len(got) {
					whole.SetBit(whole, i, uint(got[i/64]>>(i%64)&1))
				}
				if remainder(whole, m).Cmp(x) != 0 {
					t.Fatalf("the square is wrong modulo %x", m)
				}
			}
		}
	}
}
