package vanhoeij

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/popov/popov/internal/arith/primes"
	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/strided"
)

func polyOf(coeffs ...int64) (p Poly) {
	for _, c := range coeffs {
		p = append(p, big.NewInt(c))
	}
	return p
}

func product(factors []Poly) Poly {
	all := polyOf(1)
	for _, g := range factors {
		next := polyOf(make([]int64, len(all)+len(g)-1)...)
		for i, x := range all {
			for j, y := range g {
				next[i+j].Add(next[i+j], new(big.Int).Mul(x, y))
			}
		}
		all = next
	}
	return all
}

func sortedTexts(factors []Poly) (texts []string) {
	for _, g := range factors {
		texts = append(texts, fmt.Sprint(g))
	}
	return slices.Sorted(slices.Values(texts))
}

// All but the linear one split modulo every prime.
var irreducibles = []Poly{
	polyOf(1, 0, -10, 0, 1), polyOf(576, 0, -960, 0, 352, 0, -40, 0, 1), polyOf(1, 0, 0, 0, 1), polyOf(81, 0, 0, 0, 16), polyOf(-5, 7),
}

func TestBothMethodsFindTheIrreducibles(t *testing.T) {
	within := primes.Nth(simd.Active().Setup(), 0).Field
	for size := 2; size <= len(irreducibles); size++ {
		for chosen := range subsets(len(irreducibles), size) {
			want := strided.Pick(irreducibles, chosen)
			a := product(want)
			f, local := choosePrime(within, a)
			lifted := newLifting(a, f, local)
			for lifted.modulus.BitLen() <= factorBits(a) {
				lifted.square()
			}
			for name, got := range map[string][]Poly{
				"van Hoeij":  Factor(within, a),
				"Zassenhaus": lifted.zassenhaus(slices.Collect(slices.Chunk(ints.Range(0, len(local)), 1))),
			} {
				if !slices.Equal(sortedTexts(got), sortedTexts(want)) {
					t.Errorf("%s: got %v; want %v", name, got, want)
				}
			}
		}
	}
}

func TestSubsetsComeOnceEach(t *testing.T) {
	var got []string
	for chosen := range subsets(4, 2) {
		got = append(got, fmt.Sprint(chosen))
	}
	if want := "[[0 1] [0 2] [0 3] [1 2] [1 3] [2 3]]"; fmt.Sprint(got) != want {
		t.Errorf("got %v", got)
	}
}
