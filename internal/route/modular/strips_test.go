package modular

import (
	"math/big"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/popov/popov/internal/arith/primes"
	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

func TestStripsMultiplyAsTheMatrixDoes(t *testing.T) {
	setup := simd.Active().Setup()
	limits := *setup.Limits
	limits.PanelBytes, setup.Limits = 1, &limits // so that no matrix counts as cached
	p := primes.Nth(setup, 0)
	wide := func(x uint64) *big.Int { return new(big.Int).SetUint64(x) }
	rapid.Check(t, func(t *rapid.T) {
		draw := func(count int) []uint64 {
			return rapid.SliceOfN(rapid.Uint64Max(p.P-1), count, count).Draw(t, "residues")
		}
		for _, n := range []int{1, 31, 32, 33, 48, 70} {
			rows := rapid.IntRange(1, 2).Draw(t, "rows")
			a, b, c := draw(rows*n), draw(n*n), draw(rows*n)
			want := make([]uint64, len(c))
			for at := range want {
				sum := wide(c[at])
				for k := range n {
					sum.Sub(sum, new(big.Int).Mul(wide(a[at/n*n+k]), wide(b[k*n+at%n])))
				}
				want[at] = sum.Mod(sum, wide(p.P)).Uint64()
			}
			inStrips(p, view.Of(b), n, rows).multiply(strided.Subtract, view.Of(c).Block(rows, n), view.Of(a).Block(rows, n))
			if !slices.Equal(c, want) {
				t.Fatalf("%d rows, n = %d: got %v, want %v", rows, n, c, want)
			}
		}
	})
}
