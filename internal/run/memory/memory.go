// Package memory makes running out of memory an error. Go cannot recover from it, so the room is measured beforehand.
//
// Large allocations go through Make, which counts each before it is made. Small ones are counted in
// arrears, by Poll. The system is asked again only when they have used up a share of the room that it last reported.
package memory

import (
	"errors"
	"fmt"
	"math"
	"runtime"
	"sync"
	"sync/atomic"
	"time"
	"unsafe"

	"github.com/popov/popov/internal/run/job"
)

// ErrLimit is the cause of an error for want of memory, and of one for any other limit on the size of a job.
var ErrLimit = errors.New("limit exceeded")

const (
	kiB = 1 << 10
	miB = 1 << 20
	// counted is the size from which an allocation is counted beforehand.
	counted = 64 * kiB
	// The least and the most that may be allocated between two looks at the system.
	leastAllowance, mostAllowance = 2 * miB, 256 * miB
)

// ledger is the count for the whole process.
var ledger struct {
	overdraft atomic.Int64 // the bytes since the last look, less the allowance that it gave

	sync.Mutex       // is held from a look until its allocation is made, so that two threads do not count on the same room
	collected  int64 // the runtime's total of allocated bytes at the last collection that a look forced
	polled     int64 // the same total at the last Poll
	ceiling    int64 // on the heap, from SetLimit; or 0
}

func init() { ledger.overdraft.Store(-leastAllowance) }

// Make is make([]E, n). It stops the job if there is no room.
func Make[E any](n int) []E {
	size := int64(unsafe.Sizeof(*new(E)))
	if bytes := min(int64(n), unlimited/max(size, 1)) * size; bytes >= counted && (bytes > mostAllowance || ledger.overdraft.Add(bytes) > 0) {
		ledger.Lock()
		defer ledger.Unlock()
		look(bytes)
	}
	return make([]E, n)
}

// Concat is slices.Concat, counted.
func Concat[E any](parts ...[]E) []E {
	n := 0
	for _, part := range parts {
		n += len(part)
	}
	all := Make[E](n)[:0]
	for _, part := range parts {
		all = append(all, part...)
	}
	return all
}

// Append is append, counted.
func Append[E any](list []E, x E) []E {
	if len(list) == cap(list) && len(list) >= kiB {
		list = append(Make[E](len(list) + len(list)/2)[:0], list...)
	}
	return append(list, x)
}

const pollInterval = 2 * time.Millisecond

var (
	isPollDue atomic.Bool
	pollTimer = time.AfterFunc(pollInterval, func() { isPollDue.Store(true) })
)

// Poll stops the job if small allocations have nearly filled the memory. Long work calls it often, and it is nearly always one load.
func Poll() {
	if isPollDue.Load() {
		poll()
	}
}

func poll() {
	ledger.Lock()
	defer ledger.Unlock()
	if !isPollDue.Load() {
		return
	}
	// The other threads wait here while one looks, and so allocate nothing meanwhile.
	defer pollTimer.Reset(pollInterval)
	defer isPollDue.Store(false)
	allocated := readHeap().allocated
	since := allocated - ledger.polled
	if ledger.polled = allocated; ledger.overdraft.Add(since) > 0 {
		look(0)
	}
}

// look stops the job unless there is room for so many more bytes, and sets the next allowance. The ledger must be locked.
func look(bytes int64) {
	r := measure(ledger.ceiling)
	// The heap never gives addresses back. So collect early, to let the holes that garbage leaves be filled before it grows.
	if step := r.total() / 32; r.spare(bytes) < 0 || r.isTight(bytes) && r.allocated-ledger.collected > step {
		runtime.GC()
		if r = measure(ledger.ceiling); r.spare(bytes) < step { // a second cycle empties the pools of scratch memory
			runtime.GC()
			r = measure(ledger.ceiling)
		}
		// With less than a step to spare, the job would do little but collect.
		if ledger.collected = r.allocated; r.spare(bytes) < step {
			ledger.overdraft.Store(0)
			job.Failf("%w: out of memory: the work holds %s and needs %s more, with %s free", ErrLimit,
				InUnits(float64(r.held)), InUnits(float64(bytes+r.reserve()+step)), InUnits(float64(max(0, r.free(bytes)))))
		}
	}
	ledger.overdraft.Store(-min(max(r.spare(bytes)/8, leastAllowance), mostAllowance))
}

// SetLimit lets the heap grow by so many bytes, whatever the system seems to have free, until restore is called.
// A little more is allowed for the runtime's own needs. Limits on addresses still hold.
func SetLimit(bytes int64) (restore func()) {
	const overhead = 32 * miB
	set := func(ceiling int64) {
		ledger.Lock()
		defer ledger.Unlock()
		ledger.ceiling = ceiling
		ledger.overdraft.Store(-leastAllowance)
	}
	set(readHeap().held + min(bytes, unlimited) + overhead)
	return func() { set(0) }
}

// Available estimates the bytes that could be allocated now, counting those that the Go runtime holds idle.
func Available() int64 { return max(0, min(measure(0).free(0), math.MaxInt)) }

// InUnits writes a number of bytes for a message.
func InUnits(bytes float64) string {
	units := []string{"bytes", "KiB", "MiB", "GiB", "TiB"}
	for len(units) > 1 && bytes >= 1000 {
		bytes, units = bytes/1024, units[1:]
	}
	return fmt.Sprintf("%.3g %s", bytes, units[0])
}

// roomFor returns all that the heap could come to, unless so many bytes are too few to ask about.
func roomFor(bytes float64) float64 {
	const notWorthAsking = 4 * miB
	if bytes <= notWorthAsking {
		return notWorthAsking
	}
	ledger.Lock()
	defer ledger.Unlock()
	return float64(measure(ledger.ceiling).total())
}

// Fits reports whether so many bytes could be had, if nothing else were held.
func Fits(bytes float64) bool { return bytes <= roomFor(bytes) }

// Require stops the job at once unless they could. what is the subject of the message.
func Require(bytes float64, what string) {
	if !Fits(bytes) {
		job.Failf("%w: %s takes about %s, and there is room for %s", ErrLimit, what, InUnits(bytes), InUnits(roomFor(bytes)))
	}
}
