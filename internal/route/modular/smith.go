package modular

import (
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/fields/rational"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// Smith returns the invariant factors of a polynomial matrix that are not zero, as generic does.
//
// Let A be a with its rows cleared. Let r monic candidates reduce to the invariant factors of A modulo some primes, whose product M
// passes every coefficient of every minor of A by the bits of beyondMinors. Let D be the product of the first k candidates, each cleared of
// its denominators, and d the primitive gcd of the k×k minors. Then D is d up to a constant, so the candidates are true:
//
//  1. A minor of a size above r is zero modulo M, and so is zero. So the rank is r.
//  2. The leading coefficient of d divides that of a minor, so it is not zero modulo one of the primes.
//     There d keeps its degree, and divides the gcd of the minors, which is D. So deg d ≤ deg D.
//  3. Take a k×k minor m, and e = deg m - deg D + 1. The remainder of lead(D)^e·m by D is integral. Its coefficients are at most the largest
//     of m times (2|D|)^e, where |D| adds up the magnitudes of those of D. It is zero modulo M, and so is zero. So D divides d.
func (r Rationals) Smith(a view.Polys, generic arith.Algorithm[view.Polys, []view.Vec]) []view.Vec {
	minorDegree := contents.PolyMatrixOf(r.f, a).MinorDegree()
	return r.Lift(a, Canonical{
		Side:       rational.ByRows,
		PastMinors: true,
		Image: func(f *arith.Field, a view.Polys) ([]view.Polys, []int) {
			factors := generic(f, a)
			return []view.Polys{strided.Over(factors, len(factors), 1)}, ints.Map(len(factors), func(k int) int { return factors[k].Len() })
		},
		beyondMinors: func(candidate []view.Polys) (bits int) {
			cleared := rational.Polynomials(candidate[0], whole).Clear(quietly(r.f).Integers(), rational.ByRows)
			degree, length := 0, 0 // of D, and the bits of the sum of its coefficients
			cleared.EachEntry(func(_, _, from, to int) {
				if to-from > 1 {
					degree, length = degree+to-from-1, length+valueAt(cleared.Ints.Slice(from, to), 0).bits()
					bits = max(bits, (minorDegree-degree+1)*(length+1))
				}
			})
			return bits
		},
	})[0].Data
}
