package rational_test

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/check/seeded"
	"github.com/popov/popov/internal/check/unit"
)

func TestMain(m *testing.M) { seeded.Main(m) }

func TestStore(t *testing.T) {
	unit.CheckStore(t, field.Rationals{}, func(r *rand.Rand) *big.Rat {
		numerator := new(big.Int).Lsh(big.NewInt(r.Int64N(9)-4), []uint{0, 0, 60, 200}[r.IntN(4)])
		return new(big.Rat).SetFrac(numerator, big.NewInt(max(1, r.Int64N(12)-5)))
	})
}
