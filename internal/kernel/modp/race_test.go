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
	if first := floatPercent(); first < 0 || floatPercent() != first {
		t.Errorf("doubles take %d%% of the time, and then %d%%", first, floatPercent())
	}
}
