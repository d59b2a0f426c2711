package modp

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/storage/strided"
)

func primeBelow(n uint64) uint64 {
	for n--; !IsPrime(n); {
		n--
	}
	return n
}

func checkNarrow[W uint8 | uint16](t *testing.T, p uint64) {
	r := rand.New(rand.NewPCG(p, 0))
	shapes := [][3]int{{1, 70_000, 3}, {7, 1, 1031}, {49, 1100, 67}, {300, 5, 33}}
	for rows := 1; rows <= 9; rows++ {
		shapes = append(shapes, [3]int{rows, 1 + r.IntN(9), 1 + r.IntN(140)})
	}
	for k, shape := range shapes {
		for _, fill := range fillers(p, r) {
			// Each block lies inside a larger one, whose other entries are its guards.
			block := func(rows, cols int) (strided.Block[W], []W) {
				whole := strided.Make[W](rows+2, cols+5)
				for at := range whole.Data {
					whole.Data[at] = W(fill())
				}
				return whole.View(1, 2, rows, cols), whole.Data
			}
			a, _ := block(shape[0], shape[1])
			b, _ := block(shape[1], shape[2])
			c, memory := block(shape[0], shape[2])
			mode, before := strided.Mode(k%3), slices.Clone(memory)
			for at := range c.Rows * c.Cols {
				i, j, sum := at/c.Cols, at%c.Cols, uint64(0)
				for l, x := range a.Row(i) {
					sum += uint64(x) * uint64(b.At(l, j))
				}
				old := uint64(c.At(i, j))
				sum = [...]uint64{strided.Set: sum, strided.Add: old + sum, strided.Subtract: old + p - sum%p}[mode]
				if i == 0 { // then the first row of b is added, and its last is subtracted
					sum += uint64(b.At(0, j)) + p - uint64(b.At(b.Rows-1, j))
				}
				c.Put(i, j, W(sum%p))
			}
			want := slices.Clone(memory)
			for _, tier := range simd.Tiers() {
				n := NewNarrow[W](New(p, tier.Setup()))
				copy(memory, before)
				n.Multiply(mode, c, a, b)
				if mode == strided.Set {
					n.Prepare(b)(c.Row(0), a.Row(0))
				}
				n.AddVec(c.Row(0), c.Row(0), b.Row(0))
				if n.SubVec(c.Row(0), c.Row(0), b.Row(b.Rows-1)); !slices.Equal(memory, want) {
					t.Fatalf("%s modulo %d in %T, shape %v, mode %d", tier, p, W(0), shape, mode)
				}
			}
		}
	}
}

func TestNarrowKernelsMatchTheDefinition(t *testing.T) {
	for _, p := range []uint64{3, 13, 37, 41, 127, 131, 251} {
		checkNarrow[uint8](t, p)
	}
	for _, p := range []uint64{257, primeBelow(NarrowLimit / 2), primeBelow(NarrowLimit)} {
		checkNarrow[uint16](t, p)
	}
}

// The wrappers cut a long vector into several calls, so that the scheduler gets its turn.
func TestVeryLongVectors(t *testing.T) {
	const n = 1<<19 + 77
	for _, p := range []uint64{251, 998244353, 1<<64 - 59} {
		r, v := rand.New(rand.NewPCG(p, 0)), strided.Make[uint64](2, n)
		for at := range v.Data {
			v.Data[at] = r.Uint64N(p)
		}
		for _, tier := range simd.Tiers() {
			m, got := New(p, tier.Setup()), strided.Make[uint64](3, n)
			m.AddVec(got.Row(0), v.Row(0), v.Row(1))
			m.SubVec(got.Row(1), v.Row(0), v.Row(1))
			m.Multiply(strided.Set, got.RowRange(2, 3), strided.Vector([]uint64{p - 1, 2}), v)
			if combined := slices.Clone(v.Row(0)[:n&^7]); p < 1<<50 {
				other := slices.Clone(v.Row(1)[:n&^7])
				m.enter(combined, p)
				m.enter(other, p)
				m.combine(combined, other, p-1, 2)
				if m.leave(combined); !slices.Equal(combined, got.Row(2)[:n&^7]) {
					t.Fatalf("%s modulo %d combines wrongly", tier, p)
				}
			}
			narrow := strided.Make[uint8](2, n)
			if strided.Convert(narrow, v); p < 1<<8 {
				NewNarrow[uint8](m).SubVec(narrow.Row(0), narrow.Row(0), narrow.Row(1))
			}
			for j, a := range v.Row(0) {
				b := v.At(1, j)
				if got.At(0, j) != m.Add(a, b) || got.At(1, j) != m.Sub(a, b) || got.At(2, j) != m.Sub(m.Add(b, b), a) ||
					p < 1<<8 && uint64(narrow.At(0, j)) != m.Sub(a, b) {
					t.Fatalf("%s modulo %d, at %d", tier, p, j)
				}
			}
		}
	}
}
