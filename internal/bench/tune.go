package main

import (
	"maps"
	"math"
	"reflect"
	"slices"

	"github.com/popov/popov/internal/check/families"
	"github.com/popov/popov/internal/kernel/tuning"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/normalform"
	"github.com/popov/popov/ring"
)

// tune times a workload for each threshold, with the threshold scaled up and down.
func tune() {
	limits := tuning.Default // which every field here reads as it computes
	small, large := families.Prime(smallPrime).With(&limits), families.Prime(transformPrime).With(&limits)
	charPolyOf := func(m families.Maker[uint64], n int) func() func() {
		return func() func() { return charPoly(m.Random(n, n)) }
	}
	determinantOf := func(n, degree int) func() func() {
		return func() func() { return determinant(large.Uniform(n, n, degree)) }
	}
	polys := func(work func(a, b ring.Poly[uint64])) func() func() {
		return func() func() {
			degrees := large.Polynomial(12, 2, func(i, j int) int { return (2 - j) * int(20*math.Pow(1.5, float64(i))) })
			return func() {
				for i := range degrees.Rows() {
					work(degrees.At(i, 0), degrees.At(i, 1))
				}
			}
		}
	}
	product := func(n int) func() func() {
		return func() func() { a := small.Random(n, n); return func() { a.Mul(a) } }
	}
	workloads := map[string]func() func(){
		"StrassenPerRate": product(2400), "PanelDepth": product(1300), "PanelBytes": product(1300),
		"PackRows": charPolyOf(small, 1000), "RepackSize": charPolyOf(families.Prime(2).With(&limits), 1000), "EliminationLeaf": charPolyOf(small, 1000),
		"PairedSize":   charPolyOf(large, 600),
		"KrylovDegree": charPolyOf(large, 400), "KrylovBatch": charPolyOf(small, 1000), "LinearStepDegree": charPolyOf(small, 2000),
		"InversionLeaf": func() func() { a := small.Random(2000, 2000); return func() { must(matrix.Inverse(ctx, a)) } },
		"StairPercent":  charPolyOf(small, 2000), "LUKrylovBytes": charPolyOf(small, 160),
		"OneCallSize": charPolyOf(small, 60), "EvaluationPercent": determinantOf(64, 64),
		"MBasisOrder": determinantOf(64, 64), "MinorsSize": determinantOf(16, 512), "TransformPercent": determinantOf(64, 64),
		"KaratsubaPerRate": polys(func(a, b ring.Poly[uint64]) { a.Mul(b) }),
		"TransformLength":  polys(func(a, b ring.Poly[uint64]) { a.Mul(b) }),
		"NewtonLength":     polys(func(a, b ring.Poly[uint64]) { _, _, _ = a.DivMod(b) }),
		"HalfGCDLength":    polys(func(a, b ring.Poly[uint64]) { must(ring.GCD(a, b)) }),
		"PaddingSlack": func() func() {
			a := large.Uniform(32, 32, 32)
			return func() { must(normalform.Hermite(ctx, a)) }
		},
	}
	header("threshold", "default", "time at 1/4", "1/2", "3/4", "3/2", "2", "4")
	for _, name := range slices.Sorted(maps.Keys(workloads)) {
		if !wanted(name) {
			continue
		}
		work, usual := workloads[name](), reflect.ValueOf(tuning.Default).FieldByName(name).Int()
		base, values := best(0.6, work), []float64{float64(usual)}
		for _, scale := range []float64{0.25, 0.5, 0.75, 1.5, 2, 4} {
			if name == "MinorsSize" { // its cost is exponential
				scale = min(scale, 2)
			}
			reflect.ValueOf(&limits).Elem().FieldByName(name).SetInt(int64(scale * float64(usual)))
			values = append(values, best(0.3, work)/base)
			limits = tuning.Default
		}
		row(name, values...)
	}
}
