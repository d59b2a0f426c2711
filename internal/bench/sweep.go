package main

import (
	"fmt"
	"maps"
	"math"
	"reflect"
	"slices"

	"github.com/popov/popov/internal/families"
	"github.com/popov/popov/internal/modp"
	"github.com/popov/popov/internal/tuning"
	"github.com/popov/popov/normalform"
	"github.com/popov/popov/ring"
)

var primesInUse = []uint64{3329, 65537, 8380417, 998244353, 2013265921, 2130706433, 1<<31 - 1, 1<<61 - 1, 18446744069414584321}

// sweep looks for cliffs. A jump is the ratio of the times of two neighbours, either way,
// beyond what the sizes themselves explain.
func sweep() {
	const budget = 0.02
	header("prime", "CharPoly, n from 15 to 1025: worst jump", "at n", "product, 16×16, degree 7 to 1025", "at degree", "Determinant, 16×16, degree 7 to 257", "at degree")
	for _, p := range primesInUse {
		if !wanted(fmt.Sprint("prime ", p)) {
			continue
		}
		m := families.Prime(p)
		row(fmt.Sprint(p), slices.Concat(
			worstJump(16, 1024, 3, func(n int) float64 { return best(budget, charPoly(m.Random(n, n))) }),
			worstJump(8, 1024, 1.3, func(d int) float64 { a := m.Uniform(16, 16, d); return best(budget, func() { a.Mul(a) }) }),
			worstJump(8, 256, 1.5, func(d int) float64 { return best(budget, determinant(m.Uniform(16, 16, d))) }))...)
	}
	header("bits of the prime", "CharPoly, n = 1000, s", "Determinant, 32×32, degree 64, s")
	for _, size := range []int{2, 8, 12, 13, 17, 19, 20, 26, 27, 32, 33, 44, 45, 50, 52, 53, 63, 64} {
		if p := uint64(math.MaxUint64) >> (64 - size); wanted(fmt.Sprint("bits ", size)) {
			for !modp.IsPrime(p) {
				p -= 2
			}
			m := families.Prime(p)
			row(fmt.Sprint(size), best(0.3, charPoly(m.Random(1000, 1000))), best(0.3, determinant(m.Uniform(32, 32, 64))))
		}
	}
}

// worstJump visits 2^k - 1, 2^k, 2^k + 1 and odd sizes between. The time may grow as size^growth.
func worstJump(from, to int, growth float64, measure func(size int) float64) (jumpAndSize []float64) {
	var sizes []int
	for power := from; power <= to; power *= 2 {
		sizes = append(sizes, power-1, power, power+1)
		for eighths := 9; eighths < 16 && power < to; eighths++ {
			sizes = append(sizes, power*eighths/8|1)
		}
	}
	slices.Sort(sizes)
	sizes = slices.Compact(sizes)
	jumpAndSize, previous := []float64{1, 0}, 0.0
	for k, size := range sizes {
		took := measure(size)
		if k > 0 {
			const suspect, retries = 1.3, 4
			explained := math.Pow(float64(size)/float64(sizes[k-1]), growth)
			jump := func() float64 { return max(took/previous/explained, previous/took) }
			for retry := 0; jump() > suspect && retry < retries; retry++ { // it may be noise
				previous, took = min(previous, measure(sizes[k-1])), min(took, measure(size))
			}
			if jump() > jumpAndSize[0] {
				jumpAndSize = []float64{jump(), float64(size)}
			}
		}
		previous = took
	}
	return jumpAndSize
}

// tune times a workload for each threshold, with the threshold scaled up and down.
func tune() {
	small, large := families.Prime(smallPrime), families.Prime(transformPrime)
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
		"PackRows": charPolyOf(small, 1000), "RepackSize": charPolyOf(families.Prime(3), 1000), "EliminationLeaf": charPolyOf(small, 1000),
		"PairedSize":   charPolyOf(large, 600),
		"KrylovDegree": charPolyOf(large, 400), "KrylovBatch": charPolyOf(small, 1000), "LinearStepDegree": charPolyOf(small, 2000),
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
			limits := tuning.Default
			if name == "MinorsSize" { // its cost is exponential
				scale = min(scale, 2)
			}
			reflect.ValueOf(&limits).Elem().FieldByName(name).SetInt(int64(scale * float64(usual)))
			restore := tuning.Use(limits)
			values = append(values, best(0.3, work)/base)
			restore()
		}
		row(name, values...)
	}
}
