package store_test

import (
	"math/rand/v2"
	"testing"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/check/seeded"
	"github.com/popov/popov/internal/check/unit"
	"github.com/popov/popov/internal/run/job"
)

func TestMain(m *testing.M) { seeded.Main(m) }

// hidden is a field that gets the store of any other.
type hidden struct{ field.Field[uint64] }

func TestStores(t *testing.T) {
	for _, p := range []uint64{2, 251, 4093, 1<<61 - 1} {
		f, sample := job.Must(field.NewPrime(p)), func(r *rand.Rand) uint64 { return r.Uint64N(p) }
		unit.CheckStore(t, f, sample)
		unit.CheckStore(t, hidden{f}, sample)
	}
	for _, k := range []int{8, 16, 64} {
		unit.CheckStore(t, job.Must(field.NewBinary[uint64](k, 0)), func(r *rand.Rand) uint64 { return r.Uint64() >> (64 - k) })
	}
}
