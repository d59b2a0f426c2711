package main

import (
	"context"
	"math/big"
	"math/rand/v2"

	"github.com/popov/popov/det"
	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/check/families"
	"github.com/popov/popov/internal/kernel/bigint"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/normalform"
	"github.com/popov/popov/ring"
)

func integersOf(words int) families.Maker[*big.Rat] {
	return families.Over(field.Rationals{}, func(r *rand.Rand) *big.Rat {
		random := make([]uint64, words)
		for i := range random {
			random[i] = r.Uint64()
		}
		return new(big.Rat).SetInt(bigint.SetWords(new(big.Int), random))
	})
}

// quadratic draws from QQ(√-17).
func quadratic() families.Maker[ring.Poly[*big.Rat]] {
	qq := field.Rationals{}
	return families.Over(must(ring.NewExtension(must(ring.Parse(qq, "x^2 + 17")))), func(r *rand.Rand) ring.Poly[*big.Rat] {
		return must(ring.NewPoly(qq, big.NewRat(r.Int64N(19)-9, 1), big.NewRat(r.Int64N(19)-9, 1)))
	})
}

func errorOf[T any](_ T, err error) error { return err }

// lengths shows how the time grows with the length of the entries.
func lengths() {
	const n = 4
	type input = *matrix.Dense[*big.Rat]
	header("4×4 integers", "2^14 bits, s", "2^16", "2^18", "2^20")
	for _, c := range []struct {
		name string
		work func(a input)
	}{
		{"product", func(a input) { a.Mul(a) }},
		{"CharPoly", func(a input) { must(det.CharPoly(ctx, a)) }},
		{"SolveLeft, one row", func(a input) { must(matrix.SolveLeft(ctx, a, a.Transpose().SelectRows([]int{0}))) }},
	} {
		if !wanted(c.name) {
			continue
		}
		var times []float64
		for words := 1 << 8; words <= 1<<14; words *= 4 {
			a := integersOf(words).Random(n, n)
			times = append(times, seconds(func() { c.work(a) }))
		}
		row(c.name, times...)
	}
}

// routes measures how soon the routes through primes obey a cancellation.
func routes() {
	small, long := families.Integers(), integersOf(1<<13)
	wide, a, lowRank := small.Random(2000, 2000), small.Random(500, 500), small.Random(800, 500).Mul(small.Random(500, 800))
	few, square, tall, overK := long.Random(4, 4), small.Uniform(16, 16, 4), small.Uniform(60, 40, 6), quadratic().Random(200, 200)
	header("work", "longest wait after a cancellation, s")
	for _, c := range []struct {
		name string
		work func(ctx context.Context) error
	}{
		{"Determinant, n = 2000, QQ", func(ctx context.Context) error { return errorOf(matrix.Determinant(ctx, wide)) }},
		{"Inverse, n = 500, QQ", func(ctx context.Context) error { return errorOf(matrix.Inverse(ctx, a)) }},
		{"LeftKernel, n = 800, rank 500, QQ", func(ctx context.Context) error { return errorOf(matrix.LeftKernel(ctx, lowRank)) }},
		{"Inverse, n = 4, 2^19 bits", func(ctx context.Context) error { return errorOf(matrix.Inverse(ctx, few)) }},
		{"Hermite, 16×16, degree 4, QQ", func(ctx context.Context) error { return errorOf(normalform.Hermite(ctx, square)) }},
		{"KernelBasis, 60×40, degree 6, QQ", func(ctx context.Context) error { return errorOf(normalform.KernelBasis(ctx, tall, nil)) }},
		{"CharPoly, n = 200, QQ(√-17)", func(ctx context.Context) error { return errorOf(det.CharPoly(ctx, overK)) }},
	} {
		if wanted(c.name) {
			row(c.name, longestWait(c.work))
		}
	}
}
