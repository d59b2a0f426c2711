package lattice

import "testing"

func TestDotTakesEveryTerm(t *testing.T) {
	a := []float64{1, 2, 3, 4, 5}
	for n := range len(a) + 1 {
		if got, want := dot(a[:n], a), float64(n*(n+1)*(2*n+1)/6); got != want {
			t.Errorf("the first %d squares add up to %v, and should to %v", n, got, want)
		}
	}
}
