package bigprime_test

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/check/seeded"
	"github.com/popov/popov/internal/check/unit"
	"github.com/popov/popov/internal/kernel/bigint"
	"github.com/popov/popov/internal/run/job"
)

func TestMain(m *testing.M) { seeded.Main(m) }

func TestStore(t *testing.T) {
	for _, bits := range []uint{89, 127, 521} {
		p := new(big.Int).Lsh(bigint.One, bits)
		p.Sub(p, bigint.One)
		unit.CheckStore(t, job.Must(field.NewBigPrime(p)), func(r *rand.Rand) *big.Int {
			return new(big.Int).Exp(new(big.Int).SetUint64(r.Uint64()), big.NewInt(11), p)
		})
	}
}
