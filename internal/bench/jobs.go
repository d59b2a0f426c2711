package main

import (
	"fmt"
	"math/big"
	"strings"
	"time"

	"github.com/popov/popov/det/spectral"
	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/check/families"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/matrix/sparse"
	"github.com/popov/popov/normalform"
	"github.com/popov/popov/polymatrix"
	"github.com/popov/popov/ring"
)

// jobWorkloads are for the methods of parameters, sparse matrices, spectra and factors.
func jobWorkloads(measure func(input string, work func())) {
	qq, integers := field.Rationals{}, families.Integers()
	inT := must(ring.NewFractions(qq, "t"))
	ofDegree := func(n, degree int) *matrix.Dense[ring.Fraction[*big.Rat]] {
		return must(matrix.Read(inT, strings.NewReader(strings.ReplaceAll(integers.Uniform(n, n, degree).String(), "x", "t"))))
	}
	for _, size := range [][2]int{{20, 30}, {4, 400}} {
		a := ofDegree(size[0], size[1])
		measure(fmt.Sprintf("Job: Determinant, QQ(t), n = %d, degree %d", size[0], size[1]), func() { must(matrix.Determinant(ctx, a)) })
		if size[0] < 10 {
			measure(fmt.Sprintf("Job: CharPoly, QQ(t), n = %d, degree %d", size[0], size[1]), charPoly(a))
		}
	}
	p, q := must(ring.Parse(qq, "(x^2 + 3*x - 5)*(2*x^3 - x + 7)")), must(ring.Parse(qq, "(x^2 + 3*x - 5)*(3*x^2 + 4)"))
	measure("Job: GCD, QQ, degree 5", func() {
		for range 1000 {
			must(ring.GCD(p, q))
		}
	})
	grid, random := integers.Grid(20), integers.Random(60, 60)
	boundaries := triangles(40)
	measure("Job: sparse Rank, QQ, a boundary matrix", func() { must(sparse.Rank(ctx, boundaries)) })
	measure("Job: InvariantFactors, QQ, the Laplacian of a grid", func() { must(sparse.InvariantFactors(ctx, grid)) })
	half := integers.Random(30, 30)
	twoFactors := random.SelectColumns(ints.Range(0, 30)).SelectRows(ints.Range(0, 30)).Augment(half).Stack(must(matrix.Zero(qq, 30, 30)).Augment(half))
	measure("Job: Eigenspaces, QQ, n = 60, two factors", func() { must(spectral.Eigenspaces(ctx, twoFactors)) })
	inflated := must(ring.Parse(qq, "x^1680 - 1"))
	measure("Job: Factor, QQ, x^1680 - 1", func() { must(ring.Factor(ctx, inflated)) })
	trinomial := must(ring.Parse(must(field.NewPrime(2)), "x^9689 + x^84 + 1"))
	measure("Job: IsIrreducible, GF(2), x^9689 + x^84 + 1", func() { must(ring.IsIrreducible(ctx, trinomial)) })
	for _, profile := range []string{"uniform", "uneven columns"} {
		tall := families.Prime(transformPrime).Structured("dense", profile, 33, 32, 32)
		measure("Job: Hermite with its transformation, 33×32, "+profile, func() {
			must(normalform.Hermite(ctx, tall, normalform.WithTransform(new(*polymatrix.Matrix[uint64]))))
		})
	}
}

// triangles returns the boundaries of all those on so many vertices.
func triangles(n int) *sparse.Matrix[*big.Rat] {
	var entries []sparse.Entry[*big.Rat]
	for a := range n {
		for b := range a {
			for c := range b {
				for k, edge := range []int{b*n + c, a*n + c, a*n + b} {
					entries = append(entries, sparse.Entry[*big.Rat]{Row: len(entries) / 3, Col: edge, Value: big.NewRat(int64(1-k%2*2), 1)})
				}
			}
		}
	}
	return must(sparse.FromEntries(field.Rationals{}, len(entries)/3, n*n, entries))
}

// sparseGrowth shows that the memory follows the entries.
func sparseGrowth() {
	header("CharPoly, GF(65521), ten entries a row", "s", "peak with the input, MiB")
	for n := 12500; n <= 50000; n *= 2 {
		a, start := families.Prime(65521).Scattered(n, 10), time.Now()
		peak := peakMiB(func() { must(sparse.CharPoly(ctx, a)) })
		row(fmt.Sprint("n = ", n), time.Since(start).Seconds(), peak)
	}
}
