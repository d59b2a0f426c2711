// Package seeded makes property tests repeatable and quick, unless -long asks for a search.
package seeded

import (
	"flag"
	"os"
)

// Long is set by the flag -long, or for every package at once by the environment variable POPOV_LONG. Its value "slow" keeps the seed, and takes only twice the cases.
var Long = flag.Bool("long", os.Getenv("POPOV_LONG") != "", "run the slow tests, and forty times the cases, from a fresh seed")

// Setup parses the flags, and sets those of package rapid that were not given.
func Setup() {
	flag.Parse()
	defaults := map[string]string{"rapid.checks": "15", "rapid.seed": "1", "rapid.nofailfile": "true"}
	if os.Getenv("POPOV_LONG") == "slow" {
		defaults["rapid.checks"] = "30"
	} else if *Long {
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

// SkipUnlessLong is for a test that takes several seconds.
func SkipUnlessLong(t interface{ Skip(args ...any) }) {
	if !*Long {
		t.Skip("pass -long")
	}
}
