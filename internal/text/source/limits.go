package source

import (
	"fmt"
	"unsafe"

	"github.com/popov/popov/internal/run/memory"
	"github.com/popov/popov/internal/scan"
	"github.com/popov/popov/internal/storage/view"
)

// The settings of a reading.
type (
	Options = scan.Options
	Limits  = scan.Limits
)

// DefaultLimits are well above real use.
var DefaultLimits = Limits{
	Bytes: 1<<31 - 2, Dimension: 1 << 17, Coefficients: 1 << 28, Degree: 1 << 24, Digits: 100_000, Exponent: 10_000, Nesting: 100,
}

// Apply returns the defaults with the options applied.
func Apply[O ~func(*Options)](options ...O) *Options {
	all := &Options{Limits: DefaultLimits, Copies: 1}
	for _, option := range options {
		option(all)
	}
	return all
}

// ForMarshalled returns the options for reading back text that the library wrote. No limit is
// below the length of the text, so that a large value reads back and a short text stays cheap.
func ForMarshalled(text []byte) *Options {
	limits := DefaultLimits
	for _, limit := range []*int{&limits.Bytes, &limits.Dimension, &limits.Coefficients, &limits.Degree, &limits.Digits, &limits.Exponent} {
		*limit = max(*limit, len(text))
	}
	return &Options{Limits: limits, CountsConstants: true, Copies: 1, Variable: "x"}
}

// Limit fails if a quantity is above the limit of that name.
func (t *Text) Limit(name string, value, limit int) {
	if value > limit {
		t.FailWith(ErrLimit, "the %s limit is %d", name, limit)
	}
}

// PolynomialBytes is what an entry of a polynomial matrix takes besides its coefficients.
const PolynomialBytes = float64(unsafe.Sizeof(view.Vec{}))

// Weigh fails unless there is memory for so many copies of something of this size.
func (t *Text) Weigh(bytes float64, copies int, describe func() string) {
	if shortage := Shortage(t.Options, bytes, copies); shortage != "" {
		t.FailWith(ErrLimit, "%s %s", describe(), shortage)
	}
}

// Shortage is "" if there is that memory, and else the end of a sentence that says so.
func Shortage(o *Options, bytes float64, copies int) string {
	const notWorthAsking = 4 << 20
	needed, room, whose := bytes*float64(copies), float64(o.Memory), "the memory limit is %s"
	if o.Memory == 0 && needed > notWorthAsking {
		room, whose = float64(memory.Available()), "only %s of memory is free"
	} else if o.Memory == 0 {
		return ""
	}
	if needed <= room {
		return ""
	}
	work := ""
	if copies > 1 {
		work = fmt.Sprintf(", or about %s with the work on it", memory.InUnits(needed))
	}
	return fmt.Sprintf("takes %s%s, and "+whose, memory.InUnits(bytes), work, memory.InUnits(room))
}
