package lecerf_test

import (
	"slices"
	"testing"

	"github.com/popov/popov/internal/algorithm/factor"
	"github.com/popov/popov/internal/check/oracle"
	"github.com/popov/popov/internal/check/seeded"
	"github.com/popov/popov/internal/check/unit"
	"github.com/popov/popov/internal/fields/fraction"
	"github.com/popov/popov/internal/route"
	"github.com/popov/popov/internal/storage/view"
)

func TestMain(m *testing.M) { seeded.Main(m) }

// x^k + t·g(x) + t is irreducible by Eisenstein's criterion, if x divides g, which has a lower degree.
func TestEisensteinFactors(t *testing.T) {
	unit.Check(t, func(c *unit.Case) {
		f := route.NewFractions(c.W, "t")
		var planted []view.Vec
		for degree := 1; degree <= 3; degree++ {
			coeffs := oracle.Build(1, degree+1, func(_, i int) []uint64 {
				switch i {
				case degree:
					return c.One()
				case 0:
					return []uint64{0, 1}
				}
				return c.Mul([]uint64{0, 1}, c.Poly(3))
			})
			planted = append(planted, fraction.Polynomials(c.Polys(coeffs)).Row(0))
		}
		factors := route.Factor(f, f.MulAll(planted))
		c.Require(slices.EqualFunc(factors, planted, func(got factor.Power, want view.Vec) bool { return f.Equal(got.Base, want) }), "there are %d factors, or others", len(factors))
	})
}
