package property_test

import (
	"errors"
	"math/big"
	"math/rand/v2"
	"runtime"
	"testing"

	"github.com/popov/popov/det"
	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/check/families"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/polymatrix"
)

// liveBytes is the size of the heap without its garbage, or its pools, which take two collections to empty.
func liveBytes() float64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return float64(stats.HeapAlloc)
}

func checkStorage[E any](t *testing.T, build source[E], bits float64) {
	const n, size, degree = 512, 4, 1<<14 - 1 // both have n² coefficients
	f, sample := build()
	maker := families.Over(f, sample)
	dense, polys := maker.Random(n, n), maker.Uniform(size, size, degree)
	for name, result := range map[string]func() any{
		"construction": func() any { return must(matrix.FromFunc(f, n, n, dense.At)) },
		"product":      func() any { return dense.Mul(dense) },
		"echelon form": func() any { return must(matrix.ReducedEchelon(ctx, dense)) },
		"polynomials":  func() any { return polys.Add(polys.Transpose()) },
	} {
		before, kept := liveBytes(), result()
		if got := 8 * (liveBytes() - before) / (n * n); got > 1.25*bits+0.5 {
			t.Errorf("%s over %v takes %.1f bits an entry, want %v", name, f, got, bits)
		}
		runtime.KeepAlive(kept)
	}
	runtime.KeepAlive([]any{dense, polys})
}

// It measures the heap, so it must not run in parallel.
func TestSmallFieldsAreStoredNarrow(t *testing.T) {
	checkStorage(t, prime(2), 1)
	checkStorage(t, binary[uint64](1, 0), 1)
	checkStorage(t, bigPrime("2"), 1)
	checkStorage(t, prime(251), 8)
	checkStorage(t, prime(4093), 16)
	checkStorage(t, binary[uint64](8, 0), 8)
}

func TestFromBits(t *testing.T) {
	gf2, r := must(field.NewPrime(2)), rand.New(rand.NewPCG(1, 1))
	for _, cols := range []int{0, 1, 63, 64, 65, 200} {
		const rows = 3
		stride := (cols + 63) / 64
		words := make([]uint64, rows*stride)
		want := must(matrix.FromFunc(gf2, rows, cols, func(i, j int) uint64 {
			bit := r.Uint64N(2)
			words[i*stride+j/64] |= bit << (j % 64)
			return bit
		}))
		got, big2 := must(matrix.FromBits(gf2, rows, cols, words)), must(matrix.FromBits(must(field.NewBigPrime(big.NewInt(2))), rows, cols, words))
		if clear(words); !got.Equal(want) || big2.String() != want.String() {
			t.Errorf("got %v and %v, want %v", got, big2, want)
		}
	}
	for i, c := range []struct{ err, cause error }{
		{errorOf(matrix.FromBits(gf2, 2, 65, make([]uint64, 3))), matrix.ErrShape},
		{errorOf(matrix.FromBits(gf2, -1, 0, nil)), matrix.ErrShape},
		{errorOf(matrix.FromBits(gf2, 1, 3, []uint64{8})), matrix.ErrShape},
		{errorOf(matrix.FromBits(gf7, 1, 3, []uint64{1})), field.ErrMismatch},
	} {
		if !errors.Is(c.err, c.cause) {
			t.Errorf("case %d gave %v, want %v", i, c.err, c.cause)
		}
	}
}

// wrapped is a built-in field under another type, which has its name but not its storage.
type wrapped[E any] struct{ field.Field[E] }

func checkMixing[E any](t *testing.T, build source[E]) {
	f, sample := build()
	a := families.Over(f, sample).Uniform(3, 3, 2)
	b := must(polymatrix.FromFunc(wrapped[E]{f}, 3, 3, a.At))
	x, y := a.Coeff(0), b.Coeff(0)
	if !a.Mul(b).Equal(b.Mul(a)) || !a.Mul(b).Equal(a.Mul(a)) || !x.Stack(y).Equal(y.Stack(x)) || !x.Sub(y).Equal(y.Sub(x)) ||
		!a.At(0, 0).Mul(b.At(1, 1)).Equal(b.At(0, 0).Mul(a.At(1, 1))) || !must(det.Similar(ctx, x, y)) ||
		!must(matrix.SolveLeft(ctx, x, y)).Mul(y).Equal(x) {
		t.Errorf("over %v, a result depends on which of the two made an operand", f)
	}
}

func TestFieldsOfOneNameMix(t *testing.T) {
	checkMixing(t, prime(2))
	checkMixing(t, prime(251))
	checkMixing(t, binary[uint64](8, 0))
	checkMixing(t, bigPrime("18446744073709551629"))
	checkMixing(t, finite(3, 2))
	checkMixing(t, rationals)
}
