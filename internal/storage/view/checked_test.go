//go:build popovchecked

package view_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/popov/popov/internal/storage/view"
)

func TestMisuseIsCaught(t *testing.T) {
	for name, c := range map[string]struct {
		misuse func(v view.Vec)
		want   string
	}{
		"another type":          {func(v view.Vec) { view.Slice[int64](v) }, "uint64 are read as int64"},
		"words as bits":         {func(v view.Vec) { view.Bits(v) }, "read as view.bit"},
		"too many parts":        {func(v view.Vec) { view.Slice[uint64](v.Parts(2)) }, "out of range"},
		"a stretched block":     {func(v view.Vec) { b := v.Block(2, 2); b.Stride++; view.Typed[uint64](b) }, "out of range"},
		"a part, when released": {func(v view.Vec) { part := v.From(1); view.Release(v); view.Slice[uint64](part) }, "after its release"},
		"a second release":      {func(v view.Vec) { view.Release(v); view.Release(v) }, "twice"},
	} {
		t.Run(name, func(t *testing.T) {
			defer func() {
				if got := fmt.Sprint(recover()); !strings.Contains(got, c.want) {
					t.Errorf("the panic is %q, and should say %q", got, c.want)
				}
			}()
			c.misuse(view.Of(make([]uint64, 4)))
		})
	}
}
