package spectral_test

import (
	"errors"
	"math/big"
	"strings"
	"testing"

	"github.com/popov/popov/det/spectral"
	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/check/families"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/ring"
)

// The small eigenvalues of Frank's matrix are lost in floating point. They are the inverses of the large ones.
func TestFranksMatrix(t *testing.T) {
	const n = 24
	a := families.Must(matrix.FromFunc(field.Rationals{}, n, n, func(i, j int) *big.Rat { return big.NewRat(int64(min(1, max(0, j-i+2))*(n-max(i, j))), 1) }))
	values := families.Must(spectral.ComplexEigenvalues(t.Context(), a, 30))
	for k, value := range values {
		if product := new(big.Rat).Mul(value.Re, values[n-1-k].Re); value.Im.Sign() != 0 || product.FloatString(28) != "1."+strings.Repeat("0", 28) {
			t.Errorf("eigenvalue %d times its partner is %s", k, product.FloatString(30))
		}
	}
}

// Each vector is checked by its residual, in exact arithmetic. The matrices have repeated and defective eigenvalues too.
func TestComplexEigenvectors(t *testing.T) {
	m := families.Integers()
	for _, a := range []*matrix.Dense[*big.Rat]{m.Random(7, 7), m.Square("repeated", 40), m.Square("nilpotent", 6), families.Must(m.Grid(5).Dense())} {
		total := 0
		for _, value := range families.Must(spectral.ComplexEigenspaces(t.Context(), a, 60)) {
			if total += value.Multiplicity; len(value.Vectors) != len(value.Blocks) {
				t.Errorf("there are %d vectors for the blocks %v", len(value.Vectors), value.Blocks)
			}
			for _, v := range value.Vectors {
				re := families.Must(matrix.FromFunc(m.Field, 1, len(v), func(_, j int) *big.Rat { return v[j].Re }))
				im := families.Must(matrix.FromFunc(m.Field, 1, len(v), func(_, j int) *big.Rat { return v[j].Im }))
				residual := re.Mul(a).Sub(re.Scale(value.Re)).Add(im.Scale(value.Im)).Augment(im.Mul(a).Sub(im.Scale(value.Re)).Sub(re.Scale(value.Im)))
				if square := residual.Mul(residual.Transpose()).At(0, 0); square.FloatString(70) != "0."+strings.Repeat("0", 70) {
					t.Errorf("a residual has the square %s", square.FloatString(70))
				}
			}
		}
		if total != a.Rows() {
			t.Errorf("there are %d eigenvalues for %d rows", total, a.Rows())
		}
	}
}

func TestOrdersOverTheRationals(t *testing.T) {
	for minimal, want := range map[string]string{"x^210 - 1": "210", "(x^2 + 1)*(x^2 + x + 1)": "12", "(x - 1)^2": "", "x^2 - x - 1": "", "x^2 - 6/5*x + 1": "", "x^4 - x^3 - x^2 - x + 1": ""} {
		order, err := spectral.Order(t.Context(), families.Must(matrix.Companion(families.Must(ring.Parse(field.Rationals{}, minimal)))))
		if want == "" && !errors.Is(err, spectral.ErrInfiniteOrder) || want != "" && order.String() != want {
			t.Errorf("%s gives the order %v, and %v", minimal, order, err)
		}
	}
}

func TestLongLogarithms(t *testing.T) {
	const p = 1<<61 - 1 // whose p - 1 is smooth, and whose p + 1 is a power of 2
	f, k := families.Must(field.NewPrime(p)), new(big.Int).Lsh(big.NewInt(12345), 90)
	a := families.Must(matrix.Companion(families.Must(ring.Parse(f, "(x^2 + x + 3)*(x - 37)^2*x^3"))))
	if got, err := spectral.Log(t.Context(), a, families.Must(spectral.Power(t.Context(), a, k))); err != nil || got.Cmp(k) != 0 {
		t.Errorf("the logarithm is %v, with the error %v", got, err)
	}
	safe := families.Must(field.NewPrime(1<<62 - 10565)) // twice a prime, plus 1
	scalar := func(x uint64) *matrix.Dense[uint64] { return families.Must(matrix.Diagonal(safe, x)) }
	if _, err := spectral.Log(t.Context(), scalar(4), scalar(9)); !errors.Is(err, spectral.ErrOutOfReach) {
		t.Errorf("a group of long prime order gives %v", err)
	}
}
