package modp

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
	"unsafe"

	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/kernel/tuning"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// primes lie on both sides of every bound at which a kernel changes or a sum could overflow.
func primes() (list []uint64) {
	for _, size := range []uint{2, 7, 8, 12, 13, 14, 23, 25, 26, 28, 30, 31, 32, 36, 44, 46, 47, 50, 51, 52, 63, 64} {
		below, above := uint64(1)<<size-1, uint64(1)<<size+1
		for !IsPrime(below) {
			below -= 2
		}
		for size < 64 && !IsPrime(above) {
			above += 2
		}
		list = append(list, below, max(above, 2))
	}
	// These have roots of unity, on both sides of the bounds for a transform.
	for _, size := range []uint{30, 31, 50, 51} {
		p := uint64(1)<<size + 1 - 1<<15
		for !IsPrime(p) {
			p -= 1 << 15
		}
		list = append(list, p)
	}
	if testing.Short() { // the largest for each kernel of the Vector tier
		return []uint64{3, primeBelow(1 << 23), primeBelow(1<<28 + 1<<22), primeBelow(1 << 31), primeBelow(1 << 32), primeBelow(1 << 46), carriers()[0][0].P, 1<<64 - 59, 998244353}
	}
	return append(list, 17, 7681, primeBelow(1<<28+1<<22), 998244353, carriers()[0][0].P, 18446744069414584321)
}

const guardWord = 0xdeadbeefdeadbeef

// fillers draw residues: at random, all maximal, and near the points where a reduction changes sign.
func fillers(p uint64, r *rand.Rand) []func() uint64 {
	return []func() uint64{
		func() uint64 { return r.Uint64N(p) },
		func() uint64 { return p - 1 },
		func() uint64 { return []uint64{0, 1, p / 4, p / 2, p/2 + 1, p - p/4, 128, 1<<52 - 1}[r.IntN(8)] % p },
	}
}

// guarded returns a block with guard words all round, and all its memory.
func guarded(rows, cols int, fill func() uint64) (block, []uint64) {
	whole := strided.Make[uint64](rows+2, cols+9)
	whole.Fill(guardWord)
	b := whole.View(1, 3, rows, cols)
	for i := range rows {
		for j := range cols {
			b.Put(i, j, fill())
		}
	}
	return b, whole.Data
}

func TestTilesMatchTheirTwin(t *testing.T) {
	eager := tuning.Minimal
	eager.PanelDepth, eager.PanelBytes = 1<<20, 1<<20
	for _, limits := range []tuning.Thresholds{tuning.Default, eager} {
		checkTiles(t, &limits)
	}
}

func checkTiles(t *testing.T, limits *tuning.Thresholds) {
	r := rand.New(rand.NewPCG(1, 1))
	shapes := [][3]int{{1, 5000, 9}, {6, 256, 13}, {7, 1, 1031}, {49, 1100, 67}, {53, 50, 49}, {121, 123, 122}}
	for rows := 1; rows <= 7; rows++ {
		for cols := rows; cols < 70; cols += 5 {
			shapes = append(shapes, [3]int{rows, 1 + r.IntN(7), cols})
		}
	}
	for cols := 2; cols < 42; cols++ {
		shapes = append(shapes, [3]int{1, 1 + r.IntN(20), cols})
	}
	for _, p := range primes() {
		for k, shape := range shapes {
			for _, fill := range fillers(p, r) {
				a, _ := guarded(shape[0], shape[1], fill)
				b, _ := guarded(shape[1], shape[2], fill)
				c, memory := guarded(shape[0], shape[2], fill)
				mode, before := strided.Mode(k%3), slices.Clone(memory)
				New(p, simd.Portable.Setup()).Multiply(mode, c, a, b)
				want := slices.Clone(memory)
				for _, tier := range simd.Tiers()[1:] {
					copy(memory, before)
					if New(p, simd.Setup{Tier: tier, Limits: limits}).Multiply(mode, c, a, b); !slices.Equal(memory, want) {
						t.Fatalf("%s modulo %d, shape %v, mode %d", tier, p, shape, mode)
					}
				}
			}
		}
	}
}

func TestScalarsAndVectorsMatchBigIntegers(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for _, p := range primes() {
		modulus := new(big.Int).SetUint64(p)
		exact := func(operation func(z, x, y *big.Int) *big.Int, a, b uint64) uint64 {
			z := operation(new(big.Int), new(big.Int).SetUint64(a), new(big.Int).SetUint64(b))
			return z.Mod(z, modulus).Uint64()
		}
		for _, tier := range simd.Tiers() {
			for _, fill := range fillers(p, r) {
				m := New(p, tier.Setup())
				v, _ := guarded(2, 1+r.IntN(70), fill)
				results, memory := guarded(3, v.Cols, func() uint64 { return r.Uint64N(1 << 50) })
				words := slices.Clone(results.Row(2))
				m.AddVec(results.Row(0), v.Row(0), v.Row(1))
				m.SubVec(results.Row(1), v.Row(0), v.Row(1))
				m.ReduceVec(results.Row(2))
				for j, a := range v.Row(0) {
					b := v.At(1, j)
					if results.At(0, j) != exact((*big.Int).Add, a, b) || results.At(1, j) != exact((*big.Int).Sub, a, b) ||
						results.At(2, j) != words[j]%p || m.Mul(a, b) != exact((*big.Int).Mul, a, b) || a != 0 && m.Mul(a, m.Inv(a)) != 1 {
						t.Fatalf("%s modulo %d, on %d and %d", tier, p, a, b)
					}
				}
				if results.Fill(guardWord); slices.Max(memory) != guardWord || slices.Min(memory) != guardWord {
					t.Fatalf("%s modulo %d wrote outside its vector", tier, p)
				}
			}
		}
	}
}

