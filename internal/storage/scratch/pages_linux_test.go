package scratch

import "testing"

func TestHugePagesFollowGODEBUG(t *testing.T) {
	for settings, want := range map[string]bool{"": false, "disablethp=1": true, "gctrace=1,disablethp=1": true, "disablethp=1,disablethp=0": false} {
		if got := disablesHugePages(settings); got != want {
			t.Errorf("%q gave %v", settings, got)
		}
	}
}
