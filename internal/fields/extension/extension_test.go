package extension_test

import (
	"math/rand/v2"
	"testing"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/check/seeded"
	"github.com/popov/popov/internal/check/unit"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/ring"
)

func TestMain(m *testing.M) { seeded.Main(m) }

// The three have a formula by points, one by Karatsuba's forms, and none.
func TestStore(t *testing.T) {
	for p, k := range map[uint64]int{101: 3, 3: 5, 2: 20} {
		base := job.Must(field.NewPrime(p))
		unit.CheckStore(t, job.Must(ring.NewFiniteField(p, k)), func(r *rand.Rand) ring.Poly[uint64] {
			coeffs := make([]uint64, k)
			for i := range coeffs {
				coeffs[i] = r.Uint64N(p)
			}
			return job.Must(ring.NewPoly(base, coeffs...))
		})
	}
}
