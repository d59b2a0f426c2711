// Package seeded makes property tests repeatable and quick, unless -long asks for a search.
package seeded

import (
	"flag"
	"os"
)

// Long is set by the flag -long.
var Long = flag.Bool("long", false, "run forty times the cases, from a fresh seed")

// Setup parses the flags, and sets those of package rapid that were not given.
func Setup() {
	flag.Parse()
	defaults := map[string]string{"rapid.checks": "15", "rapid.seed": "1", "rapid.nofailfile": "true"}
	if *Long {
		defaults["rapid.checks"], defaults["rapid.seed"] = "600", "0"
	}
	flag.Visit(func(given *flag.Flag) { delete(defaults, given.Name) })
	for name, value := range defaults {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
}

// Main is the TestMain of a package whose tests use rapid.
func Main(m interface{ Run() int }) {
	Setup()
	os.Exit(m.Run())
}
