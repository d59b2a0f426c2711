package main

import (
	"fmt"
	"log"
	"maps"
	"math/big"
	"slices"
	"time"

	"github.com/popov/popov/det"
	"github.com/popov/popov/internal/check/families"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/normalform"
	"github.com/popov/popov/polymatrix"
	"github.com/popov/popov/ring"
)

// shapes times inputs that applications bring, each over a generic input of about its size.
func shapes() {
	m := families.Prime(transformPrime)
	routines := basisRoutines[uint64]()
	maps.Copy(routines, formRoutines[uint64]())
	timed := func(c call) func() { return func() { must(c.run(ctx)) } }
	run := func(name string, a *polymatrix.Matrix[uint64], degree int, shift string) func() {
		return timed(routines[name](polyInput[uint64]{m, a, degree, shift}))
	}
	hermite := func(structure, profile string, cols int) func() {
		return run("Hermite", m.Structured(structure, profile, 64, cols, 64), 64, "no shift")
	}
	transformation := func(profile string, rows int) func() {
		a := m.Structured("dense", profile, rows, 32, 320)
		return func() { must(normalform.Hermite(ctx, a, normalform.WithTransform(new(*polymatrix.Matrix[uint64])))) }
	}
	byColumns := func(n int) func() {
		a, points := m.Uniform(2, n, 0), slices.Collect(slices.Chunk(m.Random(1, n).Row(0), 1))
		return func() { must(normalform.InterpolantBasis(ctx, a, points, nil)) }
	}
	inOneColumn := func(name string, rows, n int) func() { return run(name, m.Uniform(rows, 1, n-1), n/rows, "no shift") }
	jordan := families.Integers().Build(240, 240, func(i, j int) *big.Rat {
		return big.NewRat(map[int]int64{0: 2, 1: int64(min(1, j%80))}[j-i], 1)
	})
	triangle := polyInput[uint64]{m, m.Polynomial(70, 70, func(i, j int) int { return min(2, 2*(i-j)+1) }), 3, "rising shift"}
	weakPopov := must(normalform.WeakPopov(ctx, m.Polynomial(70, 70, func(i, _ int) int { return 1 + i%3 }), nil))
	header("input", "s", "twin", "its time, s", "ratio")
	for _, c := range []struct {
		name, twinName string
		work, twin     func()
	}{
		{"InterpolantBasis, 2 rows, a column for each of 700 points", "one column", byColumns(700), inOneColumn("InterpolantBasis", 2, 700)},
		{"InterpolantBasis, 2×1, 4096 points", "approximants", inOneColumn("InterpolantBasis", 2, 4096), inOneColumn("Popov ApproximantBasis", 2, 4096)},
		{"InterpolantBasis, 32×1, 4096 points", "approximants", inOneColumn("InterpolantBasis", 32, 4096), inOneColumn("Popov ApproximantBasis", 32, 4096)},
		{"InterpolantBasis, 32×16, 256 points in each", "approximants", run("InterpolantBasis", m.Uniform(32, 16, 255), 128, "no shift"), run("Popov ApproximantBasis", m.Uniform(32, 16, 255), 128, "no shift")},
		{"MinPoly over QQ, three Jordan blocks of 80", "CharPoly", func() { must(det.MinPoly(ctx, jordan)) }, charPoly(jordan)},
		{"WeakPopovToPopov, triangular, 70×70, degree 2, shift 3j", "dense, with no shift",
			timed(binary(normalform.WeakPopovToPopov, triangle.a, triangle.columnShift())), timed(binary(normalform.WeakPopovToPopov, weakPopov, nil))},
		{"KernelBasis, 64×32, degree 63, shift -63j", "no shift", run("Popov KernelBasis", m.Uniform(64, 32, 63), 63, "falling shift"), run("Popov KernelBasis", m.Uniform(64, 32, 63), 63, "no shift")},
		{"Hermite, 64×64, degree 64", "Determinant", hermite("dense", "uniform", 64), determinant(m.Uniform(64, 64, 64))},
		{"Smith of the same", "Determinant", run("Smith", m.Uniform(64, 64, 64), 64, "no shift"), determinant(m.Uniform(64, 64, 64))},
		{"Hermite, times x + 1", "generic", hermite("times x + 1", "uniform", 64), hermite("dense", "uniform", 64)},
		{"Hermite, a factor in every third row", "generic", hermite("common factors", "uniform", 64), hermite("dense", "uniform", 64)},
		{"Hermite, one more column", "generic", hermite("dense", "uniform", 65), hermite("dense", "uniform", 64)},
		{"Hermite, one long column", "generic", hermite("dense", "long column", 64), hermite("dense", "uniform", 64)},
		{"Hermite, uneven rows", "generic", hermite("dense", "uneven rows", 64), hermite("dense", "uniform", 64)},
		{"Hermite with its transformation, 33×32, degree 320", "32×32", transformation("uniform", 33), transformation("uniform", 32)},
		{"the same, with uneven columns", "32×32", transformation("uneven columns", 33), transformation("uneven columns", 32)},
	} {
		if wanted(c.name) {
			took, twin := best(0.3, c.work), best(0.3, c.twin)
			fmt.Printf("| %s | %.3g | %s | %.3g | %.2g |\n", c.name, took, c.twinName, twin, took/twin)
		}
	}
}

// attack is the last step of an algebraic attack on a hash function: one large determinant, and its roots.
func attack() {
	const n, d = 81, 2401
	m := families.Prime(28407454060060787)
	a := m.Uniform(n, n, d-1).Add(must(polymatrix.Identity(m.Field, n)).Shift(d))
	var p ring.Poly[uint64]
	var roots []ring.Root[uint64]
	header("81×81, x^2401·I plus lower terms, 55-bit prime", "s", "peak with the input, MiB")
	for _, step := range []struct {
		name string
		work func()
	}{{"Determinant", func() { p = must(det.Determinant(ctx, a)) }}, {"Roots", func() { roots = must(ring.Roots(ctx, p)) }}} {
		start := time.Now()
		peak := peakMiB(step.work)
		row(step.name, time.Since(start).Seconds(), peak)
	}
	// The matrix is singular at each root, and at one more point its determinant is the value of p.
	for _, root := range append(roots, ring.Root[uint64]{Value: m.Element()}) {
		if must(matrix.Determinant(ctx, m.Build(n, n, func(i, j int) uint64 { return a.At(i, j).Eval(root.Value) }))) != p.Eval(root.Value) {
			log.Fatal("the determinant is wrong")
		}
	}
}
