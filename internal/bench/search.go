package main

import (
	"cmp"
	"context"
	"fmt"
	"log"
	"math/rand/v2"
	"slices"
	"time"
)

// A trial is a routine with its input at one scale. It returns the size of its output.
type trial struct {
	size int // of the input: its entries and their coefficients
	run  func(ctx context.Context) (size int, err error)
}

// A suspect is a case that may be slow, with its generic twin: the same routine, field and shape, with dense entries of one degree and no shift.
type suspect struct {
	name, twinName string
	build, twin    func(degree int) trial
	// least, if not nil, is a generic determinant with as many coefficients. A twin that is faster has been answered from its leading terms alone.
	least func(degree int) trial
}

// usage is time and memory, for each unit of input and output.
type usage struct{ seconds, mib, size float64 }

// measure gives up after the patience, and then counts no output.
func measure(t trial, patience time.Duration) (u usage) {
	const floor = 8 // MiB, below which the runtime's own needs hide the routine's
	before, output := peakMiB(func() {}), 0
	once := func() {
		limited, cancel := context.WithTimeout(ctx, patience)
		defer cancel()
		start := time.Now()
		output, _ = t.run(limited) // an input that the routine refuses is a case too
		u.seconds = min(cmp.Or(u.seconds, 1e9), time.Since(start).Seconds())
	}
	if u.mib = max(floor, peakMiB(once)-before); u.seconds < 0.05 {
		once()
	}
	u.size = float64(t.size + output)
	return u
}

// search draws cases, and prints the worst by time and by memory over their twins. A pattern keeps the names that match.
func search() {
	type finding struct {
		suspect
		usage
		time, memory float64
	}
	const shown, patience = 12, 40
	var findings []finding
	twins := map[string]usage{}
	for k := 0; len(findings) < *cases && k < 1000**cases; k++ {
		s := drawSuspect(rand.New(rand.NewPCG(*seed, uint64(k))))
		if !wanted(s.name) || slices.ContainsFunc(findings, func(f finding) bool { return f.name == s.name }) {
			continue
		}
		if _, ok := twins[s.twinName]; !ok {
			twin := measure(s.twin(*degree), time.Minute)
			if s.least != nil {
				twin.seconds = max(twin.seconds, measure(s.least(*degree), time.Minute).seconds)
			}
			twins[s.twinName] = twin
		}
		twin := twins[s.twinName]
		u := measure(s.build(*degree), time.Duration(patience*twin.seconds*float64(time.Second))+time.Second/2)
		scale := max(1, u.size/twin.size) // a case that is smaller than its twin need not be faster
		findings = append(findings, finding{s, u, u.seconds / twin.seconds / scale, u.mib / twin.mib / scale})
		log.Printf("%.1f times the twin's %.3f s, at %.1f times its size: %s", u.seconds/twin.seconds/scale, twin.seconds, scale, s.name)
	}
	for _, score := range []func(finding) float64{func(f finding) float64 { return f.time }, func(f finding) float64 { return f.memory }} {
		slices.SortFunc(findings, func(a, b finding) int { return cmp.Compare(score(b), score(a)) })
		over := len(slices.DeleteFunc(slices.Clone(findings), func(f finding) bool { return score(f) <= 10 }))
		header(fmt.Sprintf("the worst of %d cases; %d are over 10", len(findings), over), "s", "over its twin", "MiB", "over its twin")
		for _, f := range findings[:min(len(findings), max(shown, over))] {
			row(f.name, f.seconds, f.time, f.mib, f.memory)
		}
	}
}

// growth draws cases as search does, and prints those whose time and memory grow most at ten times the degree.
func growth() {
	header("at ten times the degree", "s", "time", "MiB", "memory")
	for k, done := 0, 0; done < *cases && k < 1000**cases; k++ {
		if s := drawSuspect(rand.New(rand.NewPCG(*seed, uint64(k)))); wanted(s.name) && s.build(1).size < s.build(2).size {
			small, large := measure(s.build(*degree), time.Minute), measure(s.build(10**degree), time.Minute)
			row(s.name, large.seconds, large.seconds/small.seconds, large.mib, large.mib/small.mib)
			done++
		}
	}
}
