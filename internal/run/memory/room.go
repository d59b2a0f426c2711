package memory

import (
	"math"
	"math/bits"
	"runtime/metrics"
)

// unlimited leaves room for sums.
const unlimited = math.MaxInt64 / 4

// A heap is the Go runtime's account, in bytes.
type heap struct {
	held      int64 // by objects, stacks and the runtime's own tables, garbage included
	idle      int64 // free, and still resident
	released  int64 // free, and given back to the system, but for its addresses
	allocated int64 // since the process began
}

func readHeap() heap {
	samples := []metrics.Sample{
		{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/free:bytes"},
		{Name: "/memory/classes/heap/released:bytes"}, {Name: "/gc/heap/allocs:bytes"},
	}
	metrics.Read(samples)
	value := func(k int) int64 { return int64(samples[k].Value.Uint64()) }
	return heap{value(0) - value(1) - value(2), value(1), value(2), value(3)}
}

// A supply is the system's account, in bytes.
type supply struct {
	physical  int64 // that the machine and the control groups leave
	addresses int64 // that the limits of ulimit leave
	resident  int64 // of the process's own memory, in the machine or in swap; or unlimited if that is not known
}

// A room is both accounts at one time.
type room struct {
	heap
	supply
}

// measure takes a ceiling on the heap, if that is not 0, for the physical memory.
func measure(ceiling int64) room {
	h := readHeap()
	r := room{h, askSystem(h)}
	if ceiling > 0 {
		r.physical, r.resident = ceiling-r.held-r.idle, unlimited
	}
	if bits.UintSize == 32 {
		const heapAddresses = 3 << 30 * 7 / 8 // most systems give a process 3 GiB, of which its code and libraries take some
		r.addresses = min(r.addresses, heapAddresses-r.held-r.idle-r.released)
	}
	return r
}

// fresh is the addresses that the heap can still take. It takes them by arenas, and the runtime's tables need some too.
func (r room) fresh() int64 {
	const arena, tables = 64 * miB, 12 * miB
	return max(0, r.addresses-tables-r.held/64) / arena * arena
}

// free is what a request of this size can draw on.
func (r room) free(request int64) int64 {
	physical, addresses := r.physical+r.idle, r.fresh()+r.idle+r.released
	if request > 0 { // the system does not count pages that were allocated but not yet written
		physical -= max(0, r.held+r.idle-r.resident)
	}
	// A request needs its addresses in one run. Among the heap's holes, only one far smaller than their sum is likely to find that.
	const scattering = 16
	if request > r.fresh() && request > max(miB, (r.idle+r.released)/scattering) {
		addresses = r.fresh()
	}
	return min(physical, addresses)
}

// total is all that the heap could come to.
func (r room) total() int64 { return r.held + max(0, r.free(0)) }

// reserve is kept for what is allocated between two polls.
func (r room) reserve() int64 { return min(r.total()/16, mostAllowance) }

// spare is what would be left after a request, beyond the reserve.
func (r room) spare(request int64) int64 { return r.free(request) - request - r.reserve() }

// isTight reports whether a request could take the heap into the last third of its addresses.
func (r room) isTight(request int64) bool { return r.fresh()-request < r.total()/3 }
