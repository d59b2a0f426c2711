package scratch

import (
	"os"
	"runtime/debug"
	"strings"
	"sync"
	"syscall"
)

var mayUseHugePages = sync.OnceValue(func() bool {
	settings := os.Getenv("GODEBUG")
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, s := range info.Settings {
			if s.Key == "DefaultGODEBUG" {
				settings = s.Value + "," + settings
			}
		}
	}
	return !disablesHugePages(settings)
})

// disablesHugePages reads settings as the runtime does, where the last one counts.
func disablesHugePages(settings string) (disables bool) {
	for setting := range strings.SplitSeq(settings, ",") {
		if value, ok := strings.CutPrefix(setting, "disablethp="); ok {
			disables = value != "0"
		}
	}
	return disables
}

func preferHugePages(memory []byte) {
	if mayUseHugePages() {
		_ = syscall.Madvise(memory, syscall.MADV_HUGEPAGE) // only advice
	}
}
