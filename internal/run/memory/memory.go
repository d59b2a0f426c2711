// Package memory says how much more memory the process can have. Go cannot recover from running out, so it is asked first.
package memory

import (
	"math"
	"runtime/metrics"
)

// Available estimates the bytes that could be allocated now, counting those that the Go runtime holds idle.
func Available() int64 {
	idle := []metrics.Sample{{Name: "/memory/classes/heap/free:bytes"}, {Name: "/memory/classes/heap/released:bytes"}}
	metrics.Read(idle)
	free, released := int64(idle[0].Value.Uint64()), int64(idle[1].Value.Uint64())
	physical, addresses := unused()
	return max(0, min(physical+free, addresses+free+released, math.MaxInt))
}

// unlimited leaves room for sums.
const unlimited = math.MaxInt64 / 2
