package main

import (
	"runtime"

	"github.com/popov/popov/internal/check/families"
	"github.com/popov/popov/internal/run/parallel"
)

// threads times two threads against one. Two jobs at once, on one thread each, show the most that the machine gives.
// The last columns are from a rehearsal for many threads, which leaves out the waits for memory.
func threads() {
	const rounds, many = 15, 64
	header("work", "speed-up on two threads", "two jobs at once", "serial, %", "bound on 8 threads", "bound on 64")
	for _, c := range []struct {
		name    string
		prepare func() func()
	}{
		{"CharPoly, n = 4000, GF(131071)", func() func() { return charPoly(families.Prime(smallPrime).Random(4000, 4000)) }},
		{"CharPoly, n = 400, QQ", func() func() { return charPoly(families.Integers().Random(400, 400)) }},
		{"Determinant, 128×128, degree 31, GF(998244353)", func() func() { return determinant(families.Prime(transformPrime).Uniform(128, 128, 31)) }},
		{"Determinant, 128×128, degree 31, 60-bit prime", func() func() { return determinant(families.Prime(largePrime).Uniform(128, 128, 31)) }},
	} {
		if !wanted(c.name) {
			continue
		}
		work := c.prepare()
		work()
		few, all := parallel.Rehearse(8, work), parallel.Rehearse(many, work)
		row(c.name, medianRatio(rounds, work, onTwo(work)), 2*medianRatio(rounds, work, onTwo(twiceAtOnce(work))),
			100*all.Serial.Seconds()/all.Alone.Seconds(), few.Alone.Seconds()/few.Shared.Seconds(), all.Alone.Seconds()/all.Shared.Seconds())
	}
}

func onTwo(work func()) func() {
	return func() {
		defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(2))
		work()
	}
}

// twiceAtOnce takes both threads for one loop, so that the loops of the work get no other.
func twiceAtOnce(work func()) func() {
	const long = 1e9 // nanoseconds
	return func() { parallel.Grain(1).For(2, long, func(int) { work() }) }
}
