//go:build linux

package memory

import (
	"io/fs"
	"os"
	"path"
	"strconv"
	"strings"
)

func askSystem(heap) supply { return system{os.DirFS("/")}.supply() }

// A system is the root of the file system.
type system struct{ fs.FS }

func (s system) supply() supply {
	left := supply{s.groupsLeave(), unlimited, unlimited}
	machine, limits, status := s.read("proc/meminfo"), s.read("proc/self/limits"), s.read("proc/self/status")
	if free, ok := machine.number("MemAvailable:"); ok {
		swap, _ := machine.number("SwapFree:")
		left.physical = min(left.physical, (free+swap)*kiB)
	}
	for limitName, usedName := range map[string]string{"Max address space": "VmSize:", "Max data size": "VmData:"} {
		if limit, ok := limits.number(limitName); ok {
			used, _ := status.number(usedName)
			left.addresses = min(left.addresses, limit-used*kiB)
		}
	}
	if resident, ok := status.number("RssAnon:"); ok {
		swapped, _ := status.number("VmSwap:")
		left.resident = (resident + swapped) * kiB
	}
	return left
}

// A groupLayout names the files of one version of the interface to control groups.
type groupLayout struct {
	mark, root string // the mark comes before the group's path in /proc/self/cgroup
	limits     []string
	used       string
	// These are lines of memory.stat. Shared memory is counted among the cached files, but cannot be given back as they can.
	cached, shared string
}

var groupLayouts = []groupLayout{
	// Past memory.high, a group is slowed almost to a stop.
	{"::", "sys/fs/cgroup", []string{"memory.max", "memory.high"}, "memory.current", "file ", "shmem "},
	{":memory:", "sys/fs/cgroup/memory", []string{"memory.limit_in_bytes"}, "memory.usage_in_bytes", "total_cache ", "total_shmem "},
}

// groupsLeave is the least that the process's control group, or one above it, has left.
func (s system) groupsLeave() int64 {
	left := int64(unlimited)
	for line := range strings.Lines(string(s.read("proc/self/cgroup"))) {
		for _, layout := range groupLayouts {
			_, group, found := strings.Cut(strings.TrimSpace(line), layout.mark)
			for dir := path.Join(layout.root, group); found && strings.HasPrefix(dir, layout.root); dir = path.Dir(dir) {
				left = min(left, s.groupLeaves(dir, layout))
			}
		}
	}
	return left
}

func (s system) groupLeaves(dir string, layout groupLayout) int64 {
	least := int64(unlimited)
	for _, file := range layout.limits {
		if limit, ok := s.read(path.Join(dir, file)).number(""); ok {
			least = min(least, limit)
		}
	}
	if least == unlimited {
		return unlimited
	}
	stat := s.read(path.Join(dir, "memory.stat"))
	used, _ := s.read(path.Join(dir, layout.used)).number("")
	cached, _ := stat.number(layout.cached)
	shared, _ := stat.number(layout.shared)
	return least - max(0, used-max(0, cached-shared))
}

// A report is the text of a file, which is empty if there is none.
type report string

func (s system) read(file string) report {
	text, _ := fs.ReadFile(s, file)
	return report(text)
}

// number reads the one that follows the name at the start of a line. It fails for "max" and "unlimited".
func (text report) number(name string) (int64, bool) {
	for line := range strings.Lines(string(text)) {
		if rest, ok := strings.CutPrefix(line, name); ok {
			word, _, _ := strings.Cut(strings.TrimSpace(rest), " ")
			n, err := strconv.ParseInt(word, 10, 64)
			return n, err == nil
		}
	}
	return 0, false
}
