package main

import (
	"fmt"
	"log"
	"math"
	"reflect"
	"time"

	"github.com/popov/popov/internal/check/families"
	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/kernel/tuning"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/normalform"
	"github.com/popov/popov/ring"
)

// tune times a workload for each crossover of the active tier, and for a few other thresholds, with each scaled up and down.
// A figure is the time over that at the tier's own value, with which it takes turns.
func tune() {
	own := simd.Active().Setup().Limits
	limits := *own // which every field here reads as it computes
	workloads := tuneWorkloads(&limits)
	fmt.Println("The tier is", simd.Active())
	header("threshold", "value", "time at 1/4", "1/2", "3/4", "3/2", "2", "4")
	for _, threshold := range reflect.VisibleFields(reflect.TypeOf(limits)) {
		prepare, isCrossover := workloads[threshold.Name], len(threshold.Index) > 1
		if prepare == nil && isCrossover {
			log.Fatal("there is no workload for ", threshold.Name)
		} else if prepare == nil || !wanted(threshold.Name) {
			continue
		}
		work, value := prepare(), reflect.ValueOf(&limits).Elem().FieldByIndex(threshold.Index)
		usual, rounds := float64(value.Int()), roundsFor(work)
		figures := []float64{usual}
		for _, scale := range []float64{0.25, 0.5, 0.75, 1.5, 2, 4} {
			if threshold.Name == "MinorsSize" { // its cost is exponential
				scale = min(scale, 2)
			}
			figures = append(figures, medianRatio(rounds, func() {
				value.SetInt(int64(scale * usual))
				work()
				limits = *own
			}, work))
		}
		row(threshold.Name, figures...)
	}
}

// roundsFor is an odd number that fills about half a second.
func roundsFor(work func()) int {
	start := time.Now()
	work()
	return max(3, min(101, int(0.5/time.Since(start).Seconds()))) | 1
}

func tuneWorkloads(limits *tuning.Thresholds) map[string]func() func() {
	over := func(p uint64) families.Maker[uint64] { return families.Prime(p).With(limits) }
	small, transform, large := over(smallPrime), over(transformPrime), over(largePrime)
	sized := func(n int) int { // plain Go is several times slower
		if simd.Active() == simd.Portable {
			return n / 2
		}
		return n
	}
	charPolyOf := func(m families.Maker[uint64], n int) func() func() {
		return func() func() { return charPoly(m.Random(n, n)) }
	}
	determinantOf := func(m families.Maker[uint64], n, degree int) func() func() {
		return func() func() { return determinant(m.Uniform(sized(n), sized(n), degree)) }
	}
	product := func(n int) func() func() {
		return func() func() { a := small.Random(sized(n), sized(n)); return func() { a.Mul(a) } }
	}
	polys := func(work func(a, b ring.Poly[uint64])) func() func() {
		return func() func() {
			degrees := transform.Polynomial(12, 2, func(i, j int) int { return (2 - j) * int(20*math.Pow(1.5, float64(i))) })
			return func() {
				for i := range degrees.Rows() {
					work(degrees.At(i, 0), degrees.At(i, 1))
				}
			}
		}
	}
	return map[string]func() func(){
		"Threads":         func() func() { return onTwo(determinantOf(transform, 64, 32)()) },
		"StrassenPerRate": product(2000), "PanelDepth": product(1300), "PanelBytes": product(1300),
		"FloatPercent": product(1300), "PairedPercent": product(1300),
		"PackRows": charPolyOf(transform, sized(1000)), "RepackSize": charPolyOf(over(2), 1000), "PairedSize": charPolyOf(large, sized(600)),
		"FloatSize": charPolyOf(small, 500), "WideDepth": charPolyOf(large, sized(700)), "EliminationLeaf": charPolyOf(small, 500),
		"InversionLeaf": func() func() {
			a := small.Random(sized(1200), sized(1200))
			return func() { must(matrix.Inverse(ctx, a)) }
		},
		"StairPercent": charPolyOf(small, sized(1500)), "LUKrylovBytes": charPolyOf(small, 160), "OneCallSize": charPolyOf(small, 60),
		"KrylovDegree": charPolyOf(transform, 400), "KrylovBatch": charPolyOf(small, sized(1000)), "LinearStepDegree": charPolyOf(small, sized(1000)),
		"EvaluationPercent": determinantOf(transform, 64, 64), "TransformPercent": determinantOf(transform, 64, 64), "MBasisOrder": determinantOf(transform, 64, 64),
		"VandermondePercent": determinantOf(small, 96, 31), "StripBytes": determinantOf(transform, 128, 31), "MinorsSize": determinantOf(transform, 16, 512),
		"KaratsubaPerRate": polys(func(a, b ring.Poly[uint64]) { a.Mul(b) }),
		"TransformLength":  polys(func(a, b ring.Poly[uint64]) { a.Mul(b) }),
		"NewtonLength":     polys(func(a, b ring.Poly[uint64]) { _, _, _ = a.DivMod(b) }),
		"HalfGCDLength":    polys(func(a, b ring.Poly[uint64]) { must(ring.GCD(a, b)) }),
		"PaddingSlack": func() func() {
			a := transform.Uniform(32, 32, 32)
			return func() { must(normalform.Hermite(ctx, a)) }
		},
	}
}
