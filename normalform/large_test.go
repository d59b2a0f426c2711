package normalform_test

import (
	"context"
	"testing"

	"github.com/popov/popov/internal/check/families"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/normalform"
	"github.com/popov/popov/polymatrix"
)

var ctx = context.Background()

func must[T any](value T, err error) T { return families.Must(value, err) }

func TestLargeFormsIgnoreAUnimodularFactor(t *testing.T) {
	const n = 14
	for _, p := range []uint64{2, 998244353} {
		m := families.Prime(p)
		for _, a := range []*polymatrix.Matrix[uint64]{m.Uniform(n, n, 12), m.Uniform(n, n-3, 3).Mul(m.Uniform(n-3, n, 3))} {
			twin := m.Unimodular(n, 8).Mul(a)
			for _, slope := range []int{0, 5, -40, 1e7} {
				shift := ints.Map(n, func(j int) int { return slope * j })
				var u *polymatrix.Matrix[uint64]
				form := must(normalform.Popov(ctx, twin, shift, normalform.WithTransform(&u)))
				if !form.IsPopov(shift) || !form.Equal(must(normalform.Popov(ctx, a, shift))) || !u.Mul(twin).Equal(form) {
					t.Errorf("over %s, the form for slope %d is wrong", m.Field, slope)
				}
			}
			if smith := must(normalform.Smith(ctx, a)); !smith.IsSmith() || !smith.Equal(must(normalform.Smith(ctx, twin.Transpose()))) {
				t.Errorf("over %s, the Smith form is wrong", m.Field)
			}
		}
	}
}
