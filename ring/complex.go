package ring

import (
	"context"
	"math/big"

	"github.com/popov/popov/internal/algorithm/factor"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/route"
	"github.com/popov/popov/internal/route/enclose"
	"github.com/popov/popov/internal/run/job"
)

// An Enclosure is a disc that is proved to hold a complex number: that is within Radius of Re + Im·i. If Im is zero, the number is real.
type Enclosure struct{ Re, Im, Radius *big.Rat }

// Decimals writes the two parts, each within one unit of its last place. The larger has so many digits, and the other ends at the same place.
// The imaginary part has as many digits of its own if the radius allows, as it does for a root. It is "0" only if Im is zero.
// It panics unless the digits are from 1 to a million.
func (e Enclosure) Decimals(digits int) (re, im string) {
	enclose.RequireDigits(digits)
	return enclose.Disc(e).Decimals(digits)
}

// A ComplexRoot is a root of a polynomial over the rationals. It is real exactly if Im is zero, and rational exactly if Radius is.
type ComplexRoot struct {
	Enclosure
	// Factor is its minimal polynomial.
	Factor       Poly[*big.Rat]
	Multiplicity int
}

// ComplexRoots returns the distinct roots of p, in disjoint discs that are small enough for so many digits. Their real parts fall.
// Where the discs cannot tell those apart, the imaginary parts fall.
//
// The field must be [field.Rationals], and p not zero. If the digits are not from 1 to a million, the error wraps matrix.ErrLimit.
func ComplexRoots(ctx context.Context, p Poly[*big.Rat], digits int) ([]ComplexRoot, error) {
	return job.Run(ctx, func() (roots []ComplexRoot) {
		f, monic := monicIn(ctx, contents.OpenPoly(p))
		enclose.Require(f, digits)
		powers := route.Factor(f, monic)
		for _, root := range enclose.Roots(f, factor.Bases(powers), digits) {
			roots = append(roots, ComplexRoot{Enclosure(root.Disc), wrap[*big.Rat](p.field(), powers[root.Factor].Base), powers[root.Factor].Exponent})
		}
		return roots
	})
}
