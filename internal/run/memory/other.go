//go:build !linux

package memory

import "github.com/pbnjay/memory"

// unused takes all of the machine's memory for free, since these systems compress and page out what others hold.
func unused() (physical, addresses int64) {
	if total := memory.TotalMemory(); total > 0 {
		return int64(total), unlimited
	}
	return unlimited, unlimited
}
