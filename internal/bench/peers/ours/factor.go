package main

import (
	"github.com/popov/popov/det"
	"github.com/popov/popov/polymatrix"
	"github.com/popov/popov/ring"
)

// factor factors the one entry of a 1×1 case, or else the characteristic polynomial.
func (b *bench[E]) factor(op string) bool {
	if op != "factor" {
		return false
	}
	f := must(polymatrix.FromCoeffs(b.coeffs...)).At(0, 0)
	if b.coeffs[0].Rows() > 1 {
		f = must(det.CharPoly(ctx, b.coeffs[0]))
	}
	var sum uint64
	for _, power := range timed(b, func() ([]ring.Power[E], error) { return ring.Factor(ctx, f) }) {
		b.digest = 0
		b.addWords(uint64(power.Exponent))
		b.add(power.Base.Coeffs()...)
		sum += b.digest
	}
	b.digest = sum
	return true
}
