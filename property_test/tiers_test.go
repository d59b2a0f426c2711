package property_test

import (
	"fmt"
	"testing"

	"pgregory.net/rapid"

	"github.com/popov/popov/det/spectral"
	"github.com/popov/popov/internal/check/families"
	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/kernel/tuning"
	"github.com/popov/popov/internal/route"
	"github.com/popov/popov/internal/run/parallel"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/normalform"
	"github.com/popov/popov/polymatrix"
)

// notUnique prints some results that have other right answers, as the setup computes them.
func notUnique(setup simd.Setup, a *polyMatrix, shift []int, square *matrix.Dense[uint64]) string {
	f, same := route.Tuned(a.Field(), setup), func(x uint64) (uint64, error) { return x, nil }
	a, square = must(polymatrix.Convert(a, f, same)), must(matrix.FromFunc(f, square.Rows(), square.Cols(), square.At))
	var transform *polyMatrix
	form := must(normalform.WeakPopov(ctx, a, nil, normalform.WithTransform(&transform)))
	_, similarity, err := spectral.Frobenius(ctx, square)
	return fmt.Sprint(must(polymatrix.ApproximantBasis(ctx, a, []int{50}, shift)), must(polymatrix.KernelBasis(ctx, a, shift)), form, transform, must(similarity, err))
}

func TestNoResultDependsOnTheMachine(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := rapid.SampledFrom([]uint64{2, 251, 131071, 998244353, 1<<61 - 1}).Draw(t, "p")
		c := shaped{t, families.Prime(p), rapid.IntRange(1, 6).Draw(t, "degree")}
		a, shift, square := c.matrix(12, 6), c.shift(12), families.Prime(p).Square(rapid.SampledFrom(families.Names).Draw(t, "family"), 40)
		want := notUnique(simd.Portable.Setup(), a, shift, square)
		for _, tier := range simd.Tiers() {
			c.require(notUnique(tier.Setup(), a, shift, square) == want, "the tier changes a result")
		}
		eager := tuning.Minimal.Crossovers
		eager.Threads, eager.VandermondePercent = 1, 0
		parallel.Rehearse(5, func() {
			c.require(notUnique(simd.Setup{Tier: simd.Active(), Limits: tuning.Default.With(eager)}, a, shift, square) == want, "the crossovers or the threads change a result")
		})
	})
}
