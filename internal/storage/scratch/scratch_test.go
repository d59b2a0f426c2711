package scratch

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// Large buffers are cut from larger ones, and each piece must stay its holder's own.
func TestBuffersInUseNeverOverlap(t *testing.T) {
	r, held := rand.New(rand.NewPCG(1, 1)), make([][]uint32, 8)
	for round := range uint32(400) {
		k := r.IntN(len(held))
		if v := held[k]; v != nil {
			if slices.Min(v) != slices.Max(v) {
				t.Fatalf("round %d: a buffer of %d was overwritten", round, len(v))
			}
			Put(v)
		}
		held[k] = Get[uint32](1 + r.IntN(1<<(19+r.IntN(4))))
		for i := range held[k] {
			held[k][i] = round
		}
	}
}
