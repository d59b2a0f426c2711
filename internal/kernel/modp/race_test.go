package modp

import (
	"testing"

	"github.com/popov/popov/internal/kernel/simd"
)

// Which tile wins is the processor's affair. TestTilesMatchTheirTwin forces each.
func TestTheRaceIsRunOnce(t *testing.T) {
	if simd.Active() != simd.AVX512 {
		t.Skip("it needs AVX-512")
	}
	if first := raceTiles(); min(first.floats, first.paired) < 0 || raceTiles() != first {
		t.Errorf("the tiles take %+v percent of the time, and then %+v", first, raceTiles())
	}
}
