package det_test

import (
	"context"
	"errors"
	"math/big"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/popov/popov"
	"github.com/popov/popov/det"
	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/check/families"
	"github.com/popov/popov/internal/check/seeded"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/polymatrix"
	"github.com/popov/popov/ring"
)

var (
	ctx = context.Background()
	qq  = field.Rationals{}
)

func must[T any](value T, err error) T { return families.Must(value, err) }

func read(text string) *matrix.Dense[*big.Rat] { return must(matrix.Read(qq, strings.NewReader(text))) }

func TestSmallestMatrices(t *testing.T) {
	for _, c := range []struct{ matrix, char, min string }{
		{"[]", "1", "1"},
		{"[[0]]", "x", "x"},
		{"[[0, 0, 0], [0, 0, 0], [0, 0, 0]]", "x^3", "x"},
		{"[[1, 2], [3, 4]]", "x^2 - 5*x - 2", "x^2 - 5*x - 2"},
	} {
		char, minimal := must(det.CharPoly(ctx, read(c.matrix))), must(det.MinPoly(ctx, read(c.matrix)))
		if char.String() != c.char || minimal.String() != c.min {
			t.Errorf("%s has %v and %v, want %s and %s", c.matrix, char, minimal, c.char, c.min)
		}
	}
}

// annihilates reports whether v·p(a) = 0 for a random v.
func annihilates[E any](m families.Maker[E], p ring.Poly[E], a *matrix.Dense[E]) bool {
	v := m.Random(1, a.Rows())
	zero := v.Sub(v)
	sum := zero
	for _, c := range slices.Backward(p.Coeffs()) {
		sum = sum.Mul(a).Add(v.Scale(c))
	}
	return sum.Equal(zero)
}

func checkLarge[E any](t *testing.T, m families.Maker[E], n int) {
	for _, family := range families.Names {
		a, x := m.Square(family, n), m.Element()
		chi := must(det.CharPoly(ctx, a))
		value := must(matrix.Determinant(ctx, must(matrix.Identity(m.Field, n)).Scale(x).Sub(a)))
		if chi.Degree() != n || !m.Field.Equal(chi.Eval(x), value) || !annihilates(m, chi, a) {
			t.Errorf("%s over %s: the characteristic polynomial is wrong", family, m.Field)
		}
		product, factors := ring.Monomial(m.Field, 0), must(det.InvariantFactors(ctx, a))
		for _, factor := range factors {
			product = product.Mul(factor)
		}
		if !product.Equal(chi) || !annihilates(m, factors[len(factors)-1], a) || family == "repeated" && len(factors) < n/20 {
			t.Errorf("%s over %s: the invariant factors are wrong", family, m.Field)
		}
	}
}

func TestLargeCharPolys(t *testing.T) {
	n := 261
	if *seeded.Long {
		n = 531
	}
	for _, p := range []uint64{3, 3329, 131071, 1<<31 - 1} {
		checkLarge(t, families.Prime(p), n)
	}
	checkLarge(t, families.Prime(1<<28-57), 300) // whose last level is one sequence, in layers of uneven heights
	checkLarge(t, families.Prime(1<<64-59), n/2)
	checkLarge(t, families.Over(must(field.NewBinary[uint8](1, 0)), func(r *rand.Rand) uint8 { return uint8(r.IntN(2)) }), n)
	checkLarge(t, families.Over(must(field.NewBinary[uint16](16, 0)), func(r *rand.Rand) uint16 { return uint16(r.Uint32()) }), n/2)
}

func evaluate(m families.Maker[uint64], a *polymatrix.Matrix[uint64], x uint64) *matrix.Dense[uint64] {
	return m.Build(a.Rows(), a.Cols(), func(i, j int) uint64 { return a.At(i, j).Eval(x) })
}

func TestLargeDeterminants(t *testing.T) {
	for _, p := range []uint64{3, 998244353, 1<<61 - 1} {
		m := families.Prime(p)
		block := m.Uniform(12, 12, 40)
		for name, a := range map[string]*polymatrix.Matrix[uint64]{
			"uniform":     m.Uniform(23, 23, 70),
			"uneven":      m.Polynomial(30, 30, func(i, _ int) int { return 300 / (i + 1) }),
			"not reduced": m.Unimodular(21, 20).Mul(m.Uniform(21, 21, 20)),
			"repeated":    block.Augment(block.Sub(block)).Stack(block.Augment(block)),
			"singular":    m.Uniform(20, 19, 10).Mul(m.Uniform(19, 20, 10)),
		} {
			determinant := must(det.Determinant(ctx, a))
			for range 4 {
				if x := m.Element(); determinant.Eval(x) != must(matrix.Determinant(ctx, evaluate(m, a, x))) {
					t.Errorf("%s over %s: the determinant is wrong at %d", name, m.Field, x)
				}
			}
		}
	}
}

func TestConcurrentCallsShareAnInput(t *testing.T) {
	a := families.Prime(131071).Square("sparse", 300)
	want := must(det.CharPoly(ctx, a))
	var calls sync.WaitGroup
	for range 4 {
		calls.Go(func() {
			if !must(det.CharPoly(ctx, a)).Equal(want) {
				t.Error("a concurrent call differs")
			}
		})
	}
	calls.Wait()
}

func TestProgressRisesAndCancellationStops(t *testing.T) {
	a := families.Prime(131071).Random(600, 600)
	goroutines, reached := runtime.NumGoroutine(), 0.0
	limited, cancel := context.WithCancel(ctx)
	defer cancel()
	_, err := det.CharPoly(popov.WithProgress(limited, func(done float64) {
		if done <= reached || done > 1 {
			t.Errorf("progress went from %v to %v", reached, done)
		}
		if reached = done; done > 0.3 {
			cancel()
		}
	}), a)
	if !errors.Is(err, context.Canceled) || reached > 0.6 {
		t.Errorf("got %v, at %v", err, reached)
	}
	for attempt := 0; runtime.NumGoroutine() > goroutines; attempt++ {
		if time.Sleep(time.Millisecond); attempt == 5000 {
			t.Fatal("a goroutine is left")
		}
	}
}
