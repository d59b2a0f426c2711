package matrix_test

import (
	"context"
	"errors"
	"strings"
	"testing"

	"github.com/popov/popov/internal/check/families"
	"github.com/popov/popov/matrix"
)

// These have several blocks of pivots, which small fields and permutations must look for.
func TestLargeInverses(t *testing.T) {
	const n = 300
	for _, p := range []uint64{2, 3, 131071, 1<<61 - 1} {
		m := families.Prime(p)
		identity := must(matrix.Identity(m.Field, n))
		lower := m.Random(n, n).Map(func(i, j int, x uint64) uint64 {
			if j >= i {
				return identity.At(i, j)
			}
			return x
		})
		permutation := m.Square("permutation", n)
		for _, a := range []*matrix.Dense[uint64]{permutation, lower.Mul(permutation).Mul(lower.Transpose())} {
			if !must(matrix.Inverse(context.Background(), a)).Mul(a).Equal(identity) {
				t.Errorf("an inverse over %s is wrong", m.Field)
			}
			singular := a.Map(func(i, j int, _ uint64) uint64 { return a.At(i%(n-1), j) })
			if _, err := matrix.Inverse(context.Background(), singular); !errors.Is(err, matrix.ErrSingular) || !strings.Contains(err.Error(), "299") {
				t.Errorf("with a row twice, over %s: %v", m.Field, err)
			}
		}
	}
}
