package howell

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/fields/rational"
	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/route"
	"github.com/popov/popov/internal/storage/view"
)

// The table of words runs on the kernels of the prime fields. It must agree with that of long integers, on every tier and for even moduli too.
func TestWordsAgreeWithLongIntegers(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	for _, tier := range simd.Tiers() {
		f := route.Of(route.Tuned(field.Rationals{}, tier.Setup()))
		for _, m := range []int64{2, 36, 1 << 22, 1<<26 - 4, 1 << 31, 1<<32 + 4, 1 << 51, 3 << 52, 1<<62 - 4} {
			const rows, cols = 45, 40
			numbers := make([]rational.Number, rows*cols)
			for at := range numbers {
				numbers[at] = rational.FromInt(random.Int64N(m) << (at % cols % 2) % m)
			}
			a, modulus := view.Of(numbers).Block(rows, cols), big.NewInt(m)
			got, want := Of(f, modulus, a), newForm(f, modulus, rational.Constants(a))
			want.table = newLong(f, modulus, rational.Constants(a))
			for j := range cols {
				want.eliminate(j, want.gather(j))
			}
			for at := range len(want.Columns) * cols {
				if got.At(at/cols, at%cols).Cmp(want.At(at/cols, at%cols)) != 0 {
					t.Fatalf("%s, modulo %d: entry %d differs", tier, m, at)
				}
			}
		}
	}
}
