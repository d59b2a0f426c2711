package popov_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/popov/popov"
	"github.com/popov/popov/det"
	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/check/families"
	"github.com/popov/popov/matrix"
)

// Two workers, which could be on other machines, each save a share. A last call joins them.
func ExampleWithCheckpoint() {
	dir, _ := os.MkdirTemp("", "popov")
	defer func() { _ = os.RemoveAll(dir) }()
	a, _ := matrix.Read(field.Rationals{}, strings.NewReader("[[10^20, 1], [1, -10^20]]"))

	for part := 1; part <= 2; part++ {
		_, err := det.CharPoly(popov.WithCheckpoint(context.Background(), popov.Checkpoint{Dir: dir, Part: part, Parts: 2}), a)
		fmt.Println(errors.Is(err, popov.ErrPartDone))
	}
	fmt.Println(det.CharPoly(popov.WithCheckpoint(context.Background(), popov.Checkpoint{Dir: dir}), a))
	// Output:
	// true
	// true
	// x^2 - 10000000000000000000000000000000000000001 <nil>
}

func TestBadCheckpoints(t *testing.T) {
	dir := t.TempDir()
	for _, c := range []popov.Checkpoint{{}, {Dir: dir, Part: 1}, {Dir: dir, Parts: 2}, {Dir: dir, Part: -1, Parts: -1}} {
		if _, err := det.MinPoly(popov.WithCheckpoint(t.Context(), c), families.Integers().Random(2, 2)); !errors.Is(err, popov.ErrCheckpoint) {
			t.Errorf("%+v gives %v", c, err)
		}
	}
	if _, err := det.CharPoly(popov.WithCheckpoint(t.Context(), popov.Checkpoint{Dir: dir}), families.Prime(7).Random(2, 2)); !errors.Is(err, errors.ErrUnsupported) {
		t.Errorf("a finite field gives %v", err)
	}
}
