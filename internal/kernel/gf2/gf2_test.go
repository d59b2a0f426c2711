package gf2

import (
	"math/rand/v2"
	"slices"
	"sync"
	"testing"

	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/kernel/tuning"
	"github.com/popov/popov/internal/storage/strided"
)

// A region is random words, with a twin at one byte a bit. Tests change a part of each, and compare the whole.
type region struct {
	words []uint64
	twin  []byte
}

func newRegion(r *rand.Rand, n int) region {
	m := region{words: make([]uint64, WordsFor(n)+1)}
	for range m.words {
		m.words[len(m.twin)/64] = r.Uint64()
		for i := range 64 {
			m.twin = append(m.twin, byte(m.words[len(m.twin)/64]>>i&1))
		}
	}
	return m
}

func (m region) agrees() bool {
	for i, bit := range m.twin {
		if byte(m.words[i/64]>>(i%64)&1) != bit {
			return false
		}
	}
	return true
}

func offset(r *rand.Rand) int { return 64 + r.IntN(2)*r.IntN(128) }

func newVec(r *rand.Rand, n int) (Vec, []byte, region) {
	at := offset(r)
	m := newRegion(r, at+n)
	return Over(m.words, at+n).Slice(at, at+n), m.twin[at : at+n], m
}

func newBlock(r *rand.Rand, rows, cols int) (Block, strided.Block[byte], region) {
	stride := []int{cols, cols + 3, 64 * WordsFor(cols), 64*WordsFor(cols) + 128}[r.IntN(4)]
	span, twin, m := newVec(r, (rows-1)*stride+cols)
	return Block{span, rows, cols, stride}, strided.Block[byte]{Data: twin, Rows: rows, Cols: cols, Stride: stride}, m
}

// length is often near the end of a byte, a word or a vector register.
func length(r *rand.Rand, most int) int {
	return min(most, []int{1 + r.IntN(most), 1 + r.IntN(9), 63 + r.IntN(3), 511 + r.IntN(3)}[r.IntN(4)])
}

func eachField(t *testing.T, rounds int, check func(f Field, r *rand.Rand) bool) {
	for _, tier := range simd.Tiers() {
		for _, limits := range []*tuning.Thresholds{&tuning.Default, &tuning.Minimal} {
			for round := range rounds {
				if !check(Field{simd.Setup{Tier: tier, Limits: limits}}, rand.New(rand.NewPCG(uint64(round), 0))) {
					t.Fatalf("%s, round %d", tier, round)
				}
			}
		}
	}
}

func TestVectorsAtEveryOffset(t *testing.T) {
	for round := range uint64(4000) {
		r := rand.New(rand.NewPCG(round, 0))
		n := length(r, 2500)
		a, x, _ := newVec(r, n)
		b, y, _ := newVec(r, n)
		dst, want, m := newVec(r, n)
		switch round % 5 {
		case 0:
			Copy(dst, a)
			copy(want, x)
		case 1:
			from := r.IntN(n)
			Clear(dst.Slice(from, n))
			clear(want[from:])
		case 2:
			Reverse(dst, a)
			copy(want, x)
			slices.Reverse(want)
		case 3:
			a, x = dst, want
			fallthrough
		default:
			Add(dst, a, b)
			for i := range want {
				want[i] = x[i] ^ y[i]
			}
		}
		used := n
		for used > 0 && want[used-1] == 0 {
			used--
		}
		if !m.agrees() || Length(dst) != used || Equal(dst, a) != slices.Equal(want, x) {
			t.Fatalf("round %d, of length %d", round, n)
		}
	}
}

func TestCopiesMayOverlap(t *testing.T) {
	for round := range uint64(2000) {
		r := rand.New(rand.NewPCG(round, 0))
		n, gap := length(r, 5000), length(r, 600)
		v, want, m := newVec(r, n+gap)
		to, from := gap, 0
		if round%2 == 0 {
			to, from = from, to
		}
		Copy(v.Slice(to, to+n), v.Slice(from, from+n))
		if copy(want[to:], want[from:from+n]); !m.agrees() {
			t.Fatalf("round %d: %d bits from %d to %d", round, n, from, to)
		}
	}
}

func TestProductsMatchTheDefinition(t *testing.T) {
	eachField(t, 90, func(f Field, r *rand.Rand) bool {
		rows, inner, cols, mode := length(r, 130), length(r, 150), length(r, 600), strided.Mode(r.IntN(3))
		switch r.IntN(30) {
		case 0:
			rows, inner, cols = 900, 9, 2200 // several bands, and several strips of tables
		case 1:
			rows, inner, cols = 17, 9000, 70 // several panels
		}
		a, x, _ := newBlock(r, rows, inner)
		b, y, _ := newBlock(r, inner, cols)
		c, want, m := newBlock(r, rows, cols)
		if f.Multiply(mode, c, a, b); mode == strided.Set {
			want.Fill(0)
		}
		for at := range rows * inner {
			for j, sum := 0, want.Row(at/inner); j < cols && x.At(at/inner, at%inner) == 1; j++ {
				sum[j] ^= y.At(at%inner, j)
			}
		}
		return m.agrees()
	})
}

func TestSwapsAndTransposes(t *testing.T) {
	eachField(t, 200, func(f Field, r *rand.Rand) bool {
		rows, cols := length(r, 140), length(r, 900)
		a, x, m := newBlock(r, rows, cols)
		swaps, first, isNear := make([][2]int, length(r, 400)), r.IntN(cols), r.IntN(2) == 0
		for k := range swaps {
			if swaps[k] = [2]int{first + r.IntN(cols-first), first + r.IntN(cols-first)}; isNear { // as an elimination makes them
				swaps[k] = [2]int{(first + k) % cols, (first + k + r.IntN(3)) % cols}
			}
			for i := range rows {
				row := x.Row(i)
				row[swaps[k][0]], row[swaps[k][1]] = row[swaps[k][1]], row[swaps[k][0]]
			}
		}
		f.SwapColumns(a, swaps)
		b, y, other := newBlock(r, cols, rows)
		Transpose(cols, b.Row, rows, a.Row)
		x.TransposeInto(y)
		return m.agrees() && other.agrees()
	})
}

func TestPolynomialProducts(t *testing.T) {
	eachField(t, 40, func(f Field, r *rand.Rand) bool {
		a, x, _ := newVec(r, length(r, 6000))
		b, y, _ := newVec(r, length(r, 5000))
		c, want, m := newVec(r, a.Len+b.Len-1)
		f.MulPoly(c, a, b)
		clear(want)
		for i := range x {
			for j := 0; j < len(y) && x[i] == 1; j++ {
				want[i+j] ^= y[j]
			}
		}
		return m.agrees()
	})
}

func TestConcurrentNeighboursShareWords(t *testing.T) {
	const parts, size, rounds = 8, 75, 5001
	r := rand.New(rand.NewPCG(0, 0))
	all, want, m := newVec(r, parts*size)
	term, bits, _ := newVec(r, size)
	var group sync.WaitGroup
	for k := range parts {
		group.Go(func() {
			for own, round := all.Slice(k*size, (k+1)*size), 0; round < rounds; round++ {
				Add(own, own, term)
			}
		})
	}
	group.Wait()
	for i := range want {
		want[i] ^= bits[i%size]
	}
	if !m.agrees() {
		t.Error("a neighbour's bits were lost")
	}
}
