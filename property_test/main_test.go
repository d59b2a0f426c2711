package property_test

import (
	"context"
	"flag"
	"fmt"
	"os"
	"testing"

	"github.com/popov/popov/internal/check/seeded"
	"github.com/popov/popov/internal/run/trace"
)

var ctx = context.Background()

func TestMain(m *testing.M) {
	seeded.Setup()
	status := m.Run()
	everything := flag.Lookup("test.run").Value.String()+flag.Lookup("test.skip").Value.String()+flag.Lookup("test.list").Value.String() == ""
	if missed := trace.Unvisited(); status == 0 && everything && !testing.Short() && len(missed) > 0 {
		fmt.Printf("FAIL: no test reached these cases: %q\n", missed)
		status = 1
	}
	os.Exit(status)
}
