package main

import (
	"cmp"
	"context"
	"flag"
	"fmt"
	"log"
	"slices"
	"strings"
	"time"

	"github.com/popov/popov/internal/storage/ints"
)

// usage is time and memory, with the size of the input and the output.
type usage struct{ seconds, mib, size float64 }

// measure gives up after the patience, and then counts no output.
func measure(t trial, patience time.Duration) (u usage) {
	const floor, least = 8, 1e-3 // MiB and seconds, below which the runtime's own needs hide the routine's
	var output func() int
	before := peakMiB(func() {})
	once := func() {
		limited, cancel := context.WithTimeout(ctx, patience)
		defer cancel()
		start := time.Now()
		output, _ = t.run(limited) // an input that the routine refuses is a case too
		u.seconds = min(cmp.Or(u.seconds, 1e9), time.Since(start).Seconds())
	}
	if u.mib = max(floor, peakMiB(once)-before); u.seconds < 3 { // the first run has paid for fresh memory
		once()
	}
	u.seconds = max(u.seconds, least)
	u.size = float64(t.size + output())
	return u
}

// suspects yields the cases that the flags ask for. The report's argument lists traits that they must have, as their names do.
func suspects(yield func(suspect) bool) {
	given, seen := slices.DeleteFunc(strings.Split(flag.Arg(1), ", "), func(name string) bool { return name == "" }), map[string]bool{}
	for k := 0; len(seen) < *cases && k < 100**cases; k++ {
		if s, hasAll := drawSuspect(k, given); hasAll && !seen[s.name] {
			if seen[s.name] = true; !yield(s) {
				return
			}
		}
	}
}

// A finding is a case with its time and memory, as multiples of another's.
type finding struct {
	name string
	usage
	time, memory float64
}

// rank prints the worst findings by time, and then by memory.
func rank(findings []finding, over string, mostTime, mostMemory float64) {
	const shown = 8
	for k, score := range []func(finding) float64{func(f finding) float64 { return f.time }, func(f finding) float64 { return f.memory }} {
		slices.SortFunc(findings, func(a, b finding) int { return cmp.Compare(score(b), score(a)) })
		most := []float64{mostTime, mostMemory}[k]
		beyond := len(ints.Where(len(findings), func(i int) bool { return score(findings[i]) > most }))
		header(fmt.Sprintf("the worst of %d cases; %d are over %g", len(findings), beyond, most), "s", over, "MiB", over)
		for _, f := range findings[:min(len(findings), max(shown, beyond))] {
			row(f.name, f.seconds, f.time, f.mib, f.memory)
		}
	}
}

// search ranks cases by time and by memory over their twins, for each unit of input and output.
func search() {
	const patience, most = 60, 10
	var findings []finding
	twins := map[string]usage{}
	for s := range suspects {
		compare := func(isFresh bool) finding {
			twin, isKnown := twins[s.twinName]
			if isFresh || !isKnown {
				twin = measure(s.twin(*degree), time.Minute)
				least := measure(s.least(*degree), time.Minute)
				twin.seconds = max(twin.seconds, least.seconds*min(1, twin.size/least.size))
				twins[s.twinName] = twin
			}
			u := measure(s.build(*degree), time.Duration(patience*twin.seconds*float64(time.Second))+2*time.Second)
			scale := max(1, u.size/twin.size) // a case that is smaller than its twin need not be faster
			return finding{s.name, u, u.seconds / twin.seconds / scale, u.mib / twin.mib / scale}
		}
		f := compare(false)
		if f.time > most*0.7 && (f.time < 2*most || f.seconds < 1) { // the machine may have changed its pace, so take the median of three
			three := []finding{f, compare(true), compare(true)}
			slices.SortFunc(three, func(a, b finding) int { return cmp.Compare(a.time, b.time) })
			f = three[1]
		}
		findings = append(findings, f)
		log.Printf("%.1f times the twin's %.3f s, in %.3f s: %s", f.time, twins[s.twinName].seconds, f.seconds, f.name)
	}
	rank(findings, "over its twin", most, most)
}

// growth ranks cases by how their time and memory grow at ten times the degree. Where the input and output grow by more, it counts a tenfold part.
func growth() {
	var findings []finding
	for s := range suspects {
		if first, second := s.build(*degree), s.build(10**degree); first.size < second.size {
			small, large := measure(first, time.Minute), measure(second, time.Minute)
			scale := max(1, large.size/small.size/10)
			findings = append(findings, finding{s.name, large, large.seconds / small.seconds / scale, large.mib / small.mib / scale})
			log.Printf("%.1f times the %.3f s: %s", large.seconds/small.seconds/scale, small.seconds, s.name)
		}
	}
	rank(findings, "times as much", 16, 12)
}
