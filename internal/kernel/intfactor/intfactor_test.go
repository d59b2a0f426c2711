package intfactor

import (
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/popov/popov/internal/kernel/bigint"
)

func mersenne(n uint) *big.Int {
	return new(big.Int).Sub(new(big.Int).Lsh(bigint.One, n), bigint.One)
}

func factors(n *big.Int, hints ...*big.Int) string {
	p := New([]*big.Int{n}, hints, func() {})
	for len(p.Left) > 0 {
		if err := p.Refine(); err != nil {
			return err.Error()
		}
	}
	slices.SortFunc(p.Found, (*big.Int).Cmp)
	return fmt.Sprint(p.Found)
}

func TestPublishedFactors(t *testing.T) {
	for n, want := range map[uint]string{
		67:  "[193707721 761838257287]",
		137: "[32032215596496435569 5439042183600204290159]",
		256: "[3 5 17 257 641 65537 274177 6700417 67280421310721 59649589127497217 5704689200685129054721]",
		521: fmt.Sprint([]*big.Int{mersenne(521)}),
	} {
		if got := factors(mersenne(n)); got != want {
			t.Errorf("2^%d - 1: got %s; want %s", n, got, want)
		}
	}
}

func TestWhatIsMissingIsNamed(t *testing.T) {
	hard := new(big.Int).Mul(mersenne(2203), mersenne(2281))
	if got := factors(hard); !strings.Contains(got, "no factor of "+hard.String()) {
		t.Errorf("got %.80s", got)
	}
	if got := factors(hard, mersenne(2203)); got != fmt.Sprint([]*big.Int{mersenne(2203), mersenne(2281)}) {
		t.Errorf("with a hint, got %.80s", got)
	}
	wagstaff := new(big.Int).Quo(new(big.Int).Add(mersenne(1709), big.NewInt(2)), big.NewInt(3)) // a prime of 514 digits
	if got := factors(wagstaff); !strings.Contains(got, "too long for a proof") {
		t.Errorf("got %.80s", got)
	}
	if got := factors(wagstaff, wagstaff); got != fmt.Sprint([]*big.Int{wagstaff}) {
		t.Errorf("on the caller's word, got %.80s", got)
	}
}

func TestJacobiSumsDecide(t *testing.T) {
	for bits, count := range map[uint]int{40: 3000, 90: 1500, 170: 500, 260: 300} {
		for n := mersenne(bits); count > 0; count-- {
			if got := byJacobiSums(n, func() {}); (got == prime) != n.ProbablyPrime(2) || got == probable {
				t.Errorf("%v: got %d", n, got)
			}
			n.Add(n, big.NewInt(2))
		}
	}
	// These pass the Miller-Rabin test to each of the first 9, 12 and 13 primes.
	for _, digits := range []string{"3825123056546413051", "318665857834031151167461", "3317044064679887385961981"} {
		if n, _ := new(big.Int).SetString(digits, 10); byJacobiSums(n, func() {}) != composite {
			t.Errorf("%v is not found to be composite", n)
		}
	}
}
