package main

import (
	"log"

	"github.com/popov/popov/det/spectral"
	"github.com/popov/popov/internal/check/families"
	"github.com/popov/popov/matrix"
)

func frobenius[E any](a *matrix.Dense[E]) func() {
	return func() {
		if _, _, err := spectral.Frobenius(ctx, a); err != nil {
			log.Fatal(err)
		}
	}
}

// forms compares the Frobenius form and its transformation with the characteristic polynomial.
func forms() {
	header("n = 4000, GF(131071)", "Frobenius, s", "over CharPoly", "peak with the input, MiB", "over CharPoly")
	for _, family := range families.Names[:4] {
		if wanted(family) {
			a := families.Prime(smallPrime).Square(family, 4000)
			peak, basePeak := peakMiB(frobenius(a)), peakMiB(charPoly(a))
			took := seconds(frobenius(a))
			row(family, took, took/seconds(charPoly(a)), peak, peak/basePeak)
		}
	}
}
