package modular

import (
	"math/rand/v2"
	"testing"

	"github.com/popov/popov/internal/algorithm/euclid"
	"github.com/popov/popov/internal/arith/notation"
	"github.com/popov/popov/internal/fields/rational"
	"github.com/popov/popov/internal/storage/view"
)

// The coefficients run from those that one prime lifts to those that it does not.
func TestShortCofactorsMatchEuclid(t *testing.T) {
	r, source := newRationals(), rand.New(rand.NewPCG(1, 0))
	for bits := range 200 {
		draw := func() view.Vec {
			numbers := make([]rational.Number, 2+source.IntN(4))
			for i := range numbers {
				numbers[i] = rational.Ratio(rational.FromInt(source.Int64N(2<<(bits%40))-1<<(bits%40)|1), 1+source.Int64N(2))
			}
			return view.Of(numbers)
		}
		f, common := r.f, []view.Vec{draw(), r.f.One()}[bits%3/2]
		a, b := f.MulPolys(common, draw()), f.MulPolys(common, draw())
		if g, x, y := r.Cofactors(a, b); !f.Equal(g, euclid.GCD(f, a, b)) || !f.Equal(f.MulPolys(g, x), a) || !f.Equal(f.MulPolys(g, y), b) {
			t.Fatalf("the gcd of %s and %s is not %s", notation.Brief(f, a), notation.Brief(f, b), notation.Brief(f, g))
		}
	}
}
