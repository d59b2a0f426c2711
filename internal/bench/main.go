// Command bench measures the figures of docs/performance.md that peers/compare does not, and prints them as Markdown.
//
//	go run ./internal/bench [FLAGS] REPORT [PATTERN]
//
// Run it with no report to list them. A pattern keeps the rows whose names match it.
// For search and growth it is a part of a name, such as "GF(3), Hermite, tall".
package main

import (
	"context"
	"flag"
	"fmt"
	"log"
	"maps"
	"os"
	"regexp"
	"runtime"
	"runtime/pprof"
	"slices"
	"strings"
	"time"

	"github.com/popov/popov/internal/check/families"
)

var (
	ctx     = context.Background()
	pattern *regexp.Regexp

	cases  = flag.Int("cases", 300, "how many to draw, for search and growth")
	seed   = flag.Uint64("seed", 1, "of those cases")
	degree = flag.Int("degree", 32, "their average degree")

	reports = map[string]func(){
		"counts": counts, "families": familyTimes, "scaling": scaling, "threads": threads, "toolbox": toolbox,
		"uneven": uneven, "sweep": sweep, "latency": latency, "tune": tune, "chart": chart,
		"twister": twister, "lengths": lengths, "routes": routes, "pari": pari, "forms": forms, "search": search, "growth": growth, "shapes": shapes, "attack": attack, "saving": saving,
		"methods": methods, "published": published, "integers": integerKinds, "sparse": sparseGrowth,
	}
)

func main() {
	profile := flag.String("cpuprofile", "", "write a profile to this file")
	flag.Parse()
	report := reports[flag.Arg(0)]
	if report == nil {
		log.Fatal("the reports are: ", strings.Join(slices.Sorted(maps.Keys(reports)), ", "))
	}
	pattern = must(regexp.Compile(flag.Arg(1)))
	if *profile != "" {
		must(0, pprof.StartCPUProfile(must(os.Create(*profile))))
		defer pprof.StopCPUProfile()
	}
	runtime.GOMAXPROCS(1)
	report()
}

func must[T any](value T, err error) T { return families.Must(value, err) }

func wanted(name string) bool { return pattern.MatchString(name) }

// best is the least time of several runs, in seconds: at least two unless one is long, and about so many seconds' worth.
func best(budget float64, work func()) float64 {
	const long = 10
	least, spent := 0.0, 0.0
	for run := 0; spent < budget || run < 2 && spent < long; run++ {
		start := time.Now()
		work()
		took := time.Since(start).Seconds()
		if spent += took; run == 0 || took < least {
			least = took
		}
	}
	return least
}

// medianRatio times two pieces of work in turns, so that a slow spell of the machine meets both alike.
func medianRatio(rounds int, work, yardstick func()) float64 {
	once := func(work func()) float64 {
		start := time.Now()
		work()
		return time.Since(start).Seconds()
	}
	ratios := make([]float64, rounds)
	for k := range ratios {
		ratios[k] = once(work) / once(yardstick)
	}
	slices.Sort(ratios)
	return ratios[rounds/2]
}

func seconds(work func()) float64 { return best(1, work) }

func header(columns ...string) {
	fmt.Printf("\n| %s |\n|%s\n", strings.Join(columns, " | "), strings.Repeat("---|", len(columns)))
}

func row(name string, values ...float64) {
	for _, value := range values {
		if value >= 1000 {
			name += fmt.Sprintf(" | %.0f", value)
		} else {
			name += fmt.Sprintf(" | %.3g", value)
		}
	}
	fmt.Printf("| %s |\n", name)
}
