package property_test

import (
	"testing"

	"github.com/popov/popov/det"
	"github.com/popov/popov/internal/check/families"
	"github.com/popov/popov/polymatrix"
	"github.com/popov/popov/ring"
)

// The left half of this matrix has one kernel row whose degree is far above the average, which random ones rarely have.
func TestDeterminantOfBidiagonalFactors(t *testing.T) {
	const n = 16
	maker := families.Prime(998244353)
	diagonal := maker.Uniform(1, n, 1)
	f := diagonal.Field()
	bidiagonal := func() *polymatrix.Matrix[uint64] {
		return must(polymatrix.Identity(f, n)).Map(func(i, j int, p ring.Poly[uint64]) ring.Poly[uint64] {
			if i == j+1 {
				return maker.Uniform(1, 1, 3).At(0, 0)
			}
			return p
		})
	}
	a := bidiagonal().Mul(must(polymatrix.Diagonal(f, diagonal.Row(0)...))).Mul(bidiagonal().Transpose())
	if got, want := must(det.Determinant(ctx, a)), ring.Product(f, diagonal.Row(0)...); !got.Equal(want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
