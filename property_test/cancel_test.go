package property_test

import (
	"context"
	"errors"
	"math/big"
	"math/rand/v2"
	"runtime"
	"sync/atomic"
	"testing"

	"github.com/popov/popov/det"
	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/check/families"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/matrix/sparse"
	"github.com/popov/popov/normalform"
	"github.com/popov/popov/polymatrix"
)

// A fuse is a context that is cancelled once it has been asked so many times.
type fuse struct {
	context.Context
	asked  atomic.Int64
	length int64
}

func (f *fuse) Err() error {
	if f.asked.Add(1) > f.length {
		return context.Canceled
	}
	return nil
}

func routedJobs[E any](m families.Maker[E], n int) map[string]measuredJob {
	a, singular := m.Random(n, n), m.Random(n, n/2).Mul(m.Random(n/2, n))
	square, tall := m.Uniform(3, 3, 2), m.Uniform(4, 2, 2)
	return map[string]measuredJob{
		"Rank":        func(ctx context.Context) error { return errorOf(matrix.Rank(ctx, singular)) },
		"Inverse":     func(ctx context.Context) error { return errorOf(matrix.Inverse(ctx, a)) },
		"Determinant": func(ctx context.Context) error { return errorOf(matrix.Determinant(ctx, a)) },
		"CharPoly":    func(ctx context.Context) error { return errorOf(det.CharPoly(ctx, a)) },
		"MinPoly":     func(ctx context.Context) error { return errorOf(det.MinPoly(ctx, singular)) },
		"SolveLeft":   func(ctx context.Context) error { return errorOf2(polymatrix.SolveLeft(ctx, square, square.Shift(-1))) },
		"KernelBasis": func(ctx context.Context) error { return errorOf(polymatrix.KernelBasis(ctx, tall, nil)) },
		"Hermite":     func(ctx context.Context) error { return errorOf(normalform.Hermite(ctx, square)) },
		"Smith":       func(ctx context.Context) error { return errorOf(normalform.Smith(ctx, square)) },
	}
}

func sparseJobs[E any](m families.Maker[E], n int) map[string]measuredJob {
	a := m.Scattered(n, 5)
	b := m.Random(n, 1)
	return map[string]measuredJob{
		"sparse.Determinant": func(ctx context.Context) error { return errorOf(sparse.Determinant(ctx, a)) },
		"sparse.SolveRight":  func(ctx context.Context) error { return errorOf(sparse.SolveRight(ctx, a, a.Mul(b))) },
		"sparse.CharPoly":    func(ctx context.Context) error { return errorOf(sparse.CharPoly(ctx, a)) },
	}
}

// Wherever a route is when its context is cancelled, it gives that error, and takes no further step on any thread.
func TestRoutesStopWhenCancelled(t *testing.T) {
	check := func(over string, jobs map[string]measuredJob) {
		for name, work := range jobs {
			whole := &fuse{Context: t.Context(), length: 1 << 62}
			if err := errors.Join(work(t.Context()), work(whole)); err != nil { // the first run fills the field's memos
				t.Fatal(err)
			}
			for tenths := range int64(9) {
				short := &fuse{Context: t.Context(), length: whole.asked.Load() * tenths / 10}
				if err := work(short); !errors.Is(err, context.Canceled) || short.asked.Load() > short.length+int64(4*runtime.GOMAXPROCS(0)) {
					t.Errorf("%s over %s gave %v after %d checks, of which %d passed", name, over, err, short.asked.Load(), short.length)
				}
			}
		}
	}
	check("QQ", routedJobs(families.Integers(), 30))
	check("QQ, sparsely", sparseJobs(families.Integers(), 150))
	check("a word prime, sparsely", sparseJobs(families.Prime(65521), 1500))
	check("long integers", routedJobs(families.Over(field.Rationals{}, func(r *rand.Rand) *big.Rat { return new(big.Rat).SetInt(power(3+r.Int64N(1000), 50)) }), 6))
	check("a number field", routedJobs(families.Over(extension(rationals, 0, 2)()), 4))
	check("a big prime", routedJobs(families.Over(bigPrime("18446744073709551629")()), 40))
}
