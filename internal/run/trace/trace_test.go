package trace_test

import (
	"slices"
	"testing"

	"github.com/popov/popov/internal/run/trace"
)

func TestLogListsMethodsAndSizes(t *testing.T) {
	outer, inner := trace.Required("outer"), trace.Required("inner")
	var log trace.Log
	clock := log.NewClock()
	span := clock.Begin(outer, 8)
	for _, size := range []int{2, 4, 2} {
		clock.Fork().Begin(inner, size).End()
	}
	span.End()
	lines := log.Lines()
	if len(lines) != 2 || lines[0].Method != outer || lines[1].Calls != 3 || !slices.Equal(lines[1].Sizes, []int{4, 2}) {
		t.Errorf("the log has %d lines, and its last is %+v", len(lines), lines[len(lines)-1])
	}
}

func TestAMethodThatIsOffIsNotTaken(t *testing.T) {
	method := trace.Optional("optional")
	work := func() { method.If(true) }
	if taken := trace.Taken(func() { method.Without(work) }); len(taken) > 0 {
		t.Error("it was taken while it was off")
	}
	if !slices.Equal(trace.Taken(work), []*trace.Method{method}) {
		t.Error("it was not taken once it was on again")
	}
}
