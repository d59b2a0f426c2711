package gf2k

import (
	"math/rand/v2"
	"slices"
	"testing"

	"golang.org/x/exp/constraints"

	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/storage/strided"
)

// shiftAndAdd is the product by its definition.
func shiftAndAdd(k int, tail, a, b uint64) (product uint64) {
	for ; b != 0; b >>= 1 {
		product ^= a * (b & 1)
		a = a<<1&(1<<k-1) ^ tail*(a>>(k-1))
	}
	return product
}

func checkProducts[E constraints.Unsigned](t *testing.T, k int) {
	r := rand.New(rand.NewPCG(uint64(k), 0))
	tail := r.Uint64() >> (64 - k) // the kernels do not need it to be irreducible
	shapes := [][3]int{{1, 1, 1}, {5, 3, 33}, {7, 2, 259}, {3, 600, 5}, {50, 53, 71}, {200, 2, 9}, {13, 23, 500}}
	for round, shape := range slices.Concat(shapes, shapes) {
		// Each block lies inside a larger one, whose other entries are its guards.
		block := func(rows, cols int) (strided.Block[E], []E) {
			whole := strided.Make[E](rows+2, cols+5)
			for at := range whole.Data {
				if whole.Data[at] = E(1<<k - 1); round < len(shapes) {
					whole.Data[at] &= E(r.Uint64())
				}
			}
			return whole.View(1, 2, rows, cols), whole.Data
		}
		a, _ := block(shape[0], shape[1])
		b, _ := block(shape[1], shape[2])
		c, memory := block(shape[0], shape[2])
		mode, before := strided.Mode((round+k)%3), slices.Clone(memory)
		for at := range c.Rows * c.Cols {
			i, j := at/c.Cols, at%c.Cols
			sum := uint64(c.At(i, j)) * uint64(min(mode, 1))
			for l, x := range a.Row(i) {
				sum ^= shiftAndAdd(k, tail, uint64(x), uint64(b.At(l, j)))
			}
			c.Put(i, j, E(sum))
		}
		want := slices.Clone(memory)
		for _, tier := range simd.Tiers() {
			f, x, y := New[E](k, tail, tier.Setup()), a.At(0, 0), b.At(0, 0)
			copy(memory, before)
			if f.Multiply(mode, c, a, b); !slices.Equal(memory, want) || uint64(f.Mul(x, y)) != shiftAndAdd(k, tail, uint64(x), uint64(y)) {
				t.Fatalf("%s, k = %d in %T, shape %v, mode %d", tier, k, x, shape, mode)
			}
		}
	}
}

func TestProductsMatchTheDefinition(t *testing.T) {
	for k := 1; k <= 64; k++ {
		checkProducts[uint64](t, k)
		switch {
		case k <= 8:
			checkProducts[uint8](t, k)
		case k <= 16:
			checkProducts[uint16](t, k)
		case k <= 32:
			checkProducts[uint32](t, k)
		}
	}
}

func TestIrreducibleCounts(t *testing.T) {
	// Gauss's counts of the irreducible polynomials over GF(2), from degree 2.
	for i, want := range []int{1, 2, 3, 6, 9, 18, 30, 56, 99} {
		k, count := i+2, 0
		for tail := range uint64(1) << k {
			if New[uint16](k, tail, simd.Portable.Setup()).Irreducible() {
				count++
			}
		}
		if count != want {
			t.Errorf("degree %d has %d, want %d", k, count, want)
		}
	}
}
