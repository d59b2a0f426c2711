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

// swinnertonDyer has the roots ±√p ±√q ... for these primes. Modulo any prime, its factors have degree 1 or 2.
func swinnertonDyer(radicands ...int64) Poly {
	a := polyOf(0, 1)
	for _, p := range radicands {
		even, odd := make(Poly, len(a)), make(Poly, len(a)) // a(x + √p) is even + odd·√p
		for j := range a {
			even[j], odd[j] = new(big.Int), new(big.Int)
			for k := j; k < len(a); k++ {
				term := new(big.Int).Exp(big.NewInt(p), big.NewInt(int64(k-j)/2), nil)
				sum := []*big.Int{even[j], odd[j]}[(k-j)%2]
				sum.Add(sum, term.Mul(term.Mul(term, a[k]), new(big.Int).Binomial(int64(k), int64(j))))
			}
		}
		a = product([]Poly{even, even})
		for j, c := range product([]Poly{odd, odd, polyOf(p)}) {
			a[j].Sub(a[j], c)
		}
	}
	return a
}

func TestLargeLattices(t *testing.T) {
	want := []Poly{swinnertonDyer(2, 3, 5, 7, 11, 13, 17), swinnertonDyer(3, 5, 7, 19, 23), polyOf(-3, 0, 0, 0, 0, 0, 2)}
	if got := Factor(primes.Nth(simd.Active().Setup(), 0).Field, product(want)); !slices.Equal(sortedTexts(got), sortedTexts(want)) {
		t.Errorf("got %d factors", len(got))
	}
}

// Each is irreducible as a polynomial in a power of x.
func TestDeflation(t *testing.T) {
	for _, want := range [][]Poly{{polyOf(2, -2, 1), polyOf(2, 2, 1)}, {polyOf(-2, 0, 3), polyOf(4, 0, 6, 0, 9)}, {polyOf(-2, 0, 0, 0, 0, 0, 1)}} {
		if got := Factor(primes.Nth(simd.Active().Setup(), 0).Field, product(want)); !slices.Equal(sortedTexts(got), sortedTexts(want)) {
			t.Errorf("got %v; want %v", got, want)
		}
	}
}
