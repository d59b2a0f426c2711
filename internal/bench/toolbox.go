package main

import (
	"fmt"

	"github.com/popov/popov/internal/check/families"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/normalform"
	"github.com/popov/popov/polymatrix"
)

// toolbox times the normal forms of a matrix that is not reduced: a unimodular times a reduced one, of half the degree each.
func toolbox() {
	const n = 64
	type input = *polymatrix.Matrix[uint64]
	popov := func(shift func(j, degree int) int) func(input) {
		return func(a input) {
			degree := a.Degree()
			must(normalform.Popov(ctx, a, ints.Map(n, func(j int) int { return shift(j, degree) })))
		}
	}
	maker := families.Prime(transformPrime)
	var inputs [2]input
	var reduced [2]float64
	for k := range inputs {
		degree := 64 << k
		inputs[k] = maker.Unimodular(n, degree/2).Mul(maker.Uniform(n, n, degree/2))
		reduced[k] = seconds(determinant(maker.Uniform(n, n, degree)))
	}
	header("64×64, GF(998244353)", "degree 64, s", "over the first row", "degree 128 over 64")
	row("Determinant of a reduced matrix", reduced[0], 1, reduced[1]/reduced[0])
	for _, c := range []struct {
		name string
		work func(input)
	}{
		{"Determinant", func(a input) { determinant(a)() }},
		{"Popov, zero shift", popov(func(int, int) int { return 0 })},
		{"Popov, shift j", popov(func(j, _ int) int { return j })},
		{"Popov, shift j·degree", popov(func(j, degree int) int { return j * degree })},
		{"Popov, shift -j·degree", popov(func(j, degree int) int { return -j * degree })},
		{"Popov, shift j·10^7", popov(func(j, _ int) int { return j * 1e7 })},
		{"Popov, shift 10^7 on every other column", popov(func(j, _ int) int { return j % 2 * 1e7 })},
		{"Hermite", func(a input) { must(normalform.Hermite(ctx, a)) }},
		{"Smith", func(a input) { must(normalform.Smith(ctx, a)) }},
	} {
		if wanted(c.name) {
			took := seconds(func() { c.work(inputs[0]) })
			row(c.name, took, took/reduced[0], seconds(func() { c.work(inputs[1]) })/took)
		}
	}
}

// uneven compares matrices of one average degree, and times tall approximant problems.
func uneven() {
	const n = 64
	maker := families.Prime(transformPrime)
	header("64×64, average degree about 32", "Determinant, s", "peak, MiB", "product with a uniform matrix, s")
	for _, c := range []struct {
		name   string
		degree func(i, j int) int
	}{
		{"uniform", func(int, int) int { return 32 }},
		{"row i has degree 432/(i+1)", func(i, _ int) int { return 432 / (i + 1) }},
		{"one row of degree 1024, the others 16", func(i, _ int) int { return 16 + 1008*(1/(i+1)) }},
		{"one column of degree 1024, the others 16", func(_, j int) int { return 16 + 1008*(1/(j+1)) }},
	} {
		if wanted(c.name) {
			a, b := maker.Polynomial(n, n, c.degree), maker.Uniform(n, n, 32)
			row(c.name, seconds(determinant(a)), peakMiB(determinant(a)), seconds(func() { a.Mul(b) }))
		}
	}

	header("ApproximantBasis, 100×1, degree 319", "order 320, s", "order 640, s")
	a := maker.Uniform(100, 1, 319)
	for _, slope := range []int{0, 1, 1000} {
		if name := fmt.Sprintf("shift %d·i", slope); wanted(name) {
			at := func(order int) float64 {
				shift := ints.Map(a.Rows(), func(i int) int { return slope * i })
				return seconds(func() { must(polymatrix.ApproximantBasis(ctx, a, []int{order}, shift)) })
			}
			row(name, at(320), at(640))
		}
	}
}
