//go:build linux

package memory

import (
	"io/fs"
	"os"
	"path"
	"strconv"
	"strings"
)

// unused returns what the machine and the control groups leave, and what the limits of ulimit leave.
func unused() (physical, addresses int64) { return system{os.DirFS("/")}.unused() }

// A system is the root of the file system.
type system struct{ fs.FS }

func (s system) unused() (physical, addresses int64) {
	const kB = 1024
	physical, addresses = s.groupsLeave(), unlimited
	if free, ok := s.number("proc/meminfo", "MemAvailable:"); ok {
		swap, _ := s.number("proc/meminfo", "SwapFree:")
		physical = min(physical, (free+swap)*kB)
	}
	for limitName, usedName := range map[string]string{"Max address space": "VmSize:", "Max data size": "VmData:"} {
		if limit, ok := s.number("proc/self/limits", limitName); ok {
			used, _ := s.number("proc/self/status", usedName)
			addresses = min(addresses, limit-used*kB)
		}
	}
	return physical, addresses
}

// groupsLeave is the least that the process's control group, or one above it, has left. Cached files would be given back.
func (s system) groupsLeave() int64 {
	left := int64(unlimited)
	groups, _ := fs.ReadFile(s, "proc/self/cgroup")
	for line := range strings.Lines(string(groups)) {
		root, limitFile, usedFile, cached := "sys/fs/cgroup", "memory.max", "memory.current", "file "
		_, group, found := strings.Cut(strings.TrimSpace(line), "::")
		if !found { // the first version of the interface
			root, limitFile, usedFile, cached = "sys/fs/cgroup/memory", "memory.limit_in_bytes", "memory.usage_in_bytes", "total_cache "
			_, group, found = strings.Cut(strings.TrimSpace(line), ":memory:")
		}
		for dir := path.Join(root, group); found && strings.HasPrefix(dir, root); dir = path.Dir(dir) {
			if limit, ok := s.number(path.Join(dir, limitFile), ""); ok {
				used, _ := s.number(path.Join(dir, usedFile), "")
				reclaimable, _ := s.number(path.Join(dir, "memory.stat"), cached)
				left = min(left, limit-max(0, used-reclaimable))
			}
		}
	}
	return left
}

// number reads the one that follows the name at the start of a line. It fails for "max" and "unlimited".
func (s system) number(file, name string) (int64, bool) {
	text, _ := fs.ReadFile(s, file)
	for line := range strings.Lines(string(text)) {
		if rest, ok := strings.CutPrefix(line, name); ok {
			word, _, _ := strings.Cut(strings.TrimSpace(rest), " ")
			n, err := strconv.ParseInt(word, 10, 64)
			return n, err == nil
		}
	}
	return 0, false
}
