package unit

import (
	"math/rand/v2"
	"testing"

	"pgregory.net/rapid"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/check/oracle"
	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/kernel/tuning"
	"github.com/popov/popov/internal/route"
	"github.com/popov/popov/internal/storage/view"
)

// CheckStore compares the products, sums and inverses of the store of f with what the required methods of f give.
func CheckStore[E any](t *testing.T, f field.Field[E], sample func(*rand.Rand) E) {
	t.Helper()
	naive := oracle.Naive[E]{F: f}
	rapid.Check(t, func(t *rapid.T) {
		random, limits := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0)), rapid.SampledFrom([]*tuning.Thresholds{&tuning.Default, &tuning.Minimal}).Draw(t, "thresholds")
		w := route.Of(route.Tuned(f, simd.Setup{Tier: simd.Active(), Limits: limits}))
		draw := func(n int) (values []E) {
			for range n {
				values = append(values, sample(random))
			}
			return values
		}
		pack := func(values []E) view.Vec { return arith.PackValid(w, values) }
		same := func(what string, got view.Vec, want []E) {
			if values := arith.Unpack[E](w, w.Trim(got)); !naive.Equal(values, naive.Trim(want)) {
				t.Fatalf("over %s, %s is %v, and should be %v", f, what, values, want)
			}
		}

		rows, inner, cols := 1+random.IntN(5), 1+random.IntN(5), 1+random.IntN(5)
		a, b := draw(rows*inner), draw(inner*cols)
		product := w.Product(pack(a).Block(rows, inner), pack(b).Block(inner, cols))
		for i := range rows {
			var row []E
			for k := range inner {
				row = naive.Add(row, naive.Mul(naive.Term(a[i*inner+k], 0), naive.Trim(b[k*cols:][:cols])))
			}
			same("a row of a product", product.Row(i), row)
		}
		p, q := naive.Trim(a), naive.Trim(b)
		same("p - q", w.SubPolys(pack(p), pack(q)), naive.Sub(p, q))
		same("pq", w.MulPolys(pack(p), pack(q)), naive.Mul(p, q))
		if len(p) > 0 {
			same("x/x", w.Scaled(w.Inverse(arith.Lead(pack(p))), arith.Lead(pack(p))), naive.One())
		}
	})
}
