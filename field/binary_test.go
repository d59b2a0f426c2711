package field_test

import (
	"math/rand/v2"
	"testing"

	"github.com/popov/popov/field"
	"github.com/popov/popov/field/fieldtest"
)

func TestEveryDefaultModulusMakesAField(t *testing.T) {
	for k := 1; k <= 64; k++ {
		f, err := field.NewBinary[uint64](k, 0)
		if err == nil {
			err = fieldtest.Check(f, func(r *rand.Rand) uint64 { return r.Uint64() >> (64 - k) })
		}
		if err != nil {
			t.Errorf("k = %d: %v", k, err)
		}
	}
}

func TestModuliInUse(t *testing.T) {
	for _, c := range []struct {
		k       int
		modulus uint64
		name    string
	}{
		{8, 0x11D, "GF(2^8)"}, {8, 0x11B, "GF(2^8) with modulus 0x11b"}, {8, 0x1B, "GF(2^8) with modulus 0x11b"},
		{16, 0x1002D, "GF(2^16)"}, {16, 0x1100B, "GF(2^16) with modulus 0x1100b"}, {64, 0x1B, "GF(2^64) with modulus 0x1000000000000001b"},
	} {
		f, err := field.NewBinary[uint64](c.k, c.modulus)
		if err != nil || f.String() != c.name || f.Mul(2, 1<<(c.k-1)) != c.modulus&^(1<<c.k) {
			t.Errorf("%#x gave %v, %v", c.modulus, f, err)
		}
	}
}
