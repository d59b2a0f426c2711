package simd

import (
	"slices"
	"testing"
)

func TestRealsAgreeOnEveryTier(t *testing.T) {
	for _, tier := range Tiers() {
		for n := range 3*RealLanes + 1 {
			a, b := make([]float64, n), make([]float64, n+1)
			for i := range a {
				a[i], b[i] = float64(i+1), float64(3*(i+1))
			}
			if got, want := DotReals(tier, a, b), float64(n*(n+1)*(2*n+1)/2); got != want {
				t.Errorf("%s: %d products add up to %v, and should to %v", tier, n, got, want)
			}
			if SubtractReals(tier, b, 2, a); !slices.Equal(b, append(a, 0)) {
				t.Errorf("%s: the difference is %v", tier, b)
			}
		}
	}
}
