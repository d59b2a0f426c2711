//go:build linux

package memory

import (
	"testing"
	"testing/fstest"
)

func TestTheTightestLimitCounts(t *testing.T) {
	const meminfo = "MemTotal: 9000 kB\nMemAvailable:    3000 kB\nSwapFree: 1000 kB\n"
	for name, c := range map[string]struct {
		files               map[string]string
		physical, addresses int64
	}{
		"nothing known": {nil, unlimited, unlimited},
		"the machine":   {map[string]string{"proc/meminfo": meminfo, "proc/self/limits": "Max address space  unlimited  unlimited  bytes\n"}, 4000 << 10, unlimited},
		"ulimit":        {map[string]string{"proc/self/limits": "Max address space  5000  9000  bytes\n", "proc/self/status": "VmSize:\t 2 kB\n"}, unlimited, 5000 - 2048},
		"a group above": {map[string]string{
			"proc/meminfo": meminfo, "proc/self/cgroup": "0::/jobs/one\n", "sys/fs/cgroup/jobs/one/memory.max": "max\n",
			"sys/fs/cgroup/jobs/memory.max": "900\n", "sys/fs/cgroup/jobs/memory.current": "500\n", "sys/fs/cgroup/jobs/memory.stat": "anon 300\nfile 200\n",
		}, 600, unlimited},
		"shared memory": {map[string]string{
			"proc/self/cgroup": "0::/\n", "sys/fs/cgroup/memory.max": "900\n", "sys/fs/cgroup/memory.current": "500\n", "sys/fs/cgroup/memory.stat": "file 200\nshmem 150\n",
		}, 450, unlimited},
		"a soft limit": {map[string]string{
			"proc/self/cgroup": "0::/\n", "sys/fs/cgroup/memory.max": "900\n", "sys/fs/cgroup/memory.high": "700\n", "sys/fs/cgroup/memory.current": "500\n",
		}, 200, unlimited},
		"shared memory, in the first version": {map[string]string{
			"proc/self/cgroup": "4:memory:/\n", "sys/fs/cgroup/memory/memory.limit_in_bytes": "900\n", "sys/fs/cgroup/memory/memory.usage_in_bytes": "500\n",
			"sys/fs/cgroup/memory/memory.stat": "total_cache 200\ntotal_shmem 150\n",
		}, 450, unlimited},
		"a group of the first version": {map[string]string{
			"proc/self/cgroup": "5:cpu:/\n4:memory:/\n", "sys/fs/cgroup/memory/memory.limit_in_bytes": "900\n", "sys/fs/cgroup/memory/memory.usage_in_bytes": "100\n",
		}, 800, unlimited},
	} {
		root := fstest.MapFS{}
		for file, text := range c.files {
			root[file] = &fstest.MapFile{Data: []byte(text)}
		}
		if got := (system{root}).supply(); got.physical != c.physical || got.addresses != c.addresses {
			t.Errorf("%s: got %d and %d; want %d and %d", name, got.physical, got.addresses, c.physical, c.addresses)
		}
	}
}
