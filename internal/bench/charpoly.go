package main

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"regexp"
	"runtime"
	"runtime/debug"
	"strconv"
	"time"

	"github.com/popov/popov/det"
	"github.com/popov/popov/internal/check/families"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/polymatrix"
)

const (
	smallPrime     = 131071
	transformPrime = 998244353
	largePrime     = 1<<60 - 93
)

func charPoly[E any](a *matrix.Dense[E]) func() { return func() { must(det.CharPoly(ctx, a)) } }

func determinant[E any](a *polymatrix.Matrix[E]) func() {
	return func() { must(det.Determinant(ctx, a)) }
}

// familyTimes compares non-generic matrices with random ones, and invariant factors with the characteristic polynomial.
func familyTimes() {
	header("family", "CharPoly, n = 2000, GF(131071), s", "over random", "InvariantFactors over CharPoly, n = 1000, GF(998244353)")
	var random float64
	for _, family := range families.Names {
		if !wanted(family) {
			continue
		}
		took := seconds(charPoly(families.Prime(smallPrime).Square(family, 2000)))
		if random == 0 {
			random = took
		}
		a := families.Prime(transformPrime).Square(family, 1000)
		row(family, took, took/random, seconds(func() { must(det.InvariantFactors(ctx, a)) })/seconds(charPoly(a)))
	}
}

// scaling compares CharPoly with one product as n grows.
func scaling() {
	header("n", "product, s", "CharPoly, s", "ratio", "peak with the input, MiB")
	for _, n := range []int{1000, 2000, 4000, 8000} {
		if !wanted(fmt.Sprintf("n=%d.", n)) {
			continue
		}
		a := families.Prime(smallPrime).Random(n, n)
		peak := peakMiB(charPoly(a))
		took, product := best(4, charPoly(a)), best(4, func() { a.Mul(a) })
		row(fmt.Sprint(n), product, took, took/product, peak)
	}
}

// peakMiB is the most memory that the process holds during work. It needs Linux.
func peakMiB(work func()) float64 {
	runtime.GC()
	runtime.GC() // the second empties the pools
	debug.FreeOSMemory()
	must(0, os.WriteFile("/proc/self/clear_refs", []byte("5"), 0))
	work()
	peak := regexp.MustCompile(`VmHWM:\s*(\d+)`).FindSubmatch(must(os.ReadFile("/proc/self/status")))
	return must(strconv.ParseFloat(string(peak[1]), 64)) / 1024
}

// latency times reading, and how long a cancelled computation takes to return.
func latency() {
	const n = 4000
	header("field, n = 4000", "Read, s", "CharPoly, s", "longest wait after a cancellation, s")
	for _, p := range []uint64{3, smallPrime, largePrime} {
		if !wanted(fmt.Sprint(p)) {
			continue
		}
		a := families.Prime(p).Random(n, n)
		var text []byte
		for at := range n * n {
			text = append(strconv.AppendUint(text, a.At(at/n, at%n), 10), " \n"[(at%n+1)/n])
		}
		read, took, wait := seconds(func() { must(matrix.Read(a.Field(), bytes.NewReader(text))) }), seconds(charPoly(a)), 0.0
		for _, share := range []float64{0.02, 0.1, 0.25, 0.5} {
			deadline := time.Now().Add(time.Duration(share * took * float64(time.Second)))
			limited, cancel := context.WithDeadline(ctx, deadline)
			if _, err := det.CharPoly(limited, a); err != nil {
				wait = max(wait, time.Since(deadline).Seconds())
			}
			cancel()
		}
		row(a.Field().String(), read, took, wait)
	}
}