func TestIsPrime(t *testing.T) {
	for _, first := range []uint64{0, 3215031751 - 500, 3825123056546413051 - 500, 1<<64 - 2001} {
		for n := first; n < first+2000; n++ {
			if IsPrime(n) != new(big.Int).SetUint64(n).ProbablyPrime(0) {
				t.Fatalf("IsPrime(%d) is wrong", n)
			}
		}
	}
}

func TestTransformsMatchTheSchoolbook(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	for _, p := range primes() {
		for round := range 15 {
			fill := fillers(p, r)[round%3]
			rows, inner, cols, aLen, bLen := 1+r.IntN(5), 1+r.IntN(3), 1+r.IntN(4), 1+r.IntN(70), 1+r.IntN(70)
			if round < 2 {
				rows, inner, cols, aLen, bLen = 1, 1, 1, 1+r.IntN(5000), 1+r.IntN(200)
			}
			from := r.IntN(aLen + bLen - 1)
			to := from + 1 + r.IntN(aLen+bLen-1-from)
			polys := func(rows, cols, length int, fill func() uint64) view.Polys {
				b := strided.Make[view.Vec](rows, cols)
				coeffs, _ := guarded(rows*cols, length, fill)
				for at := range b.Data {
					b.Data[at] = view.Of(coeffs.Row(at))
				}
				return b
			}
			a, b := polys(rows, inner, aLen, fill), polys(inner, cols, bLen, fill)
			want := schoolbook(New(p, simd.Portable.Setup()), a, b, aLen+bLen)
			for _, tier := range simd.Tiers() {
				c := polys(rows, cols, to-from, fill)
				New(p, tier.Setup()).MulPolyMatrices(func(float64) {}, c, a, b, aLen, bLen, from, to)
				for at := range c.Data {
					if got := view.Slice[uint64](c.Data[at]); !slices.Equal(got, want.Row(at)[from:to]) || unsafe.Slice(&got[0], len(got)+1)[len(got)] != guardWord {
						t.Fatalf("%s modulo %d, lengths %d and %d, degrees %d to %d", tier, p, aLen, bLen, from, to)
					}
				}
			}
		}
	}
}

func schoolbook(m *Modulus, a, b view.Polys, length int) block {
	products := strided.Make[uint64](a.Rows*b.Cols, length)
	for at := range products.Rows {
		sum := products.Row(at)
		for k, left := range a.Row(at / b.Cols) {
			for i, x := range view.Slice[uint64](left) {
				for j, y := range view.Slice[uint64](b.At(k, at%b.Cols)) {
					sum[i+j] = m.Add(sum[i+j], m.Mul(x, y))
				}
			}
		}
	}
	return products
}

// The count of transform primes must hold the largest integer that a product can reach:
// every coefficient p - 1, with all the inner terms and all the coefficients summed.
func TestTransformPrimesHoldTheLargestSum(t *testing.T) {
	for size := 10; size <= 64; size++ {
		if testing.Short() && size%11 != 0 {
			continue
		}
		p := uint64(math.MaxUint64) >> (64 - size)
		for !IsPrime(p) {
			p -= 2
		}
		for _, c := range []struct{ inner, length int }{{8, 32}, {1, 1024}, {300, 2}, {1100, 9}} {
			largest := view.Of(slices.Repeat([]uint64{p - 1}, c.length))
			entries := slices.Repeat([]view.Vec{largest}, c.inner)
			for _, tier := range simd.Tiers() {
				got := make([]uint64, 2*c.length-1)
				New(p, tier.Setup()).MulPolyMatrices(func(float64) {}, strided.Vector([]view.Vec{view.Of(got)}),
					strided.Vector(entries), strided.Over(entries, c.inner, 1), c.length, c.length, 0, len(got))
				for k, x := range got {
					if want := uint64(c.inner*min(k+1, len(got)-k)) % p; x != want {
						t.Fatalf("%s modulo %d, %+v: coefficient %d is %d, want %d", tier, p, c, k, x, want)
					}
				}
			}
		}
	}
}

// This product takes several transform primes, far beyond the cache.
func TestVeryLongProduct(t *testing.T) {
	const p, n = 1<<40 - 87, 1<<18 + 1000
	a, b, got := make([]uint64, n), []uint64{p - 1, p - 2}, make([]uint64, n+1)
	for i := range a {
		a[i] = p - 1 - uint64(i)
	}
	poly := func(coeffs []uint64) view.Polys { return strided.Vector([]view.Vec{view.Of(coeffs)}) }
	for _, tier := range simd.Tiers() {
		New(p, tier.Setup()).MulPolyMatrices(func(float64) {}, poly(got), poly(a), poly(b), n, 2, 0, n+1)
		for i, x := range got[:n] {
			if x != uint64(3*i+1) {
				t.Fatalf("%s: coefficient %d is %d", tier, i, x)
			}
		}
	}
}
