package main

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/popov/popov"
	"github.com/popov/popov/det"
	"github.com/popov/popov/internal/check/families"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/ints"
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
// The highest of many noisy ratios is too high, so the best few inputs of a first round are timed again.
func methods() {
	const finalists, rounds = 4, 7
	type trial struct {
		input string
		work  func()
		gain  float64
	}
	trials := map[*trace.Method][]trial{}
	gain := func(method *trace.Method, rounds int, work func()) float64 {
		return medianRatio(rounds, func() { method.Without(work) }, work)
	}
	byGain := func(a, b trial) int { return cmp.Compare(b.gain, a.gain) }
	measure := func(input string, work func()) {
		if wanted(input) {
			for _, method := range trace.Taken(work) {
				trials[method] = append(trials[method], trial{input, work, gain(method, 1, work)})
			}
		}
	}
	constantWorkloads(measure)
	polynomialWorkloads(measure)
	extremeWorkloads(measure)
	jobWorkloads(measure)
	header("Method", "Input", "time without it, over time with it")
	for _, method := range trace.Methods {
		best := slices.SortedFunc(slices.Values(trials[method]), byGain)
		if best = best[:min(len(best), finalists)]; len(best) == 0 {
			fmt.Printf("| %s | none took it | |\n", method.Name)
			continue
		}
		for k := range best {
			best[k].gain = gain(method, rounds, best[k].work)
		}
		slices.SortFunc(best, byGain)
		row(method.Name+" | "+best[0].input, best[0].gain)
	}
}

func constantWorkloads(measure func(input string, work func())) {
	for _, p := range []uint64{3, 131071, 1<<61 - 1} {
		for _, family := range families.Names {
			for _, n := range []int{16, 100, 200, 400, 1000} {
				if input := fmt.Sprintf("CharPoly, GF(%d), %s, n = %d", p, family, n); wanted(input) {
					measure(input, charPoly(families.Prime(p).Square(family, n)))
				}
			}
		}
	}
}

func polynomialWorkloads(measure func(input string, work func())) {
	const n, degree = 16, 16
	maker := families.Prime(transformPrime)
	for _, structure := range slices.Sorted(maps.Keys(families.Structures[uint64]())) {
		for _, profile := range []string{"uniform", "long row", "long column", "arrow"} {
			shaped := func(rows, cols int) *polymatrix.Matrix[uint64] {
				return maker.Structured(structure, profile, rows, cols, degree)
			}
			square, large, tall, thin, wide, flat := shaped(n, n), shaped(4*n, 4*n), shaped(2*n, n), shaped(n+1, n), shaped(n, n+2), shaped(n/2, 3*n)
			kind := structure + ", " + profile
			measure("Determinant, "+kind, determinant(large))
			measure("Hermite, "+kind, func() { must(normalform.Hermite(ctx, square)) })
			for _, name := range []string{"no shift", "rising shift", "steep shift", "stepped shift"} {
				shift := func(n int) []int { return ints.Map(n, func(j int) int { return families.Shifts[name](j, n, degree) }) }
				named := func(routine string, a *polymatrix.Matrix[uint64]) string {
					return fmt.Sprintf("%s, %d×%d, %s, %s", routine, a.Rows(), a.Cols(), kind, name)
				}
				for _, a := range []*polymatrix.Matrix[uint64]{tall, thin, flat.Transpose()} {
					measure(named("KernelBasis", a), func() { must(normalform.KernelBasis(ctx, a, shift(a.Rows()))) })
				}
				for _, a := range []*polymatrix.Matrix[uint64]{square, wide, flat} {
					measure(named("Popov", a), func() { must(normalform.Popov(ctx, a, shift(a.Cols()))) })
				}
			}
		}
	}
}

// extremeWorkloads are for the methods that need a large or a very flat matrix.
func extremeWorkloads(measure func(input string, work func())) {
	const degree = 16
	maker := families.Prime(transformPrime)
	for _, p := range []uint64{2, 3, 131071, 1<<61 - 1} {
		for _, n := range []int{128, 400} {
			for _, degree := range []int{2, 4} {
				measure(fmt.Sprintf("Extreme: Determinant, GF(%d), %d×%d, degree %d", p, n, n, degree), determinant(families.Prime(p).Uniform(n, n, degree)))
			}
		}
	}
	for _, p := range []uint64{251, smallPrime, transformPrime, largePrime} {
		a := families.Prime(p).Uniform(128, 128, 31)
		measure(fmt.Sprintf("Extreme: product, GF(%d), 128×128, degree 31", p), func() { a.Mul(a) })
	}
	for _, size := range [][2]int{{1000, 2}, {256, 8}, {64, 32}} {
		measure(fmt.Sprintf("Extreme: Determinant, GF(2), %d×%[1]d, degree %d", size[0], size[1]), determinant(families.Prime(2).Uniform(size[0], size[0], size[1])))
	}
	for _, family := range []string{"random", "repeated", "nilpotent"} {
		a := maker.Square(family, 1000)
		measure("Extreme: InvariantFactors, n = 1000, "+family, func() { must(det.InvariantFactors(ctx, a)) })
	}
	corank1 := maker.Uniform(32, 31, degree/2).Mul(maker.Uniform(31, 32, degree/2))
	for _, name := range []string{"rising shift", "steep shift"} {
		shift := ints.Map(32, func(j int) int { return families.Shifts[name](j, 32, degree) })
		measure("Extreme: KernelBasis, 32×32 of rank 31, "+name, func() { must(polymatrix.KernelBasis(ctx, corank1, shift)) })
	}
	integers := families.Integers()
	small, large := integers.Random(8, 8), integers.Random(500, 500)
	measure("Extreme: CharPoly, integers, n = 8", charPoly(small))
	measure("Extreme: Determinant, integers, n = 500", func() { must(matrix.Determinant(ctx, large)) })
	right := integers.Random(1, 500)
	measure("Extreme: SolveLeft, integers, n = 500", func() { must(matrix.SolveLeft(ctx, large, right)) })
	for _, profile := range []string{"uniform", "arrow", "uneven columns"} {
		tall := maker.Structured("dense", profile, 64, 32, degree)
		measure("Extreme: KernelBasis, 64×32, "+profile, func() { must(polymatrix.KernelBasis(ctx, tall, nil)) })
		for _, size := range [][2]int{{4, 96}, {12, 36}} {
			flat := maker.Structured("not reduced", profile, size[0], size[1], degree)
			shift := ints.Map(flat.Cols(), func(j int) int { return j * degree })
			measure(fmt.Sprintf("Extreme: Popov, %d×%d, not reduced, %s, rising shift", size[0], size[1], profile), func() { must(normalform.Popov(ctx, flat, shift)) })
		}
	}
}
