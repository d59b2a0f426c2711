package gf2

import (
	"math/big"
	"math/rand/v2"
	"testing"
)

// Bit by bit, on integers, is the oracle.
func TestSquaresModuloFewTerms(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for degree := 64; degree < 330; degree++ {
		m, x := new(big.Int).SetBit(big.NewInt(1), degree, 1), new(big.Int)
		for range 3 {
			m.SetBit(m, random.IntN(degree-63), 1)
		}
		for i := range degree {
			x.SetBit(x, i, random.UintN(2))
		}
		of := func(n *big.Int, length int) Vec {
			v := Over(make([]uint64, WordsFor(length)), length)
			Fill(v, func(i int) uint64 { return uint64(n.Bit(i)) })
			return v
		}
		got := of(x, degree)
		square, _ := Squarer(of(m, degree+1))
		square(got, 3)
		for range 3 {
			next := new(big.Int)
			for i := range degree {
				next.SetBit(next, 2*i, x.Bit(i))
			}
			for x = next; x.BitLen() > degree; {
				x.Xor(x, new(big.Int).Lsh(m, uint(x.BitLen()-1-degree)))
			}
		}
		if !Equal(got, of(x, degree)) {
			t.Fatalf("the square is wrong modulo %x", m)
		}
	}
}
