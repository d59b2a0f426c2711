package main

import (
	"fmt"
	"maps"
	"slices"

	"github.com/popov/popov"
	"github.com/popov/popov/det"
	"github.com/popov/popov/internal/check/families"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/normalform"
	"github.com/popov/popov/polymatrix"
)

func publishedCharPoly[E any](a *matrix.Dense[E]) func() {
	return func() { must(det.CharPoly(popov.AsPublished(ctx), a)) }
}

// published times the characteristic polynomial as the library runs it and as the paper states it, in products of that size.
func published() {
	header("n, GF(998244353)", "product, s", "default, products", "as published, products")
	maker := families.Prime(transformPrime)
	for n := 500; n <= 2000; n *= 2 {
		a := maker.Random(n, n)
		product := seconds(func() { a.Mul(a) })
		row(fmt.Sprint(n), product, seconds(charPoly(a))/product, seconds(publishedCharPoly(a))/product)
	}
}

// methods switches off each optional method on each input that takes it, and prints where it gains most.
func methods() {
	type gain struct {
		ratio float64
		input string
	}
	gains := map[*trace.Method]gain{}
	measure := func(input string, work func()) {
		if !wanted(input) {
			return
		}
		for _, method := range trace.Taken(work) {
			if ratio := medianRatio(3, func() { method.Without(work) }, work); ratio > gains[method].ratio {
				gains[method] = gain{ratio, input}
			}
		}
	}
	constantWorkloads(measure)
	polynomialWorkloads(measure)
	header("Method", "Input", "time without it, over time with it")
	for _, method := range trace.Methods {
		if best, isTaken := gains[method]; isTaken {
			row(method.Name+" | "+best.input, best.ratio)
		} else {
			fmt.Printf("| %s | none took it | |\n", method.Name)
		}
	}
}

func constantWorkloads(measure func(input string, work func())) {
	for _, p := range []uint64{3, 131071, 1<<61 - 1} {
		for _, family := range families.Names {
			for _, n := range []int{16, 100, 200, 400, 800} {
				if input := fmt.Sprintf("CharPoly, GF(%d), %s, n = %d", p, family, n); wanted(input) {
					measure(input, charPoly(families.Prime(p).Square(family, n)))
				}
			}
		}
	}
}

func polynomialWorkloads(measure func(input string, work func())) {
	const n, degree = 24, 16
	maker := families.Prime(transformPrime)
	for _, structure := range slices.Sorted(maps.Keys(families.Structures[uint64]())) {
		for _, profile := range []string{"uniform", "long row", "long column"} {
			square := maker.Structured(structure, profile, n, n, degree)
			tall := maker.Structured(structure, profile, 2*n, n, degree)
			wide := maker.Structured(structure, profile, n, 2*n, degree)
			kind := structure + ", " + profile
			measure("Determinant, "+kind, determinant(square))
			measure("KernelBasis, "+kind, func() { must(polymatrix.KernelBasis(ctx, tall, nil)) })
			measure("Popov, "+kind, func() { must(normalform.Popov(ctx, square, nil)) })
			measure("Popov, wide, "+kind, func() { must(normalform.Popov(ctx, wide, nil)) })
			measure("Hermite, "+kind, func() { must(normalform.Hermite(ctx, square)) })
		}
	}
}
