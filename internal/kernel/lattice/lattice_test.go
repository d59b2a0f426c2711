package lattice_test

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/popov/popov/internal/kernel/lattice"
	"github.com/popov/popov/internal/kernel/simd"
)

// The values of each hidden class add up to zero modulo 2^60, and are otherwise random.
func TestConstraintsFindTheClasses(t *testing.T) {
	const n, bits = 12, 60
	for count := 1; count <= 4; count++ {
		random, k := rand.New(rand.NewPCG(uint64(count), 0)), lattice.New(n, simd.Active(), func() {})
		want := make([][]int, count)
		for j := range n {
			want[j%count] = append(want[j%count], j)
		}
		for range n {
			values := make([]uint64, n)
			for j := count; j < n; j++ {
				values[j] = random.Uint64N(1 << bits)
				values[j%count] = (values[j%count] - values[j]) % (1 << bits)
			}
			long := make([]*big.Int, n)
			for j, x := range values {
				long[j] = new(big.Int).SetUint64(x)
			}
			for range k.Constrain(long, bits) {
			}
		}
		if got := slices.SortedFunc(slices.Values(k.Classes(n)), slices.Compare); k.Rank() != count || !slices.EqualFunc(got, want, slices.Equal) {
			t.Errorf("the rank is %d and the classes are %v, and they should be %v", k.Rank(), got, want)
		}
	}
}
