//go:build !linux

package memory

import "github.com/pbnjay/memory"

// askSystem takes for free all of the machine's memory that the heap does not have, since these systems compress and page out what others hold.
func askSystem(h heap) supply {
	if total := memory.TotalMemory(); total > 0 {
		return supply{int64(total) - h.held - h.idle, unlimited, unlimited}
	}
	return supply{unlimited, unlimited, unlimited}
}
