package main

import (
	"log"
	"math/big"

	"github.com/popov/popov/det"
	"github.com/popov/popov/det/spectral"
	"github.com/popov/popov/matrix"
)

// spectral takes the power 2^64 - 59, or the Frobenius form, whose digest is that of its characteristic polynomial.
func (b *bench[E]) spectral(op string) bool {
	a := b.coeffs[0]
	switch op {
	case "power":
		exponent := new(big.Int).SetUint64(1<<64 - 59)
		b.addDense(timed(b, func() (*matrix.Dense[E], error) { return spectral.Power(ctx, a, exponent) }))
	case "frobenius":
		var p *matrix.Dense[E]
		form := timed(b, func() (form *matrix.Dense[E], err error) {
			form, p, err = spectral.Frobenius(ctx, a)
			return form, err
		})
		f, n, nonzero := a.Field(), a.Rows(), 0
		for i := range n * n {
			if !f.Equal(form.At(i/n, i%n), f.Zero()) {
				nonzero++
			}
		}
		if nonzero >= 2*n || !p.Mul(a).Equal(form.Mul(p)) || must(matrix.Rank(ctx, p)) < n {
			log.Fatal("the form or its transformation is wrong")
		}
		b.add(must(det.CharPoly(ctx, form)).Coeffs()...)
	default:
		return false
	}
	return true
}
