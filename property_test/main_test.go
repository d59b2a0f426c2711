package property_test

import (
	"context"
	"flag"
	"fmt"
	"os"
	"testing"

	"github.com/popov/popov/internal/check/trace"
)

var (
	long = flag.Bool("long", false, "run forty times the cases, from a fresh seed")
	ctx  = context.Background()
)

func TestMain(m *testing.M) {
	flag.Parse()
	defaults := map[string]string{"rapid.checks": "15", "rapid.seed": "1", "rapid.nofailfile": "true"}
	if *long {
		defaults["rapid.checks"], defaults["rapid.seed"] = "600", "0"
	}
	flag.Visit(func(given *flag.Flag) { delete(defaults, given.Name) })
	for name, value := range defaults {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
	status := m.Run()
	everything := flag.Lookup("test.run").Value.String()+flag.Lookup("test.skip").Value.String()+flag.Lookup("test.list").Value.String() == ""
	if missed := trace.Unvisited(); status == 0 && everything && !testing.Short() && len(missed) > 0 {
		fmt.Printf("FAIL: no test reached these cases: %q\n", missed)
		status = 1
	}
	os.Exit(status)
}
