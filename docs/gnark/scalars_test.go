package gnark_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/consensys/gnark-crypto/ecc/bls12-381/fr"

	"github.com/popov/popov/det"
	"github.com/popov/popov/docs/gnark"
	"github.com/popov/popov/field"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/property_test/suite"
)

func TestProperties(t *testing.T) {
	sample := func(r *rand.Rand) (x fr.Element) { return *x.Exp(fr.NewElement(r.Uint64()), big.NewInt(7)) }
	suite.Run(t, gnark.Scalars{}, sample)
}

func charPoly[E any](t *testing.T, f field.Field[E], text string) string {
	a, err := matrix.Read(f, strings.NewReader(text))
	if err != nil {
		t.Fatal(err)
	}
	chi, err := det.CharPoly(t.Context(), a)
	if err != nil {
		t.Fatal(err)
	}
	return chi.String()
}

func TestCharPolyMatchesBigIntegers(t *testing.T) {
	const n = 30
	var cauchy strings.Builder
	for at := range n * n {
		fmt.Fprintf(&cauchy, "1/%d%c", at/n+2*(at%n)+1, " \n"[(at%n+1)/n])
	}
	plain, err := field.NewBigPrime(fr.Modulus())
	if err != nil {
		t.Fatal(err)
	}
	if got, want := charPoly(t, gnark.Scalars{}, cauchy.String()), charPoly(t, plain, cauchy.String()); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func benchmarkCharPoly[E any](f field.Field[E]) func(*testing.B) {
	return func(b *testing.B) {
		const n = 400
		r := rand.New(rand.NewPCG(1, 1))
		a, err := matrix.FromFunc(f, n, n, func(int, int) E {
			x := field.FromInt(f, r.Int64())
			return f.Mul(f.Mul(f.Mul(x, x), f.Mul(x, x)), x)
		})
		for err == nil && b.Loop() {
			_, err = det.CharPoly(b.Context(), a)
		}
		if err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkCharPoly(b *testing.B) {
	plain, err := field.NewBigPrime(fr.Modulus())
	if err != nil {
		b.Fatal(err)
	}
	b.Run("Scalars", benchmarkCharPoly(gnark.Scalars{}))
	b.Run("NewBigPrime", benchmarkCharPoly(plain))
}
